import type { Code } from "../../findings/codes.js";
import type { Wording } from "../../findings/notice.js";
import { grouped } from "../../platform/text.js";
import type { Subject } from "../subject.js";
import type { Fault } from "../tally.js";
import { schemaAdvice } from "./advice.js";

function lineEnds(bytes: string): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === "\n" || (bytes[at] === "\r" && bytes[at + 1] !== "\n")) count++;
  }
  return count;
}

/** Words `bad-quote` and `unclosed-quote`. The record ends with the cell whose quote went wrong. */
export function brokenQuoteWording(
  { reader, model, table }: Subject,
  code: Code,
  { record, line }: Fault,
  inHeader: boolean,
): Wording {
  const { quote, escape: escaper, delimiter } = table.syntax;
  const cell = reader.bytes(record, record.ends.length - 1);
  const last = line + lineEnds(record.bytes);
  const lines = last === line ? `line ${grouped(line)} was` : `lines ${grouped(line)} to ${grouped(last)} were`;
  const unchecked = inHeader ? "no row was checked" : `${lines} not checked`;
  const doubled = `to keep a quote as text, quote the cell and double it: ${quote}5${quote}${quote} nail${quote}`;
  const noQuoting =
    delimiter === "\t" ? `; if the file never quotes its cells, ${schemaAdvice(model, "dialect", { quote: "" })}` : "";
  const usesBackslash = !escaper && cell.slice(0, 10_000).includes(`\\${quote}`);
  const backslash = usesBackslash
    ? `the file escapes quotes with a backslash; ${schemaAdvice(model, "dialect", { escape: "\\" })}`
    : undefined;
  if (code === "unclosed-quote") {
    const hint = backslash ?? `add the closing quote, or check that the file was not cut short; ${doubled}${noQuoting}`;
    return { message: `this quote is never closed, so ${unchecked}`, label: "opened here", hint };
  }
  const spansLines = lineEnds(cell) > 0;
  return {
    headline: "a closing quote must end its cell",
    message: spansLines
      ? `this quote runs on to line ${grouped(last)}, where text follows the quote that closes it, so ${unchecked}`
      : `text follows the closing quote, so ${unchecked}`,
    label: spansLines ? `opened here; ${unchecked}` : `text follows the closing quote; ${unchecked}`,
    hint:
      backslash ?? `${spansLines ? "this cell's own closing quote is probably missing; " : ""}${doubled}${noQuoting}`,
  };
}
