// Tries a dialect by checking the start of a file both ways.

import type { CheckedTable } from "../../checks/checked-table.js";
import { NONE } from "../../checks/faults.js";
import { BLANK, REGULAR } from "../../kernel/record-kinds.js";
import type { ReadLimits } from "../../read/scan/block-reader.js";
import type { RawRecord } from "../../read/scan/raw-record.js";
import { Table } from "../../read/table.js";
import type { Dialect } from "../../schema/dialect.js";
import { Schema } from "../../schema/schema.js";
import { checkTable } from "../check-table.js";
import type { LineSet } from "../line-set.js";
import { DEFAULT_SETTINGS } from "../settings.js";

/** What one reading makes of the rows. */
interface Reading {
  readonly file: CheckedTable;
  readonly errors: ReadonlyMap<number, LineSet>;
  /** By the line that each starts on: the values of a row of the right width, and null for any other row. */
  readonly rows: ReadonlyMap<number, string | null>;
}

/** Only these can be read as another value under another dialect. */
const MAY_READ_DIFFERENTLY = /["'\\]/;

async function read(
  text: Buffer,
  schema: Schema,
  dialect: Dialect,
  limits: ReadLimits,
  isComment?: (record: RawRecord) => boolean,
): Promise<Reading> {
  const table = await Table.open(text, schema.model, { ...dialect, encoding: undefined }, limits);
  try {
    const settings = { ...DEFAULT_SETTINGS, ...limits, maxFindings: 0 };
    const { file, verdict } = await checkTable(table, schema, settings, { splitsRows: true, part: undefined });
    const rows = new Map<number, string | null>();
    const reader = table.unreadable ? undefined : table.rows(file.plan.shape, true);
    for (let block = await reader?.next(); block; block = await reader?.next()) {
      const isPlain = !MAY_READ_DIFFERENTLY.test(block.bytes.toString("latin1"));
      for (let record = 0; record < block.records; record++) {
        const kind = block.kind(record);
        if (kind >= BLANK || (isComment && block.written(record, 0).startsWith("#") && isComment(block.copy(record))))
          continue;
        const isComparable =
          !isPlain &&
          block.line(record + 1) - block.line(record) === 1 &&
          MAY_READ_DIFFERENTLY.test(block.copy(record).bytes);
        rows.set(block.line(record), kind !== REGULAR ? null : isComparable ? block.values(record).join("\0") : "");
      }
    }
    return { file, errors: verdict.errorLines(), rows };
  } finally {
    table.close();
  }
}

/** "#ff0000" and "#12" start rows. A comment has a space or a second hash after its own, or is all one cell. */
function commentTest({ plan }: CheckedTable): (record: RawRecord) => boolean {
  return ({ bytes, ends }) => /^#(?:[ \t#]|$)/.test(bytes) || (ends.length === 1 && plan.binding.named > 1);
}

/** Rows that mostly fail once they may be short have lost cells elsewhere than at their ends. */
function mostShortRowsFail(before: Reading, after: Reading): boolean {
  const short = [...before.rows].filter(([line, values]) => values === null && after.rows.get(line) !== null);
  const errors = [...after.errors.values()];
  return short.filter(([line]) => errors.some((lines) => lines.has(line))).length * 2 > short.length;
}

/** Whether the header and every data row survive the change, with no cell that passed failing or reading otherwise. */
export async function dialectIsHarmless(file: CheckedTable, text: Buffer, options: Dialect): Promise<boolean> {
  const { table, model, schema } = file;
  // Keys would need the whole file, and what they refer to.
  const columns = model.columns.map((column) => ({ ...column, unique: false }));
  // So would groups, and these bytes have no name.
  const rules = schema.needsFileName ? [] : model.rules.filter((_, at) => !schema.rules[at]?.isOverRows);
  const computed = schema.needsFileName ? [] : model.computed;
  const across = { uniqueKeys: [], foreignKeys: [], consistent: [], sortedBy: [], style: undefined };
  const keyless = new Schema({ ...model, ...across, columns, rules, computed }, { types: schema.types });
  const before = await read(
    text,
    keyless,
    table.dialect,
    table.limits,
    options.comment ? commentTest(file) : undefined,
  );
  const after = await read(text, keyless, { ...table.dialect, ...options }, table.limits);
  const [bound, boundAfter] = [before.file.plan.binding, after.file.plan.binding];
  if (after.file.table.unreadable || boundAfter.count < bound.count) return false;
  // With no column found, no cell has passed.
  if (before.file.table.unreadable || (bound.count === 0 && !model.structureOnly)) return true;
  if (after.file.plan.headerLine !== before.file.plan.headerLine) return false;
  if (options.shortRows && mostShortRowsFail(before, after)) return false;
  const checked = [...after.errors].filter(
    ([field]) => field === NONE || model.structureOnly || before.file.columnAt(field) !== NONE,
  );
  for (const [line, values] of before.rows) {
    const now = after.rows.get(line);
    // An escape may join the halves of a broken row, but a comment mark must not take one away.
    if (values === null ? now === undefined && options.comment !== undefined : now === undefined || now === null)
      return false;
    if (values === null) continue;
    if (values !== "" && now !== "" && now !== values) return false;
    if (checked.some(([field, lines]) => lines.has(line) && !before.errors.get(field)?.has(line))) return false;
  }
  return true;
}
