import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { partsOf } from "../../src/check-file.js";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { blockSizes, checkWith, holds, pick, schemaOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const HEADER = "id,up,note";
const schema = schemaOf({
  fields: [
    { name: "id", type: "integer" },
    { name: "up", type: "integer" },
    { name: "note", constraints: { unique: true, maxLength: 4 } },
  ],
  primaryKey: "id",
  foreignKeys: [{ fields: "up", reference: { resource: "", fields: "id" } }],
});
const number = fc.oneof(
  { arbitrary: fc.nat(12).map(String), weight: 8 },
  { arbitrary: pick("", "x", "01"), weight: 2 },
);
const row = fc.oneof(
  {
    arbitrary: fc.tuple(fc.nat(30), number, pick("", "", "", "é", "a", '"b,c"', "too long", '5"')).map(String),
    weight: 9,
  },
  { arbitrary: pick("1,2", "1,2,3,4", '1,"2"x,'), weight: 1 },
);
const SAVED = {
  plain: (text) => text,
  marked: (text) => `\ufeff${text}`,
  wide: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  packed: gzipSync,
};
const part = fc.record({
  rows: fc.array(row, { maxLength: 8 }),
  hasHeader: fc.boolean(),
  end: pick("\n", "\r\n", "\r"),
  isEnded: fc.boolean(),
  saved: pick(...Object.keys(SAVED)),
});
const essence = ({ code, severity, row, column, value }, above = 0) => ({
  code,
  severity,
  row: row + above,
  column,
  value,
});

test("a table cut into parts gets the findings of the whole", () => {
  const folder = scratch();
  return holds(150, fc.array(part, { minLength: 2, maxLength: 4 }), blockSizes, async (parts, blockSize) => {
    const whole = await checkWith(Buffer.from([HEADER, ...parts.flatMap(({ rows }) => rows), ""].join("\n")), schema);
    const paths = parts.map(({ rows, hasHeader, end, isEnded, saved }, index) => {
      const lines = hasHeader || index === 0 ? [HEADER, ...rows] : rows;
      folder.write(`${index}.csv`, SAVED[saved](lines.join(end) + (isEnded && lines.length > 0 ? end : "")));
      return folder.path(`${index}.csv`);
    });
    const findings = [];
    let [rows, uncheckedRows] = [0, 0];
    for (const source of partsOf(paths, schema, { ...DEFAULT_SETTINGS, blockSize })) {
      const report = await checkWith(source, schema, { blockSize });
      expect(report.failure).toBeUndefined();
      findings.push(...report.findings.map((finding) => essence(finding, rows)));
      rows += report.rows;
      uncheckedRows += report.uncheckedRows ?? 0;
    }
    expect({ findings, rows, uncheckedRows }).toEqual({
      findings: whole.findings.map((finding) => essence(finding)),
      rows: whole.rows,
      uncheckedRows: whole.uncheckedRows ?? 0,
    });
  });
});
