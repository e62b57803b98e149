// Files as spreadsheets and business systems export them, and the ways in which they are kept.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { check, csvcheck } from "../commands.js";
import { below, cents, DATA, pad, pick, table, writeOnce } from "../data.js";
import { between, countBad, isDate, noLonger, polars, readCsv, scanCsv, sql } from "../peers.js";
import { dataOf, NUMERIC, NUMERIC_TYPES, ORDERS, ordersData, ordersInPeers, STATUSES } from "./tidy.js";

const TOWNS = ["München", "Köln", "Düsseldorf", "Berlin", "Gießen", "Hamburg", "Würzburg", "Frankfurt am Main"];
const NAMES = "Zoë José Łukasz Мария Иванов 山田 太郎 Nguyễn Müller Anna Lee Σοφία".split(" ");
const COLOURS = ["red", "green", "blue", "black"];

const usDay = () => `${1 + below(12)}/${1 + below(28)}/${2000 + below(26)}`;
const dollars = (count) => (count < 1e5 ? `$${cents(count)}` : `"$${cents(count).replace(/\B(?=(\d{3})+\.)/g, ",")}"`);
const AMERICAN = {
  id: "integer",
  name: "string",
  opened: { type: "date", format: "%m/%d/%Y" },
  seen: { type: "datetime", format: "%m/%d/%Y %I:%M %p" },
  balance: { type: "number", groupChar: ",", bareNumber: false, min: 0 },
  share: { type: "number", bareNumber: false, min: 0, max: 100 },
};
const account = (id) => [
  id,
  `Account ${below(1e5)}`,
  usDay(),
  `${usDay()} ${1 + below(12)}:${pad(below(60))} ${pick(["AM", "PM"])}`,
  dollars(below(10 ** (4 + below(5)))),
  `${cents(below(1e4))}%`,
];
const americanData = dataOf("american.csv", AMERICAN, 2e6, account, { end: "\r\n" });
const asText = (columns, text) => Object.fromEntries(Object.keys(columns).map((name) => [name, text]));
const AMERICAN_TEXT = { ...asText(AMERICAN, "VARCHAR"), id: "BIGINT" };

const comma = { type: "number", decimalChar: "," };
const GERMAN = {
  nr: "integer",
  ort: "string",
  tag: { type: "date", format: "%d.%m.%Y" },
  menge: "integer",
  preis: { ...comma, min: 0 },
  satz: comma,
};
const GERMAN_TYPES = { nr: "BIGINT", ort: "VARCHAR", tag: "VARCHAR", menge: "BIGINT", preis: "DOUBLE", satz: "DOUBLE" };
const germanDay = () => `${pad(1 + below(28))}.${pad(1 + below(12))}.${2000 + below(26)}`;
const germanData = dataOf(
  "german.csv",
  GERMAN,
  3e6,
  (id) => [id, pick(TOWNS), germanDay(), below(900), cents(below(1e6), ","), cents(below(100), ",")],
  { delimiter: ";", end: "\r\n", encode: (text) => Buffer.from(text, "latin1") },
);

const PEOPLE = {
  id: "integer",
  name: { type: "string", pattern: "\\p{L}+( \\p{L}+)*" },
  city: { type: "string", maxLength: 40 },
  tags: { type: "list", delimiter: "|", items: { type: "string", enum: COLOURS } },
};
const peopleData = dataOf("people.csv", PEOPLE, 2e6, (id) => [
  id,
  `${pick(NAMES)} ${pick(NAMES)}`,
  pick([...TOWNS, "東京", "Москва", "São Paulo"]),
  Array.from({ length: 1 + below(3) }, () => pick(COLOURS)).join("|"),
]);
const PEOPLE_TYPES = { ...asText(PEOPLE, "VARCHAR"), id: "BIGINT" };

export const SALES = {
  id: "integer",
  customer: "string",
  start: "date",
  stop: "date?",
  qty: "integer",
  price: "number",
  total: "number",
  status: "string",
};
const customer = (id) => `C${pad(id, 7)}`;
export const salesData = dataOf("sales.csv", SALES, 2e6, (id) => {
  const month = `${2000 + below(26)}-${pad(1 + below(12))}`;
  const [day, qty, price, status] = [1 + below(14), 1 + below(50), below(9e4), pick(STATUSES)];
  const stop = status === "new" ? "" : `${month}-${pad(day + below(14))}`;
  return [id, customer(1 + below(5e5)), `${month}-${pad(day)}`, stop, qty, cents(price), cents(qty * price), status];
});
export const SALE_TYPES = {
  ...asText(SALES, "VARCHAR"),
  ...{ id: "BIGINT", start: "DATE", stop: "DATE", qty: "BIGINT", price: "DECIMAL(12,2)", total: "DECIMAL(14,2)" },
};
const CUSTOMER_TYPES = { code: "VARCHAR", name: "VARCHAR" };

function writeWithCustomers() {
  salesData.write();
  table("customers.csv", CUSTOMER_TYPES, 5e5, (id) => [customer(id), `Customer ${id}`])();
}

function writeDays() {
  const row = (id) => [id, cents(below(2e5)), `0.${pad(below(1e6), 6)}`];
  for (let seed = 0; seed < 400; seed++) table(`daily/${pad(seed, 3)}.csv`, NUMERIC, 25e3, row, { seed })();
}

function writeGzip() {
  ordersData.write();
  writeOnce("orders.csv.gz", () => [gzipSync(readFileSync(`${DATA}orders.csv`))]);
}

export const everyday = [
  {
    name: "american",
    what: '`3/7/2024`, `9:05 PM`, `"$1,234.50"`, `12.5%`',
    own: check(americanData, "american", AMERICAN),
    sql: sql(
      "american.csv",
      { ...AMERICAN_TEXT, opened: "DATE", seen: "TIMESTAMP" },
      {
        options: ", dateformat = '%m/%d/%Y', timestampformat = '%m/%d/%Y %I:%M %p'",
        good: [
          "try_cast(replace(ltrim(balance, '$'), ',', '') AS DECIMAL(14,2)) >= 0",
          "try_cast(rtrim(share, '%') AS DOUBLE) BETWEEN 0 AND 100",
        ],
      },
    ),
    polars: (pl) =>
      polars(pl, "american.csv", AMERICAN_TEXT, {
        good: [
          isDate(pl.col("opened"), pl.Date, "%m/%d/%Y"),
          isDate(pl.col("seen"), pl.Datetime("ms"), "%m/%d/%Y %I:%M %p"),
          pl.col("balance").str.slice(1, 99).str.replaceAll(",", "", true).cast(pl.Float64).gtEq(0),
          between(pl.col("share").str.stripCharsEnd("%").cast(pl.Float64), 0, 100),
        ],
      }),
  },
  {
    name: "german",
    what: "windows-1252, semicolons, decimal commas",
    own: check(germanData, "german", { dialect: { encoding: "windows-1252" }, columns: GERMAN }),
    sql: sql(
      "german.csv",
      { ...GERMAN_TYPES, tag: "DATE" },
      {
        options: ", delim = ';', decimal_separator = ',', dateformat = '%d.%m.%Y', encoding = 'latin-1'",
        good: ["preis >= 0"],
      },
    ),
    // It has no code pages, but no check here depends on what the letters are.
    polars: (pl) =>
      polars(pl, "german.csv", GERMAN_TYPES, {
        options: { sep: ";", decimalComma: true, encoding: "utf8-lossy" },
        good: [isDate(pl.col("tag"), pl.Date, "%d.%m.%Y"), pl.col("preis").gtEq(0)],
      }),
  },
  {
    name: "scripts",
    what: "a pattern on names in many scripts, and a list",
    own: check(peopleData, "people", PEOPLE),
    sql: sql("people.csv", PEOPLE_TYPES, {
      good: [
        "regexp_full_match(name, '\\pL+( \\pL+)*') AND length(city) <= 40",
        `list_has_all(['${COLOURS.join("','")}'], string_split(tags, '|'))`,
      ],
    }),
    polars: (pl) =>
      polars(pl, "people.csv", PEOPLE_TYPES, {
        good: [
          pl.col("name").str.contains("^\\pL+( \\pL+)*$"),
          noLonger(pl, "city", 40),
          pl.col("tags").str.contains(`^(${COLOURS.join("|")})(\\|(${COLOURS.join("|")}))*$`),
        ],
      }),
  },
  {
    name: "rules",
    what: "three rules across columns",
    own: check(salesData, "rules", {
      columns: SALES,
      rules: [
        { check: "stop >= start" },
        { check: "total == qty * price" },
        { when: "status == 'shipped'", check: "present(stop)" },
      ],
    }),
    sql: sql("sales.csv", SALE_TYPES, {
      optional: ["stop"],
      good: ["(stop IS NULL OR stop >= start) AND total = qty * price AND (status <> 'shipped' OR stop IS NOT NULL)"],
    }),
    polars(pl) {
      const [start, stop] = [pl.col("start"), pl.col("stop")];
      const inCents = (name) => pl.col(name).mul(100).round(0);
      return polars(pl, "sales.csv", SALE_TYPES, {
        optional: ["stop"],
        good: [
          stop.isNull().or(stop.gtEq(start)),
          inCents("total").eq(pl.col("qty").mul(inCents("price"))),
          pl.col("status").neq(pl.lit("shipped")).or(stop.isNotNull()),
        ],
      });
    },
  },
  {
    name: "references",
    what: "a foreign key into 500,000 rows",
    own: check({ ...salesData, write: writeWithCustomers }, "references", {
      columns: SALES,
      foreignKeys: [{ columns: ["customer"], references: { file: "customers.csv", columns: ["code"] } }],
    }),
    sql: sql("sales.csv", SALE_TYPES, {
      optional: ["stop"],
      good: [`customer IN (SELECT code FROM ${readCsv("customers.csv", CUSTOMER_TYPES)})`],
    }),
    polars(pl) {
      const customers = scanCsv(pl, "customers.csv", CUSTOMER_TYPES);
      const on = { leftOn: "customer", rightOn: "code", how: "left" };
      const joined = scanCsv(pl, "sales.csv", SALE_TYPES).join(customers, on);
      return countBad(pl, joined, SALE_TYPES, { optional: ["stop"], good: [pl.col("name").isNotNull()] });
    },
  },
  {
    name: "misdated",
    what: "american, a date column in the wrong format",
    own: check(
      americanData,
      "misdated",
      { ...asText(AMERICAN, "string"), id: "integer", opened: "date" },
      "2,000,000 errors in 2,000,000 rows",
    ),
    bad: 2e6,
    sql: sql("american.csv", AMERICAN_TEXT, { good: ["try_cast(opened AS DATE) IS NOT NULL"] }),
    polars: (pl) =>
      polars(pl, "american.csv", AMERICAN_TEXT, { good: [pl.col("opened").cast(pl.Date, false).isNotNull()] }),
  },
  {
    name: "folder",
    what: "400 files of 0.5 MB",
    own: check({ file: "daily", rows: 1e7, write: writeDays }, "numeric", NUMERIC, "400 valid"),
    sql: sql("daily/*.csv", NUMERIC_TYPES),
    polars: (pl) => polars(pl, "daily/*.csv", NUMERIC_TYPES),
  },
  {
    name: "gzip",
    what: "orders, gzipped",
    own: check({ file: "orders.csv.gz", rows: 2e6, write: writeGzip }, "orders", ORDERS),
    ...ordersInPeers("orders.csv.gz"),
  },
  {
    name: "infer",
    what: "orders, against DuckDB's sniffer on every row",
    own: { ...csvcheck(["infer", "orders.csv"], '"at": "datetime"', [ordersData.write]), file: "orders.csv", rows: 1 },
    sql: "SELECT count(*), 0 FROM sniff_csv('orders.csv', sample_size = -1)",
  },
];
