// Faults in how a block is written, which need no schema to find.

import type { Code } from "../../findings/codes.js";
import { BAD_QUOTE, BLANK, UNCLOSED_QUOTE, WRONG_LENGTH } from "../../kernel/record-kinds.js";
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
  const wholeRow: Bucket[] = [];
  block.eachOddRecord((record) => {
    const kind = block.kind(record);
    const code = RECORD_CODES[kind];
    if (!code) return;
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
  });
}

export function checkStructure(block: Block, tally: Tally, plan: Plan): void {
  noteOddRecords(block, tally, plan);
  const strays: Bucket[] = [];
  block.eachStrayQuote((record, field) => {
    strays[field] ??= tally.bucket("stray-quote", field);
    tally.note(strays[field], block, record);
  });
  for (const field of plan.binding.unnamed) factsOf(tally.facts, field).hasValue ||= block.hasData(field);
  for (const { record, field } of block.undecodable.cells) tally.note(tally.bucket("encoding", field), block, record);
}
