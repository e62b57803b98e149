// Orders under other schemas than the native one, and as typed rows.
import { check, here, node } from "../commands.js";
import { orders, ordersData, STATUSES } from "./tidy.js";

const text = { type: "string" };
const between = (type, minimum, maximum) => ({ type, minimum, maximum });
const properties = {
  id: { type: "integer" },
  ref: text,
  sku: { ...text, pattern: "^[A-Z]{3}-[0-9]{4}$" },
  qty: between("integer", 1, 500),
  price: { type: "number", minimum: 0 },
  status: { ...text, enum: STATUSES },
  gift: { type: "boolean" },
  day: { ...text, format: "date" },
  at: { ...text, format: "date-time" },
  lat: between("number", -90, 90),
  lon: between("number", -180, 180),
  note: { type: ["string", "null"], maxLength: 200 },
};
const ROW = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  type: "object",
  properties,
  required: Object.keys(properties),
};
// biome-ignore lint/suspicious/noThenProperty: this is JSON Schema's keyword
const CONDITION = { if: { properties: { status: { const: "paid" } } }, then: { properties: { qty: { minimum: 1 } } } };

const rows = (reader) => node([here("rows.js"), reader], `${ordersData.rows} rows\n`, orders.needs);
const againstOrders = { yardstick: orders, against: "orders" };
const againstCsvParse = { yardstick: rows("csv-parse"), against: "csv-parse with zod" };

export const schemas = [
  {
    name: "json-schema",
    what: "orders under a JSON Schema",
    own: check(ordersData, "json-schema", ROW),
    ...againstOrders,
  },
  {
    name: "json-schema-if",
    what: "the same with an `if` on two columns",
    own: check(ordersData, "json-schema-if", { ...ROW, ...CONDITION }),
    ...againstOrders,
  },
  { name: "rows", what: "`readRows` on orders", own: rows("native"), ...againstCsvParse },
  { name: "rows-zod", what: "the same under a zod schema", own: rows("zod"), ...againstCsvParse },
];
