// How a block was saved: its line ends, its quotes and its lines beyond ASCII.
import { FLAGGED } from "../../kernel/layout.js";
import type { Block } from "./block.js";

/** In the order that the kernel counts them. */
export const LINE_ENDS = ["lf", "crlf", "cr"] as const;
export type LineEnd = (typeof LINE_ENDS)[number];

/** For each kind of line end that records close with: how many do, and the first of them. */
export function lineEnds(block: Block): { kind: LineEnd; count: number; first: number }[] {
  const { kernel } = block;
  kernel.call.countLineEnds(block.records - Number(block.isUnended));
  return LINE_ENDS.map((kind, at) => ({
    kind,
    count: kernel.word(FLAGGED, at * 2),
    first: kernel.word(FLAGGED, at * 2 + 1),
  })).filter(({ count }) => count > 0);
}

/** How many lines have more than ASCII, and the first of them, from 0. */
export function linesBeyondAscii(block: Block): { count: number; first: number } {
  const count = block.kernel.call.countLinesBeyondAscii(block.start(0), block.start(block.records));
  return { count, first: block.kernel.word(FLAGGED) };
}

/** The cells that have no quotes if `all` must, or else needless ones: how many there are, and the first. */
export function misquotedCells(
  block: Block,
  all: boolean,
): { count: number; record: number; field: number } | undefined {
  const { kernel } = block;
  const { quote } = kernel.syntax;
  if (!all && (quote === "" || !block.bytes.includes(quote.charCodeAt(0)))) return undefined;
  const count = kernel.call.countMisquoted(block.records, Number(all));
  return count > 0 ? { count, record: kernel.word(FLAGGED), field: kernel.word(FLAGGED, 1) } : undefined;
}
