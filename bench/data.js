// The benchmark's files and schemas. They are seeded, so every machine times the same bytes.
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const DATA = fileURLToPath(new URL("data/", import.meta.url));
export const STATUSES = ["new", "paid", "shipped", "returned", "cancelled"];
export const TEXT_COLUMNS = Array.from({ length: 39 }, (_, index) => `text${index + 1}`);

const WORDS = "box pallet late gate north café fragile return Zürich call before noon left dock".split(" ");
let state = 0;

function random() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}
const below = (limit) => Math.floor(random() * limit);
const pick = (list) => list[below(list.length)];
const pad = (value, width = 2) => String(value).padStart(width, "0");
const day = () => `${2000 + below(26)}-${pad(1 + below(12))}-${pad(1 + below(28))}`;
const words = (most) => Array.from({ length: 1 + below(most) }, () => pick(WORDS)).join(" ");

function note(most) {
  const [text, roll] = [words(most), random()];
  if (roll < 0.15) return "";
  if (roll < 0.4) return `"${text}, ${pick(WORDS)}"`;
  if (roll < 0.43) return `"${text} ""${pick(WORDS)}"""`;
  return roll < 0.44 ? `"${text}\n${pick(WORDS)}"` : text;
}

const measurement = (id) => [id, random() < 0.3 ? below(1000) : (random() * 2e3 - 1e3).toFixed(3), random().toFixed(6)];
const order = (id) => [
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

const NUMERIC = { id: "integer", x: "number", val: "float" };
const ORDERS = {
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
const WIDE = {
  id: "integer",
  ...Object.fromEntries(TEXT_COLUMNS.map((name) => [name, { type: "string?", maxLength: 100 }])),
};

const SCHEMAS = {
  numeric: NUMERIC,
  failing: { ...NUMERIC, val: "integer" },
  orders: ORDERS,
  keys: { ...ORDERS, id: { type: "integer", unique: true }, ref: { type: "string", unique: true } },
  rule: { columns: ORDERS, rules: [{ when: "gift", check: "qty * price >= 0" }] },
  wide: WIDE,
  ids: { id: { type: "integer", unique: true } },
};

function writeOnce(name, chunks) {
  if (existsSync(DATA + name)) return;
  console.error(`writing ${name}`);
  const descriptor = openSync(`${DATA}partial`, "w");
  for (const chunk of chunks) writeFileSync(descriptor, chunk);
  closeSync(descriptor);
  renameSync(`${DATA}partial`, DATA + name);
}

function* table(columns, rows, row, lineEnd = "\n") {
  state = 20261220;
  let text = Object.keys(columns).join() + lineEnd;
  for (let id = 1; id <= rows; id++) {
    text += row(id).join() + lineEnd;
    if (text.length < 1 << 20) continue;
    yield text;
    text = "";
  }
  yield text;
}

function* repeated(name, times) {
  const bytes = readFileSync(DATA + name);
  for (let time = 0; time < times; time++) yield bytes.subarray(time === 0 ? 0 : bytes.indexOf(10) + 1);
}

export function makeData() {
  mkdirSync(`${DATA}many`, { recursive: true });
  for (const [name, schema] of Object.entries(SCHEMAS)) writeFileSync(`${DATA}${name}.json`, JSON.stringify(schema));
  writeFileSync(`${DATA}empty.cjs`, "");
  const quoted = (cell) => (String(cell).startsWith('"') ? cell : `"${cell}"`);
  writeOnce("small.csv", table(NUMERIC, 100, measurement));
  writeOnce("numeric.csv", table(NUMERIC, 10e6, measurement));
  writeOnce("tenfold.csv", repeated("numeric.csv", 10));
  writeOnce("orders.csv", table(ORDERS, 2e6, order));
  writeOnce(
    "quoted.csv",
    table(ORDERS, 2e6, (id) => order(id).map(quoted)),
  );
  writeOnce(
    "stray.csv",
    table(ORDERS, 2e6, (id) => order(id).with(-1, `${1 + below(12)}" ${words(6)}`)),
  );
  writeOnce(
    "wide.csv",
    table(WIDE, 400_000, (id) => [id, ...TEXT_COLUMNS.map(() => note(3))], "\r\n"),
  );
  writeOnce(
    "ids.csv",
    table(SCHEMAS.ids, 100e6, (id) => [Math.imul(id, 2654435761) >>> 0]),
  );
  for (let file = 0; file < 1000; file++) writeFileSync(`${DATA}many/${file}.csv`, readFileSync(`${DATA}small.csv`));
}
