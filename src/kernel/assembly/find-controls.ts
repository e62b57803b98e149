// Finds control characters other than tab, CR and LF.
import { lanesWithin, pinned, SPACE } from "./bytes";
import { isDelimiter } from "./dialect";

const CHUNK = 64;
const DELETE = 0x7f;
/** In UTF-8, U+0080 to U+009F are this byte and their own number. */
const C1_LEAD = 0xc2;

/** Is zero in each lane that holds a control character or the lead of one. `lift` moves tab, CR and LF out of range. */
function zeroAtControls(bytes: v128, lift: v128, lastControl: v128, del: v128, lead: v128): v128 {
  const aboveControls = i8x16.sub_sat_u(v128.or(bytes, i8x16.swizzle(lift, bytes)), lastControl);
  return i8x16.min_u(aboveControls, i8x16.min_u(v128.xor(bytes, del), v128.xor(bytes, lead)));
}

/** The address of the first one from `start` on, or `end`. */
export function findControl(start: i32, end: i32): i32 {
  const lift = pinned(i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 32, 0, 0, 32, 0, 0));
  const lastControl = pinned(i8x16.splat(<i8>(SPACE - 1)));
  const del = pinned(i8x16.splat(<i8>DELETE));
  const lead = pinned(i8x16.splat(<i8>C1_LEAD));
  for (let chunk = start; chunk < end; chunk += CHUNK) {
    const a = inline.always(zeroAtControls(v128.load(chunk), lift, lastControl, del, lead));
    const b = inline.always(zeroAtControls(v128.load(chunk, 16), lift, lastControl, del, lead));
    const c = inline.always(zeroAtControls(v128.load(chunk, 32), lift, lastControl, del, lead));
    const d = inline.always(zeroAtControls(v128.load(chunk, 48), lift, lastControl, del, lead));
    if (i8x16.all_true(i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d)))) continue;
    for (let at = chunk; at < min(chunk + CHUNK, end); at += 16) {
      const bytes = v128.load(at);
      // That byte also leads the no-break space, £ and °.
      const harmless = v128.andnot(i8x16.eq(bytes, lead), lanesWithin(v128.load(at, 1), 0x80, 0x9f));
      const found = i8x16.eq(inline.always(zeroAtControls(bytes, lift, lastControl, del, lead)), i8x16.splat(0));
      for (let bits = i8x16.bitmask(v128.andnot(found, harmless)); bits; bits &= bits - 1) {
        const control = at + ctz(bits);
        if (load<i8>(control) < 0 || !isDelimiter(control)) return min(control, end);
      }
    }
  }
  return end;
}
