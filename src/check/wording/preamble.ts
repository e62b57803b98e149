// Findings about the lines above a header.
import type { Notice } from "../../findings/notice.js";
import { counted, quoted } from "../../platform/text.js";
import type { Header } from "../../read/table.js";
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

export function preambleNotices(subject: Subject, header: Header): Notice[] {
  const { table, model, plan } = subject;
  const [first] = table.titles;
  if (!first)
    return table.blankLineAbove
      ? [{ code: "blank-row", line: table.blankLineAbove, message: "the file starts with a blank line" }]
      : [];
  const { fields, width, named } = plan.binding;
  const isRow = (cells: readonly string[]): boolean =>
    passesAsData(subject, cells, fields, Math.min(Math.max(cells.length, named), width));
  const row = model.form === "none" ? undefined : table.titles.find(({ cells }) => isRow(cells));
  const skip = `pass --skip-lines ${header.line - 1} or ${schemaAdvice(model, "dialect", { skipLines: header.line - 1 })}`;
  if (row) {
    const message = `${quoted(row.text)} looks like a data row, but stands above the header on line ${header.line} and was not checked`;
    return [
      {
        code: "preamble",
        line: row.line,
        severity: "error",
        message,
        hint: `sorting may have moved the header: put it first; or, if these lines are titles, ${skip}`,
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
