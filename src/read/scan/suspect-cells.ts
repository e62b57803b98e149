// The cells of a block that hold what they probably should not: a stray quote, a control character, or whole rows.
import { FLAGGED, RECORD_FIRST, RECORD_LAST, STRAY_COUNT, STRAYS } from "../../kernel/layout.js";
import { REGULAR } from "../../kernel/record-kinds.js";
import type { Block } from "./block.js";

/** Visits the cells of regular records that hold a quote but are not quoted. */
export function eachStrayQuote(block: Block, visit: (record: number, field: number) => void): void {
  const { kernel } = block;
  for (let index = 0, record = 0, strays = kernel.word(STRAY_COUNT); index < strays; index++) {
    const separator = kernel.word(STRAYS, index);
    while (record < block.records && kernel.word(RECORD_LAST, record) < separator) record++;
    if (record >= block.records) break;
    if (block.kind(record) === REGULAR) visit(record, separator - kernel.word(RECORD_FIRST, record) - 1);
  }
}

/** Visits the cells of regular records that hold a control character other than a tab or a line end. */
export function eachControl(block: Block, visit: (record: number, field: number) => void): void {
  const { call } = block.kernel;
  const end = block.start(block.records);
  let [record, field] = [0, 0];
  for (let at = call.findControl(block.start(0), end); at < end; at = call.findControl(at, end)) {
    for (; block.start(record + 1) <= at; record++) field = 0;
    if (block.kind(record) !== REGULAR) {
      at = block.start(record + 1);
      continue;
    }
    while (block.cellEnd(record, field) <= at) field++;
    // It may be part of a delimiter of several bytes.
    const isInCell = at >= block.cellStart(record, field);
    if (isInCell) visit(record, field);
    at = isInCell ? block.cellEnd(record, field) : block.cellStart(record, field);
  }
}

/** Visits the cells of several lines, in those records where one of them holds at least so many delimiters. */
export function eachCellOfRows(block: Block, delimiters: number, visit: (record: number, field: number) => void): void {
  const { kernel } = block;
  if (block.line(block.records) - block.firstLine === block.records) return;
  const count = kernel.call.listRowsWithinCells(block.records, delimiters);
  for (let at = 0; at < count; at++) {
    const record = kernel.word(FLAGGED, at);
    for (let field = 0; field < block.cellCount(record); field++) {
      if (/[\r\n]/.test(block.written(record, field))) visit(record, field);
    }
  }
}
