// Findings about one cell.

import type { CheckedTable } from "../checks/checked-table.js";
import { type Cause, causeId, NONE, type RowFault } from "../checks/faults.js";
import type { CauseTotal, Outcome } from "../engine/outcome.js";
import { fieldsChangedWith } from "../engine/trials/columns.js";
import type { Code } from "../findings/codes.js";
import { because, byHand, changeByHand, either, type Hint } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { quoted, visible } from "../platform/text.js";
import { CELL_CODES, type Column } from "../types/column.js";
import type { Explanation } from "../types/contract.js";
import { ColumnHints } from "./column-hints.js";

/** How many of a column's failing cells serve as evidence for its hints. */
export const EVIDENCE_FAULTS = 100;
/** A hint means trying many options on a value, so only so many different values of a cause, and of a file, get one. */
const HINTED_VALUES = 200;
const HINTED_VALUES_IN_FILE = 5000;
/** About how many cells of the other columns of its pattern are evidence too. */
const SHARED_SAMPLES = 200;

export function shownName(file: CheckedTable, cause: Cause): string {
  return visible(file.nameOf(cause) ?? `field ${cause.field + 1}`) || '""';
}

const columnOf = (file: CheckedTable, { field }: Cause): Column => file.schema.columns[file.columnAt(field)] as Column;

export function statedWording(
  file: CheckedTable,
  cause: Cause,
  { requirement, problem }: Pick<Explanation, "requirement" | "problem">,
  { record }: RowFault,
): Wording {
  const isRow = cause.field === NONE;
  return {
    headline: `${isRow ? "each row" : shownName(file, cause)} must ${requirement}`,
    message: `${isRow ? "this row" : quoted(file.valueAt(record, cause.field))} ${problem}`,
    label: problem.replace(/^is /, ""),
  };
}

export function paddingWording(file: CheckedTable, cause: Cause, { record }: RowFault): Wording {
  return {
    headline: `${shownName(file, cause)} has spaces around its values`,
    message: `${quoted(file.reader.value(record, cause.field, true))} has spaces around it, which were ignored`,
    label: "padded",
    hint: either({ edit: { kind: "trim" }, change: { kind: "allow-padding" } }),
  };
}

export function limitWording(file: CheckedTable, cause: Cause, { record }: RowFault): Wording {
  const column = columnOf(file, cause);
  const value = file.valueAt(record, cause.field);
  const reason = column.limitReason(file.judgedValueAt(record, cause.field));
  return {
    headline: `${shownName(file, cause)} has cells that could not be checked`,
    message: `${quoted(value)} ${reason}`,
    label: reason,
    hint: column.mayRunAway
      ? either(changeByHand("a pattern without look-around or back-references runs in linear time, and has no limit"))
      : undefined,
  };
}

const LABELS: Partial<Record<Code, string>> = { enum: "not allowed", pattern: "no match" };

/** Words what the columns of one file found wrong with their cells. */
export class CellWording {
  private readonly byField = new Map<number, ColumnHints>();
  private readonly hints = new Map<CauseTotal, Map<string, Hint | undefined>>();
  private hinted = 0;
  private sample: string[][] | undefined;

  constructor(
    private readonly file: CheckedTable,
    private readonly outcome: Outcome,
  ) {}

  private hintsFor(field: number, column: Column): ColumnHints {
    const known = this.byField.get(field);
    if (known) return known;
    const { file, outcome } = this;
    const { minCells, maxCells } = file.plan.shape;
    this.sample ??= file.table.sample().filter((row) => row.length >= minCells && row.length <= maxCells);
    const totalOf = (code: Code): CauseTotal | undefined => outcome.causes.get(causeId({ code, field }));
    const failing = CELL_CODES.flatMap((code) => totalOf(code)?.kept.slice(0, EVIDENCE_FAULTS) ?? []);
    const others = fieldsChangedWith(file, field).filter((each) => each !== field);
    const sharedRows = this.sample.slice(0, Math.ceil(SHARED_SAMPLES / Math.max(others.length, 1)));
    const samples = [
      ...this.sample.map((row) => row[field] ?? ""),
      ...sharedRows.flatMap((row) => others.map((each) => row[each] ?? "")),
      ...failing.map(({ record }) => file.valueAt(record, field)),
    ];
    // A run that stopped early has seen a part of the column that depends on the block size.
    const clues = outcome.stoppedEarly ? 0 : (totalOf("type")?.clues ?? 0);
    const hints = new ColumnHints(
      file.nameAt(field) ?? "",
      column,
      file.schema.spell,
      samples,
      clues,
      file.model.primaryKey?.includes(file.columnAt(field)) !== true,
    );
    this.byField.set(field, hints);
    return hints;
  }

  private hint({ code, field }: Cause, column: Column, value: string): Hint | undefined {
    const { file } = this;
    if (code !== "required") return this.hintsFor(field, column).hint(value, code !== "type");
    if (!column.isMissing(value)) return undefined;
    if (file.model.primaryKey?.includes(file.columnAt(field)))
      return because("it is part of the primary key, so it cannot be missing", byHand("fill it in"));
    return either(byHand("fill it in"), {
      when: "if it may be missing",
      change: { kind: "nullable", column: file.nameAt(field) ?? "", type: column.spec.type },
    });
  }

  word(total: CauseTotal, fault: RowFault): Wording {
    const { file } = this;
    const { cause } = total;
    const column = columnOf(file, cause);
    const value = file.valueAt(fault.record, cause.field);
    const judged = file.judgedValueAt(fault.record, cause.field);
    const forbidden = column.forbidden[cause.index ?? NONE];
    const explanation = forbidden?.explain(judged) ?? column.explain(cause.code, judged);
    const hints = this.hints.get(total) ?? new Map<string, Hint | undefined>();
    if (!hints.has(value) && hints.size < HINTED_VALUES && this.hinted++ < HINTED_VALUES_IN_FILE) {
      this.hints.set(total, hints.set(value, explanation.hint?.() ?? this.hint(cause, column, value)));
    }
    const { headline, message, label } = statedWording(file, cause, explanation, fault);
    return {
      headline,
      message:
        value === "" && cause.code === "required" ? `${shownName(file, cause)} is empty, but needs a value` : message,
      label: forbidden ? "forbidden" : (LABELS[cause.code] ?? label),
      hint: hints.get(value),
    };
  }
}
