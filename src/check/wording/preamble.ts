// Findings about the lines above a header.
import type { Notice } from "../../findings/notice.js";
import { counted, quoted } from "../../platform/text.js";
import { headerNamesOf } from "../../read/detect/header-names.js";
import type { Header, Title } from "../../read/table.js";
import { UNREADABLE } from "../../types/column.js";
import type { Subject } from "../subject.js";
import { NONE } from "../tally.js";
import { schemaAdvice } from "./advice.js";
import { markupHint } from "./rows.js";

/** Constraints are left out: a row that breaks one is still a row. */
export function passesAsData(
  { schema }: Subject,
  cells: readonly string[],
  fields: readonly number[],
  width: number,
): boolean {
  return (
    cells.length === width &&
    schema.columns.every((column, index) => {
      const text = cells[fields[index] ?? NONE];
      if (text === undefined || column.mayRunAway) return true;
      return column.isMissing(text) ? column.spec.nullable : !(column.judge(text) & UNREADABLE);
    })
  );
}

/** Most of its cells are values of their columns, and not only of those that take any text. */
function isFlawedRow({ schema, plan }: Subject, cells: readonly string[]): boolean {
  const fitting = schema.columns.filter((column, index) => {
    const text = cells[plan.binding.fields[index] ?? NONE];
    return text && !text.endsWith(":") && !column.mayRunAway && !(column.judge(text) & UNREADABLE);
  });
  return fitting.length * 2 > plan.binding.count && fitting.some(({ isText }) => !isText);
}

/** The first skipped line that is data. Rows with faults count too, or worse data would pass more easily. */
function firstRowAbove(subject: Subject): Title | undefined {
  const { titles } = subject.table;
  const { fields, width, named, count } = subject.plan.binding;
  const asWide = titles.filter(({ cells }) => cells.length >= named && cells.length <= width);
  const flawed = asWide.filter(({ cells }) => isFlawedRow(subject, cells));
  // When two exports are joined, the first may have an older header with its own rows below.
  const names = headerNamesOf(subject.model.columns);
  const older = titles.findIndex(({ cells }) => names.match(cells).count > Math.max(count / 2, 1));
  const belowOlder = older < 0 ? undefined : titles[older + 1];
  return (
    asWide.find(({ cells }) => passesAsData(subject, cells, fields, cells.length)) ??
    flawed.find(({ cells }) => flawed.length > 1 || cells.slice(0, named).every(Boolean)) ??
    (belowOlder?.cells.length === titles[older]?.cells.length ? belowOlder : undefined)
  );
}

export function preambleNotices(subject: Subject, header: Header): Notice[] {
  const { table, model } = subject;
  const [first] = table.titles;
  if (!first) {
    return table.blankLineAbove
      ? [{ code: "blank-row", line: table.blankLineAbove, message: "the file starts with a blank line" }]
      : [];
  }
  const row = model.form === "none" ? undefined : firstRowAbove(subject);
  const skip = `pass --skip-lines ${header.line - 1} or ${schemaAdvice(model, "dialect", { skipLines: header.line - 1 })}`;
  if (row) {
    const message = `${quoted(row.text)} looks like a data row, but stands above the header on line ${header.line} and was not checked`;
    return [
      {
        code: "preamble",
        line: row.line,
        severity: "error",
        message,
        hint: `sorting or joining files may have moved the header: put it first; or, if these lines are titles, ${skip}`,
      },
    ];
  }
  const isComment = table.titles.every(({ text }) => text.startsWith("#"));
  const hint =
    markupHint(first.text) ??
    (isComment
      ? `if these are comments, ${schemaAdvice(model, "dialect", { comment: "#" })}`
      : `to skip them on purpose, ${skip}`);
  return [
    {
      code: "preamble",
      line: first.line,
      message: `skipped ${counted(table.titles.length, "line")} above the header, starting with ${quoted(first.text)}`,
      hint,
    },
  ];
}
