// Other encodings to UTF-8. Each function returns how far it has read, and leaves the end of its output in WRITTEN.
import { LEADS_PAIR, PAIRS, WRITTEN } from "../layout";
import { byteAt } from "./bytes";

const NEVER_UTF8 = 0xff;
const SURROGATE_BITS = 0xfc00;
const HIGH_SURROGATE = 0xd800;
const LOW_SURROGATE = 0xdc00;

/** It stops at the first character that the table lacks, or that the input ends in the middle of. */
export function decodeCodePage(start: i32, end: i32, out: i32, table: i32, keepsAscii: bool): i32 {
  let at = start;
  let to = out;
  while (at < end) {
    if (keepsAscii && byteAt(at) < 0x80) {
      let high = 0;
      for (; !high && at < end; at += 16, to += 16) {
        v128.store(to, v128.load(at));
        high = i8x16.bitmask(v128.load(at));
      }
      const tooMany = max(16 - ctz(high | 0x10000), at - end);
      at -= tooMany;
      to -= tooMany;
      if (at === end) break;
    }
    let entry = load<i32>(table + (byteAt(at) << 2));
    let size = 1;
    if (entry === LEADS_PAIR) {
      entry = at + 1 < end ? load<i32>(table + ((<i32>load<u16>(at)) << 2), PAIRS) : 0;
      size = 2;
    }
    if (!entry) break;
    store<i32>(to, entry);
    to += entry >>> 24;
    at += size;
  }
  store<i32>(WRITTEN, to);
  return at;
}

function unitAt(address: i32, isBigEndian: bool): i32 {
  return isBigEndian ? (byteAt(address) << 8) | byteAt(address + 1) : <i32>load<u16>(address);
}

/** The six bits from `shift` up as a continuation byte, in the given place of a word. */
function continuation(code: i32, shift: i32, place: i32): i32 {
  return (0x80 | ((code >> shift) & 0x3f)) << (place << 3);
}

/** It stops only before a character that the input ends in the middle of. A lone surrogate becomes a bad byte. */
export function decodeUtf16(start: i32, end: i32, out: i32, isBigEndian: bool): i32 {
  let at = start;
  let to = out;
  while (at + 2 <= end) {
    const unit = inline.always(unitAt(at, isBigEndian));
    if (unit < 0x80) {
      const loaded = v128.load(at);
      const units = isBigEndian ? v128.or(i16x8.shl(loaded, 8), i16x8.shr_u(loaded, 8)) : loaded;
      v128.store(to, i8x16.narrow_i16x8_u(units, units));
      const plain = min(ctz(i16x8.bitmask(i16x8.gt_u(units, i16x8.splat(0x7f))) | 0x100), (end - at) >> 1);
      at += plain << 1;
      to += plain;
      continue;
    }
    if (unit < 0x800) {
      store<i32>(to, 0xc0 | (unit >> 6) | continuation(unit, 0, 1));
      to += 2;
    } else if ((unit & 0xf800) !== HIGH_SURROGATE) {
      store<i32>(to, 0xe0 | (unit >> 12) | continuation(unit, 6, 1) | continuation(unit, 0, 2));
      to += 3;
    } else if (unit < LOW_SURROGATE && at + 4 > end) break;
    else if (unit < LOW_SURROGATE && (unitAt(at + 2, isBigEndian) & SURROGATE_BITS) === LOW_SURROGATE) {
      at += 2;
      const code = 0x10000 + ((unit - HIGH_SURROGATE) << 10) + unitAt(at, isBigEndian) - LOW_SURROGATE;
      store<i32>(
        to,
        0xf0 | (code >> 18) | continuation(code, 12, 1) | continuation(code, 6, 2) | continuation(code, 0, 3),
      );
      to += 4;
    } else store<u8>(to++, NEVER_UTF8);
    at += 2;
  }
  store<i32>(WRITTEN, to);
  return at;
}
