// The text around a number that can surely be dropped: letters, spaces, and signs for money and units.
import { byteAt, isWithin, LOWER_CASE, POINT, SPACE } from "./bytes";
import { codeAt, lengthOfCode } from "./characters";

const LOWER_C = 99;
const LOWER_D = 100;
const LOWER_R = 114;

/** Whether what `skipAffix` last went over ends in a letter. */
export let endsInLetter = false;

function isAsciiLetter(code: i32): bool {
  return isWithin(code | LOWER_CASE, 97, 122);
}

function isLetter(code: i32): bool {
  if (code < 0x250) return code === 0xb5 || (code >= 0xc0 && code !== 0xd7 && code !== 0xf7);
  const isAlphabetic = isWithin(code, 0x3a3, 0x3c9) || isWithin(code, 0x400, 0x481) || isWithin(code, 0x621, 0x64a);
  return (
    isAlphabetic || isWithin(code, 0x30a1, 0x30fa) || isWithin(code, 0x4e00, 0x9fff) || isWithin(code, 0xac00, 0xd7a3)
  );
}

function isSymbol(code: i32): bool {
  // # $ % * /
  if (code < 0x80) return code === SPACE || isWithin(code, 35, 37) || code === 42 || code === 47;
  // The no-break space, ¢ £ ¥ ° ² ³
  if (code < 0x100) return isWithin(code, 0xa0, 0xa5) || isWithin(code, 0xb0, 0xb3);
  // Signs for money, then the narrow space, ‰, ฿, ℃, ％ and ￥
  const isOdd = code === 0x202f || code === 0x2030 || code === 0xe3f || code === 0x2103 || code === 0xff05;
  return isWithin(code, 0x20a0, 0x20c0) || isOdd || code === 0xffe5;
}

/** Whether the "r" at an address may end DR, CR or their like, which are a ledger's signs. */
function mayEndSign(start: i32, at: i32): bool {
  const before = byteAt(at - 1) | LOWER_CASE;
  if (before === POINT) return true;
  return (before === LOWER_C || before === LOWER_D) && !(at - start > 1 && isAsciiLetter(byteAt(at - 2)));
}

/** Before the digits, a point is part of the text only after a letter, as in "Rs.50". */
export function skipAffix(start: i32, end: i32, isAfter: bool): i32 {
  let wasLetter = false;
  let at = start;
  while (at < end) {
    const byte = byteAt(at);
    const code = byte < 0x80 ? byte : codeAt(at);
    const isInWord = code < 0x80 ? isAsciiLetter(code) : isLetter(code);
    if (code < 0 || !(isInWord || inline.always(isSymbol(code)) || (code === POINT && (isAfter || wasLetter)))) break;
    if ((code | LOWER_CASE) === LOWER_R && at > start && mayEndSign(start, at)) break;
    wasLetter = isInWord;
    at += lengthOfCode(code);
  }
  endsInLetter = wasLetter;
  return at;
}

/** Three capitals, which a sign may follow at once: "CHF-5". */
export function isCurrencyCode(start: i32, end: i32): bool {
  for (let at = start; at < end; at++) if (!isWithin(byteAt(at), 65, 90)) return false;
  return end - start === 3;
}
