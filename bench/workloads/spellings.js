// Rarer spellings, encodings and rules, which show whether the fast paths are general.
import { createRequire } from "node:module";
import { check } from "../commands.js";
import { below, cents, pad, pick } from "../data.js";
import { between, isDate, polars, sql } from "../peers.js";
import { SALE_TYPES, SALES, salesData } from "./everyday.js";
import { dataOf, STATUSES } from "./tidy.js";

const moment = () => new Date(Date.UTC(2000 + below(26), 0, 1 + below(365), 0, 0, below(86_400)));
const grouped = (count, group, point) => cents(count, point).replace(/\B(?=(\d{3})+\D)/g, group);

const LEDGER = {
  id: "integer",
  booked: { type: "date", format: "%d-%b-%y" },
  sent: { type: "datetime", format: "%a, %d %b %Y %H:%M:%S %z" },
  euros: { type: "number", groupChar: " ", decimalChar: ",", bareNumber: false, min: -1e6 },
  francs: { type: "number", groupChar: "'", bareNumber: false },
  rate: { type: "number", min: 0, max: 1 },
};
const LEDGER_TYPES = {
  id: "BIGINT",
  booked: "VARCHAR",
  sent: "VARCHAR",
  euros: "VARCHAR",
  francs: "VARCHAR",
  rate: "DOUBLE",
};
const ledgerData = dataOf(
  "ledger.csv",
  LEDGER,
  2e6,
  (id) => [
    id,
    moment()
      .toUTCString()
      .replace(/^\w+, (\d+) (\w+) \d\d(\d\d).*/, "$1-$2-$3"),
    moment().toUTCString().replace("GMT", "+0100"),
    `${pick(["", "", "-"])}${grouped(below(10 ** (4 + below(5))), "\u202f", ",")}\u00a0€`,
    `CHF ${grouped(below(10 ** (4 + below(5))), "'", ".")}`,
    (below(1e6) / 1e9).toExponential(4),
  ],
  { delimiter: ";" },
);

const SHOPS = { id: "integer", shop: { type: "string", pattern: "\\S+ [0-9]+" }, day: "date", yen: "integer" };
const SHOP_TYPES = { id: "BIGINT", shop: "VARCHAR", day: "DATE", yen: "BIGINT" };
const shop = (id) => [
  id,
  `${pick(["東京", "おおさか", "サッポロ", "名古屋"])}${pick(["本店", "駅前店", "ストア"])} ${below(100)}`,
  `${2000 + below(26)}-${pad(1 + below(12))}-${pad(1 + below(28))}`,
  below(1e6),
];
const shopsIn = (encoding) => {
  const encode = (text) => createRequire(import.meta.url)("iconv-lite").encode(text, encoding);
  const data = dataOf(`shops-${encoding}.csv`, SHOPS, 3e6, shop, { encode });
  return check(data, `shops-${encoding}`, { dialect: { encoding }, columns: SHOPS });
};

export const spellings = [
  {
    name: "ledger",
    what: "`07-Mar-24`, mail dates, `-1 234,50 €`, `CHF 1'234.50`, `1.2e-4`",
    own: check(ledgerData, "ledger", LEDGER),
    sql: sql(
      "ledger.csv",
      { ...LEDGER_TYPES, booked: "DATE", sent: "TIMESTAMP" },
      {
        options: ", delim = ';', dateformat = '%d-%b-%y', timestampformat = '%a, %d %b %Y %H:%M:%S %z'",
        good: [
          "try_cast(replace(replace(replace(euros, '\u00a0€', ''), '\u202f', ''), ',', '.') AS DECIMAL(14,2)) >= -1e6",
          "try_cast(replace(replace(francs, 'CHF ', ''), '''', '') AS DECIMAL(14,2)) IS NOT NULL",
          "rate BETWEEN 0 AND 1",
        ],
      },
    ),
    polars(pl) {
      const euros = pl.col("euros").str.stripCharsEnd("\u00a0€").str.replaceAll("\u202f", "", true);
      const francs = pl.col("francs").str.slice(4, 99).str.replaceAll("'", "", true);
      return polars(pl, "ledger.csv", LEDGER_TYPES, {
        options: { sep: ";" },
        good: [
          isDate(pl.col("booked"), pl.Date, "%d-%b-%y"),
          isDate(pl.col("sent"), pl.Datetime("ms"), "%a, %d %b %Y %H:%M:%S %z"),
          euros.str.replace(",", ".", true).cast(pl.Float64).gtEq(-1e6),
          francs.cast(pl.Float64).isNotNull(),
          between(pl.col("rate"), 0, 1),
        ],
      });
    },
  },
  {
    name: "utf-16",
    what: "Japanese text under a pattern",
    own: shopsIn("utf-16le"),
    sql: sql("shops-utf-16le.csv", SHOP_TYPES, {
      options: ", encoding = 'utf-16'",
      good: ["regexp_full_match(shop, '\\S+ [0-9]+')"],
    }),
  },
  {
    name: "functions",
    what: "rules with text and date functions",
    own: check(salesData, "functions", {
      columns: SALES,
      rules: [
        { check: "matches(customer, 'C[0-9]+') and number(substring(customer, 2)) <= 500000" },
        { check: "coalesce(stop, start) - start < 14 and year(start) >= 2000" },
        { check: "upper(status) in ['NEW', 'PAID', 'SHIPPED', 'RETURNED', 'CANCELLED']" },
      ],
    }),
    sql: sql("sales.csv", SALE_TYPES, {
      optional: ["stop"],
      good: [
        "regexp_full_match(customer, 'C[0-9]+') AND try_cast(substring(customer, 2) AS DOUBLE) <= 500000",
        "coalesce(stop, start) - start < 14 AND year(start) >= 2000",
        "upper(status) IN ('NEW', 'PAID', 'SHIPPED', 'RETURNED', 'CANCELLED')",
      ],
    }),
    polars(pl) {
      const [customer, start] = [pl.col("customer"), pl.col("start")];
      const days = (date) => date.cast(pl.Int32);
      return polars(pl, "sales.csv", SALE_TYPES, {
        optional: ["stop"],
        good: [
          customer.str.contains("^C[0-9]+$").and(customer.str.slice(1, 99).cast(pl.Float64).ltEq(500000)),
          days(pl.col("stop").fillNull(start)).sub(days(start)).lt(14).and(start.dt.year().gtEq(2000)),
          pl
            .col("status")
            .str.toUpperCase()
            .isIn(STATUSES.map((status) => status.toUpperCase())),
        ],
      });
    },
  },
  {
    name: "shift-jis",
    what: "the same text as utf-16, in Shift JIS",
    own: shopsIn("shift_jis"),
    against: "UTF-8",
    yardstick: shopsIn("utf-8"),
  },
];
