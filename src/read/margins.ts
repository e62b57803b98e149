// The text above a table's rows and below them, which the rows' own reader passes over.

import type { Kernel } from "../kernel/kernel.js";
import { BAD_QUOTE, UNCLOSED_QUOTE } from "../kernel/record-kinds.js";
import type { Syntax } from "../kernel/syntax.js";
import type { Block } from "./scan/block.js";
import { ANY_SHAPE, BlockReader } from "./scan/block-reader.js";

/** No text has this delimiter, so a line of any length is one cell. */
const PLAIN_LINES: Syntax = { delimiter: "\0\x01\0", quote: "", escape: "", comment: "" };

/** Shows the records of a text block by block. No other block of the kernel may be in use. */
export function eachBlockOf(kernel: Kernel, text: Buffer, syntax: Syntax, visit: (block: Block) => void): void {
  if (text.length === 0) return;
  const reader = new BlockReader(kernel, syntax, ANY_SHAPE, { blockSize: text.length, maxRecordSize: text.length });
  for (const block of reader.blocksOf(text)) visit(block);
  // From a record with too many cells on, there are still lines to see.
  if (syntax !== PLAIN_LINES) eachBlockOf(kernel, text.subarray(reader.offset), PLAIN_LINES, visit);
}

/** How to cut titles and skipped lines into records. A quote in them need not close, and is then mere text. */
export function titleSyntax(kernel: Kernel, text: Buffer, syntax: Syntax): Syntax {
  if (syntax.quote === "" || !text.includes(syntax.quote)) return PLAIN_LINES;
  const quoted = { ...syntax, escape: "" };
  let isBroken = false;
  eachBlockOf(kernel, text, quoted, (block) =>
    block.eachOddRecord((record) => {
      isBroken ||= block.kind(record) === BAD_QUOTE || block.kind(record) === UNCLOSED_QUOTE;
    }),
  );
  return isBroken ? PLAIN_LINES : quoted;
}
