// The tidy files when they fail, are quoted, or come in other sizes.
import { readFileSync } from "node:fs";
import { check, node, valid } from "../commands.js";
import { below, DATA, writeOnce } from "../data.js";
import { dataOf, measurement, NUMERIC, numeric, numericData, ORDERS, order, orders, words } from "./tidy.js";

const quoted = (cell) => (String(cell).startsWith('"') ? cell : `"${cell}"`);
const quotedData = dataOf("quoted.csv", ORDERS, 2e6, (id) => order(id).map(quoted));
const strayData = dataOf("stray.csv", ORDERS, 2e6, (id) => order(id).with(-1, `${1 + below(12)}" ${words(6)}`));
const smallData = dataOf("small.csv", NUMERIC, 100, measurement);
const IDS = { id: { type: "integer", unique: true } };
const idsData = dataOf("ids.csv", IDS, 100e6, (id) => [Math.imul(id, 2654435761) >>> 0]);

function writeMany() {
  smallData.write();
  for (let file = 0; file < 1000; file++) writeOnce(`many/${file}.csv`, () => [readFileSync(`${DATA}small.csv`)]);
}

function writeTenfold() {
  numericData.write();
  writeOnce("tenfold.csv", () => {
    const bytes = readFileSync(`${DATA}numeric.csv`);
    return [bytes, ...Array(9).fill(bytes.subarray(bytes.indexOf(10) + 1))];
  });
}

const small = check(smallData, "numeric", NUMERIC, `${valid(100)}\n`);
const ofNumeric = { against: "numeric", yardstick: numeric };
const ofOrders = { against: "orders", yardstick: orders, perByte: true };

export const shapes = [
  {
    name: "failing",
    what: "numeric, one column failing on every row",
    own: check(numericData, "failing", { ...NUMERIC, val: "integer" }, "10,000,000 errors in 10,000,000 rows"),
    ...ofNumeric,
  },
  { name: "quoted", what: "orders, every cell quoted", own: check(quotedData, "orders", ORDERS), ...ofOrders },
  {
    name: "stray",
    what: "orders, a stray quote on every row",
    own: check(strayData, "orders", ORDERS, `${valid(2e6)}, 2,000,000 warnings`),
    ...ofOrders,
  },
  {
    name: "small",
    what: "100 rows",
    own: small,
    against: "bare `node`",
    yardstick: node(["empty.cjs"], "", [() => writeOnce("empty.cjs", () => [])]),
    isBrief: true,
  },
  {
    name: "many",
    what: "1,000 such files in one call",
    own: check({ file: "many", write: writeMany }, "numeric", NUMERIC, "1,000 valid"),
    against: "small",
    yardstick: small,
    isBrief: true,
  },
  {
    name: "tenfold",
    what: "numeric, 100M rows",
    own: check({ file: "tenfold.csv", rows: 100e6, write: writeTenfold }, "numeric", NUMERIC),
    ...ofNumeric,
  },
  {
    name: "spill",
    what: "100M unique keys, `--memory-limit 256MiB`",
    own: check(idsData, "ids", IDS, valid(100e6), "--memory-limit", "256MiB"),
    ...ofNumeric,
  },
];
