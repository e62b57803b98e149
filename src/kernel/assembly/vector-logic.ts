// Operations on vectors of any kind. A row is UNSURE, or else MISSING, or else has a value. A vector of text has a
// span that can be read in every row. The output is never one of the operands.
import { FAILED, MISSING, TRUE, UNSURE } from "../cell-flags";
import { CELL_SPANS, VECTOR_DETAILS } from "../layout";
import { flagsOf, list, setFlags } from "./tables";

export const NO_VALUE = MISSING | UNSURE;

function lanesWith(flags: v128, flag: i32): v128 {
  return i8x16.ne(v128.and(flags, i8x16.splat(<i8>flag)), i8x16.splat(0));
}

function flagWhere(lanes: v128, flag: i32, otherwise: v128): v128 {
  return v128.bitselect(i8x16.splat(<i8>flag), otherwise, lanes);
}

function copyRow(to: i32, toIndex: i32, from: i32, fromIndex: i32): void {
  setFlags(to, toIndex, flagsOf(from, fromIndex));
  store<i64>(to + (toIndex << 3), load<i64>(from + (fromIndex << 3), CELL_SPANS), CELL_SPANS);
  store<i64>(to + (toIndex << 3), load<i64>(from + (fromIndex << 3), VECTOR_DETAILS), VECTOR_DETAILS);
}

/** Takes a kept column's cells as text. Only one that has no value of its type is UNSURE, unless `keepsDoubts`. */
export function loadCells(out: i32, cells: i32, count: i32, keepsDoubts: bool): void {
  memory.copy(out + CELL_SPANS, cells + CELL_SPANS, count << 3);
  for (let base = 0; base < count; base += 16) {
    const flags = v128.load(cells + base);
    const doubts = v128.and(flags, i8x16.splat(<i8>(keepsDoubts ? UNSURE : 0)));
    const readable = flagWhere(lanesWith(flags, MISSING), MISSING, doubts);
    v128.store(out + base, flagWhere(lanesWith(flags, FAILED), FAILED | UNSURE, readable));
  }
}

/** Moves the rows down by `shift`, 0 or 1. Nothing is known of the row above the block. */
export function copyVector(out: i32, vector: i32, count: i32, shift: i32): void {
  inline.always(copyRow(out, 0, vector, 0));
  setFlags(out, 0, UNSURE);
  memory.copy(out + shift, vector, count);
  memory.copy(out + CELL_SPANS + (shift << 3), vector + CELL_SPANS, count << 3);
  memory.copy(out + VECTOR_DETAILS + (shift << 3), vector + VECTOR_DETAILS, count << 3);
}

export function repeatFirstRow(vector: i32, count: i32): void {
  const value = v128.load64_splat(vector, CELL_SPANS);
  const details = v128.load64_splat(vector, VECTOR_DETAILS);
  memory.fill(vector, <u8>flagsOf(vector, 0), count);
  for (let at = vector; at < vector + (count << 3); at += 16) {
    v128.store(at, value, CELL_SPANS);
    v128.store(at, details, VECTOR_DETAILS);
  }
}

/** Gives each missing row the value of the one above it. */
export function fillDown(vector: i32, count: i32): void {
  for (let index = 1; index < count; index++) {
    if ((flagsOf(vector, index) & NO_VALUE) === MISSING) inline.always(copyRow(vector, index, vector, index - 1));
  }
}

/** Gives a row the flags of its two operands if either has no value. */
export function flagWhereNoOperands(out: i32, left: i32, right: i32, count: i32): void {
  for (let base = 0; base < count; base += 16) {
    const flags = v128.and(v128.or(v128.load(left + base), v128.load(right + base)), i8x16.splat(<i8>NO_VALUE));
    v128.store(out + base, v128.bitselect(flags, v128.load(out + base), lanesWith(flags, NO_VALUE)));
  }
}

export function present(out: i32, vector: i32, count: i32): void {
  for (let base = 0; base < count; base += 16) {
    const flags = v128.load(vector + base);
    const truth = v128.andnot(i8x16.splat(<i8>TRUE), lanesWith(flags, MISSING));
    v128.store(out + base, flagWhere(lanesWith(flags, UNSURE), UNSURE, truth));
  }
}

export function negation(out: i32, vector: i32, count: i32): void {
  for (let base = 0; base < count; base += 16) {
    const flags = v128.load(vector + base);
    v128.store(out + base, v128.xor(flags, v128.andnot(i8x16.splat(<i8>TRUE), lanesWith(flags, NO_VALUE))));
  }
}

/** "or" if `decisive` is TRUE, and "and" if it is 0. As in the exact path, the left side is asked first. */
export function logical(out: i32, left: i32, right: i32, count: i32, decisive: i32): void {
  const deciding = i8x16.splat(<i8>decisive);
  for (let base = 0; base < count; base += 16) {
    const one = v128.load(left + base);
    const other = v128.load(right + base);
    const open = flagWhere(lanesWith(v128.or(one, other), MISSING), MISSING, i8x16.splat(<i8>(decisive ^ TRUE)));
    const byRight = flagWhere(lanesWith(other, UNSURE), UNSURE, flagWhere(i8x16.eq(other, deciding), decisive, open));
    v128.store(
      out + base,
      flagWhere(lanesWith(one, UNSURE), UNSURE, flagWhere(i8x16.eq(one, deciding), decisive, byRight)),
    );
  }
}

/** An unknown condition takes the second way. */
export function choose(out: i32, condition: i32, first: i32, second: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    const flags = flagsOf(condition, index);
    inline.always(copyRow(out, index, second + ((first - second) & -(<i32>(flags === TRUE))), index));
    if (flags & UNSURE) setFlags(out, index, UNSURE);
  }
}

/** Lists the rows of a condition that are not surely true or unknown, and returns how many there are. */
export function listNotHolding(vector: i32, count: i32): i32 {
  let listed = 0;
  for (let base = 0; base < count; base += 16) {
    const flags = v128.load(vector + base);
    let bits = i8x16.bitmask(v128.or(i8x16.eq(flags, i8x16.splat(0)), lanesWith(flags, UNSURE)));
    for (; bits && base + ctz(bits) < count; bits &= bits - 1) list(listed++, base + ctz(bits));
  }
  return listed;
}

/** Makes a row FAILED and UNSURE where it is so in `cells`: an expression is not evaluated on such a row. */
export function failWhereFailed(vector: i32, cells: i32, count: i32): void {
  for (let base = 0; base < count; base += 16) {
    const failed = lanesWith(v128.load(cells + base), FAILED);
    v128.store(vector + base, flagWhere(failed, FAILED | UNSURE, v128.load(vector + base)));
  }
}
