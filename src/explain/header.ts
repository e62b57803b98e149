// Findings about a header, and the lines above it.

import type { CheckedTable } from "../checks/checked-table.js";
import { type FileFault, NONE } from "../checks/faults.js";
import { passesAsData } from "../checks/header/preamble.js";
import type { HeaderProblem } from "../checks/problems.js";
import {
  because,
  byHand,
  changeByHand,
  either,
  type Hint,
  onlyIf,
  type Remedy,
  setDialect,
} from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { once } from "../platform/once.js";
import { counted, listed, quoted, visible } from "../platform/text.js";
import { headerNamesOf, patternColumnFor } from "../read/detect/header-names.js";
import type { Header } from "../read/header-rows.js";
import type { Table } from "../read/table.js";
import type { ColumnSpec } from "../schema/model.js";
import { markupHint } from "./row-kinds.js";

const namesIn = ({ names }: Header): string => `the file has ${listed(names.map(quoted))}`;

/** For a header that stands among the lines that the dialect passes over. */
function skippedHeaderHint({ table: { top, dialect }, model, plan }: CheckedTable): Hint | undefined {
  const { comment, skipLines = 0 } = dialect;
  const names = headerNamesOf(model.columns);
  const isHeader = (text: string): boolean => {
    const cells = (comment && text.startsWith(comment) ? text.slice(comment.length) : text).split(/[,;\t|]/);
    const { count } = names.match(cells.map((cell) => cell.replaceAll('"', "")));
    return count > plan.binding.count && count * 2 > model.columns.length;
  };
  const lines = top.titles.toString().split(/\r\n?|\n/);
  const line = lines.findLastIndex(isHeader) + 1;
  if (line === 0) return undefined;
  const cause = `the header seems to be on line ${line}`;
  if (line <= skipLines) {
    return because(
      `${cause}, which is skipped`,
      changeByHand(`skip ${line > 1 ? counted(line - 1, "line") : "no lines"}`),
    );
  }
  if (!comment || !lines[line - 1]?.startsWith(comment)) return undefined;
  return because(`${cause}, which is a comment`, byHand(`remove the ${quoted(comment)} before it`));
}

/** Returns the function that gives the hint for one absent column, from the header that is most like it. */
function absenceHints(file: CheckedTable, header: Header): (column: ColumnSpec, near: string | undefined) => Hint {
  const { columns } = file.model;
  const { count } = file.plan.binding;
  const has = namesIn(header);
  const isData = count === 0 && passesAsData(file, header.names, [...columns.keys()], columns.length);
  const [only = "", second] = header.names;
  const isQuotedWhole = second === undefined && headerNamesOf(columns).match(only.split(/[,;\t|]/)).count > 1;
  const skipped = skippedHeaderHint(file);
  return ({ name, aliases = [] }, near) => {
    if (skipped) return skipped;
    if (isQuotedWhole) {
      return because(
        "the whole line is one quoted cell, as when a spreadsheet opens the file without splitting it into columns",
        byHand("export it again"),
      );
    }
    if (near === `'${name}'`) return because("the file quotes with apostrophes", setDialect({ quote: "'" }));
    if (near !== undefined) {
      return because(`the file has ${quoted(near)}`, {
        edit: { kind: "rename", name },
        change: { kind: "aliases", column: name, aliases: [...aliases, near] },
      });
    }
    if (isData) return because(has, onlyIf("if that is data and not a header", setDialect({ header: false })));
    return count > 0
      ? because(has, { when: "if the column may be absent", change: { kind: "optional", column: name } })
      : because(has);
  };
}

function titlesWording({ titles, dialect }: Table, skip: Remedy): Wording {
  const first = titles[0]?.text ?? "";
  const otherwise = onlyIf("to skip them on purpose", skip);
  const areComments = titles.every(({ text }) => text.startsWith("#")) && dialect.comment === undefined;
  const remedy = areComments
    ? { when: "if these are comments", ...setDialect({ comment: "#" }), otherwise }
    : otherwise;
  return {
    message: `skipped ${counted(titles.length, "line")} above the header, starting with ${quoted(first)}`,
    hint: markupHint(first) ?? either(byHand(titles.length > 1 ? "remove them" : "remove it"), remedy),
  };
}

export function headerWording(file: CheckedTable): (problem: HeaderProblem, fault: FileFault) => Wording {
  const header = file.table.header as Header;
  const hintForAbsent = once(() => absenceHints(file, header));
  const nameOf = (column: number): string => file.model.columns[column]?.name ?? "";
  return (problem, { column = NONE, field = NONE }) => {
    const written = header.names[field] ?? "";
    const name = nameOf(column);
    const skip = setDialect({ skipLines: header.line - 1 });
    switch (problem.kind) {
      case "blank-line-above":
        return { message: "the file starts with a blank line" };
      case "titles":
        return titlesWording(file.table, skip);
      case "row-above":
        return {
          message: `${quoted(problem.text)} looks like a data row, but stands above the header on line ${header.line} and was not checked`,
          hint: because("sorting or joining files may have moved the header:", byHand("put it first")),
        };
      case "duplicate-column":
        return {
          message: `${quoted(written)} in field ${field + 1} repeats the column in field ${problem.firstField + 1}${column === NONE ? "" : ", and was not checked"}`,
          label: "repeated",
          hint: either(byHand("remove or rename one of the two")),
        };
      case "missing-column":
        return {
          message: `the header has no column ${quoted(name)}`,
          label: `is this ${quoted(name)}?`,
          hint: hintForAbsent()(file.model.columns[column] as ColumnSpec, problem.near),
        };
      case "no-column": {
        const patterns = file.model.patternColumns?.map((column) => visible(column.name));
        const wanted = patterns ? `, and a name must match ${listed(patterns, "or")} whole` : "";
        return { message: "the header has none of the schema's columns", hint: because(namesIn(header) + wanted) };
      }
      case "extra-column": {
        const guesses: Remedy[] =
          problem.meant === undefined ? [] : [{ edit: { kind: "guess", value: problem.meant } }];
        const inOtherCase = [written.toLowerCase(), written.toUpperCase()].flatMap(
          (each) => patternColumnFor(each, file.model.patternColumns ?? []) ?? [],
        );
        for (const { name: pattern } of inOtherCase.slice(0, 1)) {
          guesses.push(changeByHand(`start the pattern ${quoted(pattern)} with (?i), which ignores case`));
        }
        return {
          message: `the column ${quoted(written)} is not in the schema, so it was not checked`,
          label: "not in the schema",
          hint: either(...guesses, { change: { kind: "allow-column", name: written } }),
        };
      }
      case "header-spelling":
        return {
          message: `the header has ${quoted(written)} where the schema has ${quoted(name)}`,
          label: `should be ${quoted(name)}`,
        };
      case "column-order":
        return {
          message: `${quoted(name)} stands where the schema has ${quoted(nameOf(problem.expected))}`,
          label: "out of order",
          hint: either({ edit: { kind: "reorder-columns" }, change: { kind: "allow-any-order" } }),
        };
    }
  };
}
