// The hash table that one partition of keys passes through. A slot holds a hash and the address of the stored key.
import { ENTRY_HEADER, FIND_ABSENT, FIND_PRESENT, HIT_COUNT, HIT_SIZE, REMEMBER, STORED_HEADER } from "../layout";
import { copyLoosely, equalBytes } from "./bytes";

let slots = 0;
let slotMask = 0;
let stored = 0;
let storeTop = 0;
let storeEnd = 0;
let full = false;

export function resetKeyTable(slotsAt: i32, slotCount: i32, storeAt: i32, storeSize: i32): void {
  memory.fill(slotsAt, 0, slotCount << 3);
  slots = slotsAt;
  slotMask = slotCount - 1;
  stored = 0;
  storeTop = storeAt;
  storeEnd = storeAt + storeSize;
  full = false;
}

/**
 * Runs entries through the table. Each repeated, present or absent key, as the mode asks, goes to `hits`.
 * Once the table is full, entries that it cannot settle move to the front of the input for another round;
 * their size in bytes is returned.
 */
export function absorb(start: i32, end: i32, firstLine: f64, mode: i32, hits: i32): i32 {
  const table = slots;
  const mask = slotMask;
  const isStoring = mode < FIND_ABSENT;
  let hitCount = 0;
  let unsettled = start;
  for (let entry = start, length = 0; entry < end; entry += ENTRY_HEADER + length) {
    const hash = load<i32>(entry);
    const line = firstLine + <f64>load<i32>(entry, 4);
    length = load<i32>(entry, 8);
    let slot = hash & mask;
    let key = load<i32>(table + (slot << 3), 4);
    while (key) {
      const alike = load<i32>(table + (slot << 3)) === hash && load<i32>(key, 8) === length;
      if (alike && equalBytes(key + STORED_HEADER, entry + ENTRY_HEADER, length)) break;
      slot = (slot + 1) & mask;
      key = load<i32>(table + (slot << 3), 4);
    }
    if (key) {
      if (mode === REMEMBER || mode === FIND_ABSENT) continue;
    } else {
      if (isStoring && (stored > mask >> 1 || storeTop + STORED_HEADER + length > storeEnd)) full = true;
      if (full) {
        memory.copy(unsettled, entry, ENTRY_HEADER + length);
        unsettled += ENTRY_HEADER + length;
        continue;
      }
      if (mode === FIND_PRESENT) continue;
      if (isStoring) {
        store<i32>(table + (slot << 3), hash);
        store<i32>(table + (slot << 3), storeTop, 4);
        store<f64>(storeTop, line);
        store<i32>(storeTop, length, 8);
        inline.always(copyLoosely(storeTop + STORED_HEADER, entry + ENTRY_HEADER, length));
        storeTop += STORED_HEADER + length;
        stored++;
        continue;
      }
    }
    const hit = hits + hitCount++ * HIT_SIZE;
    store<f64>(hit, line);
    store<f64>(hit, key ? load<f64>(key) : 0, 8);
    store<f64>(hit, <f64>(entry - start), 16);
  }
  store<i32>(HIT_COUNT, hitCount);
  return unsettled - start;
}
