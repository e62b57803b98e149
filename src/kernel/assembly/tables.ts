import { MISSING, UNSURE } from "../cell-flags";
import {
  CELL_SPANS,
  FLAGGED,
  RECORD_FIRST,
  RECORD_LAST,
  RECORD_LINE,
  SEPARATORS,
  STRAY_COUNT,
  STRAYS,
} from "../layout";

export function separator(index: i32): i32 {
  return load<i32>(index << 2, SEPARATORS);
}

export function firstSeparator(record: i32): i32 {
  return load<i32>(record << 2, RECORD_FIRST);
}

export function lastSeparator(record: i32): i32 {
  return load<i32>(record << 2, RECORD_LAST);
}

export function linesAbove(record: i32): i32 {
  return load<i32>(record << 2, RECORD_LINE);
}

/** Ends a record at separator `last`. Both bytes of a CRLF are separators, so the next record starts one later. */
export function endRecord(record: i32, last: i32, crlf: bool, lines: i32): void {
  store<i32>(record << 2, last, RECORD_LAST);
  store<i32>(record << 2, last + <i32>crlf, RECORD_FIRST + 4);
  store<i32>(record << 2, lines, RECORD_LINE + 4);
}

export function noteStray(cell: i32): void {
  const count = load<i32>(STRAY_COUNT);
  if (count > 0 && load<i32>((count - 1) << 2, STRAYS) === cell) return;
  store<i32>(count << 2, cell, STRAYS);
  store<i32>(STRAY_COUNT, count + 1);
}

export function forgetStraysAfter(cell: i32): void {
  let count = load<i32>(STRAY_COUNT);
  while (count > 0 && load<i32>((count - 1) << 2, STRAYS) > cell) count--;
  store<i32>(STRAY_COUNT, count);
}

export function cellStart(cells: i32, index: i32): i32 {
  return load<i32>(cells + (index << 3), CELL_SPANS);
}

export function cellEnd(cells: i32, index: i32): i32 {
  return load<i32>(cells + (index << 3), CELL_SPANS + 4);
}

export function setSpan(cells: i32, index: i32, start: i32, end: i32): void {
  store<i32>(cells + (index << 3), start, CELL_SPANS);
  store<i32>(cells + (index << 3), end, CELL_SPANS + 4);
}

export function flagsOf(cells: i32, index: i32): i32 {
  return <i32>load<u8>(cells + index);
}

export function setFlags(cells: i32, index: i32, flags: i32): void {
  store<u8>(cells + index, flags);
}

/** A quick pass lists the cells that it leaves to a slower one, which may shorten the list as it goes. */
export function listedAt(position: i32): i32 {
  return load<i32>(position << 2, FLAGGED);
}

export function list(position: i32, index: i32): void {
  store<i32>(position << 2, index, FLAGGED);
}

/** Leaves a cell to the TypeScript type. A missing cell has no value to judge. */
export function doubt(cells: i32, index: i32): void {
  const flags = load<u8>(cells + index);
  if (!(flags & MISSING)) store<u8>(cells + index, flags | UNSURE);
}
