// Faults in how a block is written, which need no schema to find.

import type { Code } from "../../findings/codes.js";
import {
  BAD_QUOTE,
  BLANK,
  COMMENTED,
  ODD_COUNT,
  ODD_RECORDS,
  RECORD_FIRST,
  RECORD_LAST,
  REGULAR,
  STRAY_COUNT,
  STRAYS,
  UNCLOSED_QUOTE,
  WRONG_LENGTH,
} from "../../kernel/layout.js";
import { isUtf8 } from "../../platform/bytes.js";
import type { Block } from "../../read/scan/block.js";
import type { Plan } from "../plan.js";
import { type Bucket, factsOf, NONE, type Tally } from "../tally.js";

export const RECORD_CODES: Readonly<Record<number, Code>> = {
  [WRONG_LENGTH]: "row-length",
  [BAD_QUOTE]: "bad-quote",
  [UNCLOSED_QUOTE]: "unclosed-quote",
  [BLANK]: "blank-row",
};

function noteOddRecords(block: Block, tally: Tally, { shape, binding }: Plan): void {
  const { kernel } = block;
  const wholeRow: Bucket[] = [];
  for (let index = 0; index < kernel.word(ODD_COUNT); index++) {
    const record = kernel.word(ODD_RECORDS, index);
    const kind = block.kind(record);
    const code = RECORD_CODES[kind];
    if (!code) continue;
    const cells = block.cellCount(record);
    if (kind === WRONG_LENGTH && cells === binding.width && shape.minCells > cells) {
      tally.untrailedLine ??= block.line(record);
    }
    // The scanner ends a record with the cell whose quote went wrong.
    if (kind === BAD_QUOTE || kind === UNCLOSED_QUOTE) tally.note(tally.bucket(code, cells - 1), block, record);
    else {
      wholeRow[kind] ??= tally.bucket(code, NONE);
      tally.note(wholeRow[kind], block, record);
    }
  }
}

function noteStrayQuotes(block: Block, tally: Tally): void {
  const { kernel } = block;
  const buckets: Bucket[] = [];
  const strays = kernel.word(STRAY_COUNT);
  for (let index = 0, record = 0; index < strays; index++) {
    const separator = kernel.word(STRAYS, index);
    while (record < block.records && kernel.word(RECORD_LAST, record) < separator) record++;
    if (record >= block.records) break;
    if (block.kind(record) !== REGULAR) continue;
    const field = separator - kernel.word(RECORD_FIRST, record) - 1;
    buckets[field] ??= tally.bucket("stray-quote", field);
    tally.note(buckets[field], block, record);
  }
}

/** Returns, for each field, the cell-table indexes of the cells that are not UTF-8. */
function noteBadBytes(block: Block, tally: Tally): Map<number, number[]> {
  const { bytes } = block.kernel;
  const found = new Map<number, number[]>();
  for (let record = 0, index = -1; record < block.records; record++) {
    const kind = block.kind(record);
    if (kind === REGULAR) index++;
    if (kind === COMMENTED || kind === UNCLOSED_QUOTE) continue;
    for (let field = 0; field < block.cellCount(record); field++) {
      const end = block.cellEnd(record, field);
      let at = block.cellStart(record, field);
      while (at < end && (bytes[at] as number) < 0x80) at++;
      if (at === end || isUtf8(bytes.subarray(at, end))) continue;
      tally.note(tally.bucket("encoding", field), block, record);
      if (kind !== REGULAR) continue;
      if (!found.has(field)) found.set(field, []);
      found.get(field)?.push(index);
    }
  }
  return found;
}

/** Returns the undecodable cells by field, if there are any. */
export function checkStructure(block: Block, tally: Tally, plan: Plan): Map<number, number[]> | undefined {
  noteOddRecords(block, tally, plan);
  noteStrayQuotes(block, tally);
  for (const field of plan.binding.unnamed) {
    factsOf(tally.facts, field).hasValue ||= block.kernel.call.hasData(block.regular, field) !== 0;
  }
  return block.isUtf8 ? undefined : noteBadBytes(block, tally);
}
