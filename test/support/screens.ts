import fc from "fast-check";
import { expect } from "vitest";
import { checkTable } from "../../src/engine/check-table.js";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { CannotCheck, orFailure } from "../../src/platform/errors.js";
import { Table } from "../../src/read/table.js";
import { quote } from "./library.js";
import { holds, pick, schemaOf } from "./properties.js";

export const optional = (options) => fc.record(options, { requiredKeys: ["type"] });

/** A cell as a file with semicolons writes it. */
export const written = (text, style = "") =>
  style === "quoted" || /^\s*"|[;\n\r]/.test(text) ? quote(text) : style === "padded" ? ` ${text}\t` : text;

/** What a check decides, before it is put in words: finding hints takes many times longer than these checks do. */
async function outcomeOf(bytes, schema, own) {
  const settings = { ...DEFAULT_SETTINGS, ...own };
  const table = await Table.open(bytes, schema.model, schema.model.dialect, settings);
  try {
    const { verdict } = await checkTable(table, schema, settings, { splitsRows: false });
    const { summary, totals, kept, causes, cellsWithErrors } = verdict.outcome();
    return {
      ...summary,
      totals,
      faults: kept.map(({ group, place: { rowFault: { record: _, ...row } = {}, fileFault } }) => ({
        code: group.code,
        ...row,
        otherLine: row.otherLine || undefined,
        evidence: row.evidence ?? fileFault?.problem.evidence,
      })),
      clues: [...causes].flatMap(([id, { clues }]) => (clues ? [[id, clues]] : [])).sort(),
      cellsWithErrors: [...cellsWithErrors].sort(),
    };
  } finally {
    table.close();
  }
}

/** The fast path must decide as the plain one does, also when it keeps so few rows that it only counts the rest. */
export async function expectSameOutcome(value, text, blockSize, maxFindings) {
  const schema = orFailure(() => schemaOf({ ...value, dialect: { delimiter: ";", ...value.dialect } }));
  fc.pre(!(schema instanceof CannotCheck));
  const plain = await outcomeOf(Buffer.from(text), schema, { plain: true, maxFindings });
  const fast = await outcomeOf(Buffer.from(text), schema, { blockSize, maxFindings });
  if (JSON.stringify(fast) !== JSON.stringify(plain)) expect(fast).toEqual(plain);
  return plain;
}

/** `cases` gives a column and the cells for it. Short columns matter too: the quickest passes give up at the first doubt. */
export function agreeOnEach(cases, runs) {
  const styles = fc.array(pick("", "", "", "", "", "quoted", "padded"), { minLength: 1, maxLength: 30 });
  const limits = pick([32, Infinity], [1 << 17, Infinity], [1 << 17, Infinity], [300, 1]);
  return holds(runs, cases, styles, fc.boolean(), limits, async ([column, cells], style, trim, [blockSize, most]) => {
    const rows = cells.map((cell, at) => `1;${written(cell, style[at])}\n`).join("");
    const times = most === 1 ? 4 : 1;
    const schema = { columns: { k: "any", v: column }, dialect: { trim } };
    const report = await expectSameOutcome(schema, `k;v\n${rows.repeat(times)}`, blockSize, most);
    expect(report.rows).toBe(cells.length * times);
  });
}

export const columnOf = (cells) => fc.array(cells, { minLength: 1, maxLength: 30 });
export const agreeOn = (columns, cells, runs = 250) => agreeOnEach(fc.tuple(columns, columnOf(cells)), runs);
