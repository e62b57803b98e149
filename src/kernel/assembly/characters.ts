// Characters in UTF-8.
import { byteAt, CR, isWithin, lanesWithin, loadPrefix, SPACE, TAB } from "./bytes";

export function isContinuation(byte: i32): bool {
  return (byte & 0xc0) === 0x80;
}

export function lengthOfCode(code: i32): i32 {
  return 1 + <i32>(code >= 0x80) + <i32>(code >= 0x800);
}

/** The character at an address, if it is well formed and has at most three bytes; else -1. */
export function codeAt(address: i32): i32 {
  const lead = byteAt(address);
  if (lead < 0x80) return lead;
  if (!isWithin(lead, 0xc2, 0xef) || !isContinuation(byteAt(address + 1))) return -1;
  const two = ((lead & 0x1f) << 6) | (byteAt(address + 1) & 0x3f);
  if (lead < 0xe0) return two;
  const three = (two << 6) | (byteAt(address + 2) & 0x3f);
  return isContinuation(byteAt(address + 2)) && three >= 0x800 ? three : -1;
}

/** What JavaScript trims, and matches with \s. */
export function isSpace(code: i32): bool {
  if (code < 0xa0) return code === SPACE || isWithin(code, TAB, CR);
  if (code < 0x2000) return code === 0xa0 || code === 0x1680;
  const isOdd = code === 0x202f || code === 0x205f || code === 0x3000 || code === 0xfeff;
  return isOdd || code <= 0x200a || isWithin(code, 0x2028, 0x2029);
}

/** Printable ASCII is no space, and most cells start and end with it. */
function mayBeSpace(address: i32): bool {
  return load<i8>(address) <= SPACE;
}

export function skipSpaces(start: i32, end: i32): i32 {
  let at = start;
  while (at < end && mayBeSpace(at) && isSpace(codeAt(at))) at += lengthOfCode(codeAt(at));
  return min(at, end);
}

export function skipSpacesBack(start: i32, end: i32): i32 {
  let at = end;
  while (at > start && mayBeSpace(at - 1)) {
    let lead = at - 1;
    while (lead > start && isContinuation(byteAt(lead))) lead--;
    if (!isSpace(codeAt(lead))) break;
    at = lead;
  }
  return at;
}

export function countCharacters(start: i32, end: i32): i32 {
  let length = end - start;
  for (let at = start; at < end; at += 16) {
    length -= popcnt(i8x16.bitmask(lanesWithin(inline.always(loadPrefix(at, min(end - at, 16))), 0x80, 0xbf)));
  }
  return length;
}
