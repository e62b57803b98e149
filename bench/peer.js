// Makes a schema's checks in DuckDB or Polars, and prints "ROWS BAD": node peer.js PEER WORKLOAD FILE
import { createRequire } from "node:module";
import { STATUSES, TEXT_COLUMNS } from "./data.js";

const require = createRequire(import.meta.url);
const [peer, workload, file] = process.argv.slice(2);

const ORDERS = {
  id: "int",
  ref: "text",
  sku: "text",
  qty: "int",
  price: "float",
  status: "text",
  gift: "bool",
  day: "date",
  at: "time",
  lat: "float",
  lon: "float",
  note: "text",
};
const kinds =
  {
    numeric: { id: "int", x: "float", val: "float" },
    wide: { id: "int", ...Object.fromEntries(TEXT_COLUMNS.map((name) => [name, "text"])) },
  }[workload] ?? ORDERS;
const maxLengths =
  workload === "wide" ? TEXT_COLUMNS.map((name) => [name, 100]) : kinds === ORDERS ? [["note", 200]] : [];
const required = Object.keys(kinds).filter((name) => !maxLengths.some(([optional]) => optional === name));
const ranges =
  kinds === ORDERS
    ? [
        ["qty", 1, 500],
        ["lat", -90, 90],
        ["lon", -180, 180],
      ]
    : [];
const keys = workload === "keys" ? ["id", "ref"] : [];

async function duckdb() {
  const connection = await (await require("@duckdb/node-api").DuckDBInstance.create()).connect();
  const types = { int: "BIGINT", float: "DOUBLE", text: "VARCHAR", bool: "BOOLEAN", date: "DATE", time: "TIMESTAMP" };
  const good = [
    ...required.map((name) => `"${name}" IS NOT NULL`),
    ...ranges.map(([name, low, high]) => `${name} BETWEEN ${low} AND ${high}`),
    ...maxLengths.map(([name, most]) => `coalesce(length(${name}), 0) <= ${most}`),
    ...(kinds === ORDERS
      ? ["regexp_full_match(sku, '[A-Z]{3}-[0-9]{4}')", "price >= 0", `status IN ('${STATUSES.join("','")}')`]
      : []),
  ];
  const repeats = keys.map((name) => ` + count(*) - count(DISTINCT ${name})`).join("");
  const columns = Object.entries(kinds).map(([name, kind]) => `'${name}': '${types[kind]}'`);
  const result =
    await connection.runAndReadAll(`SELECT count(*), count(*) FILTER (NOT (${good.join(" AND ")}))${repeats}
    FROM read_csv('${file}', header = true, auto_detect = false, quote = '"', escape = '"', columns = {${columns}})`);
  return result.getRows()[0];
}

function polars() {
  const pl = require("nodejs-polars");
  const { col } = pl;
  const types = {
    int: pl.Int64,
    float: pl.Float64,
    text: pl.String,
    bool: pl.Bool,
    date: pl.Date,
    time: pl.Datetime("ms", "UTC"),
  };
  const good = [
    ...required.map((name) => col(name).isNotNull()),
    ...ranges.map(([name, low, high]) => col(name).gtEq(low).and(col(name).ltEq(high))),
    ...maxLengths.map(([name, most]) => col(name).str.slice(most, 1).eq(pl.lit("")).or(col(name).isNull())),
    ...(kinds === ORDERS
      ? [col("sku").str.contains(/^[A-Z]{3}-[0-9]{4}$/), col("price").gtEq(0), col("status").isIn(STATUSES)]
      : []),
  ];
  const schema = Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, types[kind]]));
  const bad = good
    .reduce((all, each) => all.and(each))
    .not()
    .sum();
  const outputs = [col("id").count().alias("rows"), bad.alias("bad"), ...keys.map((name) => col(name).nUnique())];
  const [row] = pl
    .scanCSV(file, { schema })
    .select(...outputs)
    .collectSync()
    .toRecords();
  return [row.rows, keys.reduce((sum, name) => sum + row.rows - row[name], row.bad)];
}

console.log((await { duckdb, polars }[peer]()).join(" "));
