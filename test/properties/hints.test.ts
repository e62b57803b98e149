import fc from "fast-check";
import { expect, test } from "vitest";
import { checkFile } from "../../src/check-file.js";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { BLANK } from "../../src/kernel/record-kinds.js";
import { holds, pick, schemaOf } from "../support/properties.js";

const VALUES = {
  integer: ["1", "20", "4.0", "4.5", "1,200", "1.200", "NA", "x", "5 kg", ""],
  number: ["1", "2.5", "2,5", "1,234", "1.234,5", "$5", "NaN", "1e3", "-", ""],
  date: ["2024-01-15", "2024-1-5", "01/02/2024", "13/02/2024", "02/13/2024", "2024-01-15 06:00", "0000-00-00", ""],
  boolean: ["true", "0", "yes", "No", "Y", "n/a"],
};
const NAMES = [
  "Ann",
  "Bob Smith",
  "#ff0000",
  "#1",
  "Total Recall",
  "caf\xe9",
  "Zo\xc3\xab",
  '"Eve"',
  "C:\\\\a",
  "'tis",
  "Mean Girls",
];
const ABOVE = ["# exported", "Stock", ""];
const NOT_DATA = ["# note", "Total;", "Source: a survey", ";kg", "----;--", "\x1a"];

const table = pick(...Object.keys(VALUES)).chain((type) => {
  const row = (values) => fc.tuple(pick(...NAMES), pick(...values)).map((cells) => cells.join(";"));
  return fc.subarray(VALUES[type], { minLength: 1, maxLength: 4 }).chain((values) =>
    fc.record({
      type: pick(type, `${type}?`),
      above: fc.subarray(ABOVE),
      delimiter: pick(";", "\t"),
      // Enough rows to carry the last few out of the sample that hints start from.
      filler: pick(0, 0, 0, 1100),
      body: fc.array(
        fc.oneof(
          { arbitrary: row(values), weight: 6 },
          { arbitrary: pick(...NOT_DATA, '"5\\" nail";1', "Bob Smith", '"open;1'), weight: 2 },
        ),
        { minLength: 1, maxLength: 8 },
      ),
    }),
  );
});

async function run(bytes, schema) {
  const rows = new Map();
  const splitRows = async ({ table, plan }) => {
    const reader = table.unreadable ? undefined : table.rows(plan.shape, false);
    for (let block = await reader?.next(); block; block = await reader.next()) {
      for (let record = 0; record < block.records; record++) {
        if (block.kind(record) < BLANK) rows.set(block.line(record), block.kind(record) === 0 && block.values(record));
      }
    }
  };
  const report = await checkFile(
    bytes,
    "data.csv",
    schemaOf(schema),
    { ...DEFAULT_SETTINGS, maxFindings: Infinity },
    { splitRows },
  );
  const errors = new Set(
    report.findings.filter(({ severity }) => severity === "error").map(({ line, field }) => `${line} ${field}`),
  );
  return { report, rows, errors };
}

function applied({ columns, dialect }, change) {
  const on = (options) => ({ columns: { ...columns, [change.column]: { ...columns[change.column], ...options } } });
  if (change.kind === "dialect") return { columns, dialect: { ...dialect, ...change.options } };
  if (change.kind === "encoding") return { columns, dialect: { encoding: change.encoding } };
  if (change.kind === "options") return on({ ...change.options, ...(change.nullable && { nullable: true }) });
  return change.kind === "missing-values" ? on({ missingValues: change.missingValues, nullable: true }) : undefined;
}

test("a hinted setting loses no data row, and neither fails nor garbles a cell that passed", async () => {
  const tried = new Set();
  await holds(500, table, async ({ type, above, delimiter, filler, body }) => {
    const lines = [
      ...above,
      "name;v",
      body[0],
      ...Array(filler).fill(`Ann;${type.endsWith("?") ? "" : "1"}`),
      ...body.slice(1),
    ];
    const bytes = Buffer.from(`${lines.join("\n").replaceAll(";", delimiter)}\n`, "latin1");
    const schema = { columns: { name: { type: "string" }, v: { type } } };
    const before = await run(bytes, schema);
    const remedies = [...before.report.details.findings.values()].flatMap(({ hint }) => hint?.remedies ?? []);
    for (const change of new Map(
      remedies.flatMap(({ change }) => (change ? [[JSON.stringify(change), change]] : [])),
    ).values()) {
      const changed = applied(schema, change);
      if (!changed) continue;
      tried.add(Object.keys(change.options ?? change)[0]);
      const after = await run(bytes, changed);
      for (const [line, cells] of before.rows) {
        if (NOT_DATA.includes(lines[line - 1])) continue;
        const what = `line ${line} under ${JSON.stringify(change)}`;
        if (!after.rows.has(line)) expect.fail(`lost ${what}`);
        for (const [field, cell] of (cells || []).entries()) {
          const place = `${line} ${field + 1}`;
          if (before.errors.has(place) || cell.includes("\n")) continue;
          if (after.errors.has(place) || after.rows.get(line)[field] !== cell) expect.fail(`harmed ${what}`);
        }
      }
    }
  });
  expect([...tried]).toEqual(
    expect.arrayContaining([
      "comment",
      "skipLines",
      "skipFooterRows",
      "skipRowsAfterHeader",
      "escape",
      "format",
      "decimalChar",
    ]),
  );
});
