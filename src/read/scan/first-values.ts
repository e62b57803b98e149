import { Kernel } from "../../kernel/kernel.js";
import { BLANK, COMMENTED, UNCLOSED_QUOTE } from "../../kernel/record-kinds.js";
import type { Syntax } from "../../kernel/syntax.js";
import { ANY_SHAPE, BlockReader, type ReadLimits } from "./block-reader.js";

/** The trimmed values of a text's first rows. It has a kernel of its own, so no block that is in use is disturbed. */
export function firstValues(text: Buffer, syntax: Syntax, limits: ReadLimits, most: number): string[][] {
  const kernel = Kernel.acquire();
  const rows: string[][] = [];
  try {
    for (const block of new BlockReader(kernel, syntax, ANY_SHAPE, limits).blocksOf(text)) {
      for (let record = 0; record < block.records; record++) {
        const kind = block.kind(record);
        if (kind === UNCLOSED_QUOTE || rows.length === most) return rows;
        if (kind === COMMENTED || (kind === BLANK && block.cellCount(record) === 1)) continue;
        rows.push(block.values(record).map((cell) => cell.trim()));
      }
    }
    return rows;
  } finally {
    kernel.release();
  }
}
