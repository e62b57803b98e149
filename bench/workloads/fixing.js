// What `--fix` adds to a check of the same file.
import { closeSync, copyFileSync, fsyncSync, openSync } from "node:fs";
import { check, valid } from "../commands.js";
import { DATA } from "../data.js";
import { dataOf, measurement, NUMERIC, ORDERS, order, orders, ordersData } from "./tidy.js";

/** Each run gets a fresh copy, which is on the disk before the clock starts. */
function copyOf({ file, rows, write }) {
  function before() {
    copyFileSync(DATA + file, `${DATA}to-fix.csv`);
    const descriptor = openSync(`${DATA}to-fix.csv`, "r+");
    fsyncSync(descriptor);
    closeSync(descriptor);
  }
  return { data: { file: "to-fix.csv", rows, write }, before };
}

function padded(name, what, schemaName, columns, rows, row) {
  const original = dataOf(`${name}.csv`, columns, rows, row);
  const { data, before } = copyOf(original);
  return {
    name,
    what,
    own: { ...check(data, schemaName, columns, `${valid(rows)}; `, "--fix"), before },
    against: "a check",
    yardstick: check(original, schemaName, columns),
  };
}

const spaced = (cells) => cells.map((cell, field) => (field === 0 ? cell : ` ${cell}`));

export const fixing = [
  {
    name: "fix-clean",
    what: "orders with `--fix`, and nothing to fix",
    own: check(ordersData, "orders", ORDERS, `${valid(2e6)}\n`, "--fix"),
    against: "orders",
    yardstick: orders,
  },
  padded("fix-padded", "`--fix` on orders with a padded cell in every row", "orders", ORDERS, 2e6, (id) => {
    const cells = order(id);
    return cells.with(2, `${cells[2]}  `);
  }),
  padded("fix-spaced", "`--fix` on numeric with a space after every comma", "numeric", NUMERIC, 10e6, (id) =>
    spaced(measurement(id)),
  ),
];
