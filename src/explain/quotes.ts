import type { CheckedTable } from "../checks/checked-table.js";
import type { Cause, RowFault } from "../checks/faults.js";
import type { Code } from "../findings/codes.js";
import { because, byHand, either, type Hint, onlyIf, setDialect } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { grouped, quoted } from "../platform/text.js";
import { shownName } from "./cells.js";

function lineEnds(bytes: string): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === "\n" || (bytes[at] === "\r" && bytes[at + 1] !== "\n")) count++;
  }
  return count;
}

/** Words `bad-quote` and `unclosed-quote`. The record ends with the cell whose quote went wrong. */
export function brokenQuoteWording({ reader, table }: CheckedTable, code: Code, { record, line }: RowFault): Wording {
  const { quote, escape: escaper, delimiter } = table.syntax;
  const cell = reader.bytes(record, record.ends.length - 1);
  const last = line + lineEnds(record.bytes);
  const lines = last === line ? `line ${grouped(line)} was` : `lines ${grouped(line)} to ${grouped(last)} were`;
  const unchecked = table.unreadable ? "no row was checked" : `${lines} not checked`;
  const remedies = [
    onlyIf("to keep a quote as text", byHand(`quote the cell and double it: ${quote}5${quote}${quote} nail${quote}`)),
    ...(delimiter === "\t" ? [onlyIf("if the file never quotes its cells", setDialect({ quote: "" }))] : []),
  ];
  const usesBackslash = !escaper && cell.slice(0, 10_000).includes(`\\${quote}`);
  const hint = (cause: string | undefined): Hint =>
    usesBackslash
      ? because("the file escapes quotes with a backslash", {
          ...setDialect({ escape: "\\" }),
          otherwise: byHand("double each such quote instead"),
        })
      : { cause, remedies };
  if (code === "unclosed-quote") {
    return {
      message: `this quote is never closed, so ${unchecked}`,
      label: "opened here",
      hint: hint("add the closing quote, or check that the file was not cut short"),
    };
  }
  const spansLines = lineEnds(cell) > 0;
  return {
    headline: "a closing quote must end its cell",
    message: spansLines
      ? `this quote runs on to line ${grouped(last)}, where text follows the quote that closes it, so ${unchecked}`
      : `text follows the closing quote, so ${unchecked}`,
    label: spansLines ? `opened here; ${unchecked}` : `text follows the closing quote; ${unchecked}`,
    hint: hint(spansLines ? "this cell's own closing quote is probably missing" : undefined),
  };
}

export function strayQuoteWording(file: CheckedTable, cause: Cause, { record }: RowFault): Wording {
  const { quote } = file.table.syntax;
  const value = file.valueAt(record, cause.field);
  const written = quote + value.replaceAll(quote, quote + quote) + quote;
  return {
    headline: `${shownName(file, cause)} has quotes in unquoted cells`,
    message: `${quoted(value)} has a quote in it, but is not quoted`,
    label: "not quoted",
    hint: because("it was read as text", { edit: { kind: "quote", written } }),
  };
}

export function swallowedRowsWording(
  { reader, table }: CheckedTable,
  field: number,
  { record, line }: RowFault,
): Wording {
  const { quote } = table.syntax;
  const first = line + reader.position(record, field).lines;
  const last = first + lineEnds(reader.bytes(record, field));
  const lines = last === first + 1 ? `line ${grouped(last)}` : `lines ${grouped(first + 1)} to ${grouped(last)}`;
  return {
    headline: "a quoted cell seems to have swallowed rows",
    standsAlone: true,
    message: `this quote closes only on line ${grouped(last)}, so what looks like rows on ${lines} was read as part of the cell, and not checked`,
    label: `opened here; swallows ${lines}`,
    hint: either(
      onlyIf(
        "if the two quotes are text",
        byHand(`quote each of their cells and double the quote: ${quote}5${quote}${quote} nail${quote}`),
      ),
      onlyIf("if the file never quotes its cells", setDialect({ quote: "" })),
    ),
  };
}
