// Files as programs write them: UTF-8, plain numbers and ISO dates.
import { check } from "../commands.js";
import { below, pad, pick, random, table } from "../data.js";
import { between, noLonger, polars, sql } from "../peers.js";

export const STATUSES = ["new", "paid", "shipped", "returned", "cancelled"];
const TEXT_COLUMNS = Array.from({ length: 39 }, (_, index) => `text${index + 1}`);
const WORDS = "box pallet late gate north café fragile return Zürich call before noon left dock".split(" ");

const day = () => `${2000 + below(26)}-${pad(1 + below(12))}-${pad(1 + below(28))}`;
export const words = (most) => Array.from({ length: 1 + below(most) }, () => pick(WORDS)).join(" ");

function note(most) {
  const [text, roll] = [words(most), random()];
  if (roll < 0.15) return "";
  if (roll < 0.4) return `"${text}, ${pick(WORDS)}"`;
  if (roll < 0.43) return `"${text} ""${pick(WORDS)}"""`;
  return roll < 0.44 ? `"${text}\n${pick(WORDS)}"` : text;
}

export const measurement = (id) => [
  id,
  random() < 0.3 ? below(1000) : (random() * 2e3 - 1e3).toFixed(3),
  random().toFixed(6),
];
export const order = (id) => [
  id,
  `R${pad((Math.imul(id, 2654435761) >>> 0).toString(16), 8)}`,
  `${pick(["ABC", "QRS", "XYZ", "KLM"])}-${pad(below(1e4), 4)}`,
  1 + below(500),
  (random() * 900).toFixed(2),
  pick(STATUSES),
  pick(["true", "false"]),
  day(),
  `${day()}T${pad(below(24))}:${pad(below(60))}:${pad(below(60))}Z`,
  (random() * 180 - 90).toFixed(5),
  (random() * 360 - 180).toFixed(5),
  note(7),
];

export const NUMERIC = { id: "integer", x: "number", val: "float" };
export const ORDERS = {
  id: "integer",
  ref: "string",
  sku: { type: "string", pattern: "[A-Z]{3}-[0-9]{4}" },
  qty: { type: "integer", min: 1, max: 500 },
  price: { type: "number", min: 0 },
  status: { type: "string", enum: STATUSES },
  gift: "boolean",
  day: "date",
  at: "datetime",
  lat: { type: "float", min: -90, max: 90 },
  lon: { type: "float", min: -180, max: 180 },
  note: { type: "string?", maxLength: 200 },
};
const wideOf = (id, text) => ({ id, ...Object.fromEntries(TEXT_COLUMNS.map((name) => [name, text])) });
const WIDE = wideOf("integer", { type: "string?", maxLength: 100 });
const KEYS = { ...ORDERS, id: { type: "integer", unique: true }, ref: { type: "string", unique: true } };

export const dataOf = (file, columns, rows, row, options) => ({
  file,
  rows,
  write: table(file, columns, rows, row, options),
});
export const numericData = dataOf("numeric.csv", NUMERIC, 10e6, measurement);
export const ordersData = dataOf("orders.csv", ORDERS, 2e6, order);
const wideData = dataOf("wide.csv", WIDE, 4e5, (id) => [id, ...TEXT_COLUMNS.map(() => note(3))], { end: "\r\n" });

export const numeric = check(numericData, "numeric", NUMERIC);
export const orders = check(ordersData, "orders", ORDERS);

export const NUMERIC_TYPES = { id: "BIGINT", x: "DOUBLE", val: "DOUBLE" };
const ORDER_TYPES = {
  id: "BIGINT",
  ref: "VARCHAR",
  sku: "VARCHAR",
  qty: "BIGINT",
  price: "DOUBLE",
  status: "VARCHAR",
  gift: "BOOLEAN",
  day: "DATE",
  at: "TIMESTAMP",
  lat: "DOUBLE",
  lon: "DOUBLE",
  note: "VARCHAR",
};

export function ordersInPeers(file, keys = []) {
  const optional = ["note"];
  return {
    sql: sql(file, ORDER_TYPES, {
      optional,
      good: [
        "qty BETWEEN 1 AND 500 AND lat BETWEEN -90 AND 90 AND lon BETWEEN -180 AND 180 AND price >= 0",
        "coalesce(length(note), 0) <= 200 AND regexp_full_match(sku, '[A-Z]{3}-[0-9]{4}')",
        `status IN ('${STATUSES.join("','")}')`,
      ],
      more: keys.map((name) => ` + count(*) - count(DISTINCT ${name})`).join(""),
    }),
    polars: (pl) =>
      polars(pl, file, ORDER_TYPES, {
        optional,
        keys,
        good: [
          between(pl.col("qty"), 1, 500),
          between(pl.col("lat"), -90, 90),
          between(pl.col("lon"), -180, 180),
          pl.col("price").gtEq(0),
          noLonger(pl, "note", 200),
          pl.col("sku").str.contains(/^[A-Z]{3}-[0-9]{4}$/),
          pl.col("status").isIn(STATUSES),
        ],
      }),
  };
}

export const tidy = [
  {
    name: "numeric",
    what: "10M rows of 3 numbers",
    own: numeric,
    sql: sql("numeric.csv", NUMERIC_TYPES),
    polars: (pl) => polars(pl, "numeric.csv", NUMERIC_TYPES),
  },
  { name: "orders", what: "2M rows, 12 constrained columns", own: orders, ...ordersInPeers("orders.csv") },
  {
    name: "wide",
    what: "400k rows, 40 columns of text, CRLF",
    own: check(wideData, "wide", WIDE),
    sql: sql("wide.csv", wideOf("BIGINT", "VARCHAR"), {
      optional: TEXT_COLUMNS,
      good: TEXT_COLUMNS.map((name) => `coalesce(length(${name}), 0) <= 100`),
    }),
    polars: (pl) =>
      polars(pl, "wide.csv", wideOf("BIGINT", "VARCHAR"), {
        optional: TEXT_COLUMNS,
        good: TEXT_COLUMNS.map((name) => noLonger(pl, name, 100)),
      }),
  },
  {
    name: "keys",
    what: "orders with two unique columns",
    own: check(ordersData, "keys", KEYS),
    ...ordersInPeers("orders.csv", ["id", "ref"]),
  },
];
