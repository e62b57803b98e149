import { LOOP_VALUES, PREFIX_MASKS } from "../layout";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const PLUS = 43;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const COLON = 58;
export const LOWER_CASE = 0x20;
const CRLF = 0x0a0d;
const MIXER: u64 = 0x9e3779b97f4a7c15;

export function byteAt(address: i32): i32 {
  return <i32>load<u8>(address);
}

export function isDigit(byte: i32): bool {
  return <u32>(byte - ZERO) < 10;
}

export function isWithin(code: i32, low: i32, high: i32): bool {
  return <u32>(code - low) <= <u32>(high - low);
}

export function isLineEnd(byte: i32): bool {
  return byte === LF || byte === CR;
}

export function isCrlf(address: i32): bool {
  return <i32>load<u16>(address) === CRLF;
}

export function lanesWithin(bytes: v128, low: i32, high: i32): v128 {
  return i8x16.le_u(i8x16.sub(bytes, i8x16.splat(<i8>low)), i8x16.splat(<i8>(high - low)));
}

/** Passes a vector through memory, so that a loop keeps it in a register. */
export function pinned(vector: v128): v128 {
  v128.store(LOOP_VALUES, vector);
  return v128.load(LOOP_VALUES);
}

export function positions(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

/** The 16 bytes at an address, with those from `length` (0 to 16) on set to zero. */
export function loadPrefix(address: i32, length: i32): v128 {
  return v128.and(v128.load(address), v128.load(PREFIX_MASKS + 16 - length));
}

function mix(hash: u64, bytes: v128): u64 {
  const low = (hash ^ <u64>i64x2.extract_lane(bytes, 0)) * MIXER;
  const high = (low ^ (low >> 29) ^ <u64>i64x2.extract_lane(bytes, 1)) * MIXER;
  return high ^ (high >> 32);
}

export function hashBytes(start: i32, length: i32, seed: i32): u32 {
  let hash = ((<u64>seed) << 32) | <u64>length;
  let done = 0;
  for (; length - done > 16; done += 16) hash = inline.always(mix(hash, v128.load(start + done)));
  return <u32>((inline.always(mix(hash, loadPrefix(start + done, length - done))) * MIXER) >> 32);
}

export function equalBytes(left: i32, right: i32, length: i32): bool {
  let done = 0;
  for (; length - done > 16; done += 16) {
    if (v128.any_true(v128.xor(v128.load(left + done), v128.load(right + done)))) return false;
  }
  const same = i8x16.bitmask(i8x16.eq(v128.load(left + done), v128.load(right + done)));
  return ctz(~same) >= length - done;
}

/** Copies forwards in whole vectors, so it may write up to 16 bytes too many. */
export function copyLoosely(to: i32, from: i32, length: i32): void {
  let done = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < length);
}
