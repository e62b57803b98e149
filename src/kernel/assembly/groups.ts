// Totals the rows of each group, so that a rule can be screened on the totals. Entries are laid out as layout.ts says.
import { FAILED, MISSING, TRUE, UNSURE } from "../cell-flags";
import {
  ENTRY_HEADER,
  IS_SUSPECT,
  RECORD_CAPACITY,
  SUSPECT_BITS,
  TOTAL_SIZE,
  VECTOR_DETAILS,
  WRITTEN,
} from "../layout";
import { LEAST, SUM } from "../operations";
import { byteAt, copyLoosely, equalBytes, hashBytes } from "./bytes";
import { align, alignedOrder, digitsOf, jointError, leftDigits, rightDigits, setExact, UNORDERED } from "./numbers";
import { cellEnd, cellStart, flagsOf, list, listedAt, setFlags } from "./tables";

const KEY_LENGTH = 4;
const LENGTH = 8;
const TOTAL_ERROR = 8;
const TOTAL_DECIMALS = 12;
const TOTAL_FLAGS = 15;

// Lists of vectors, a word for each: what rows are grouped by, and what is totalled. `joins` has a byte for each total.
let members = 0;
let memberCount = 0;
let totals = 0;
let totalCount = 0;
let joins = 0;

export function setGrouping(membersAt: i32, memberNumber: i32, totalsAt: i32, totalNumber: i32, joinsAt: i32): void {
  members = membersAt;
  memberCount = memberNumber;
  totals = totalsAt;
  totalCount = totalNumber;
  joins = joinsAt;
}

function keyOf(entry: i32): i32 {
  return entry + ENTRY_HEADER + totalCount * TOTAL_SIZE;
}

function endOf(entry: i32): i32 {
  return entry + ENTRY_HEADER + load<i32>(entry, LENGTH);
}

function suspect(entry: i32): void {
  store<i32>(entry, load<i32>(entry, KEY_LENGTH) | IS_SUSPECT, KEY_LENGTH);
}

/** Writes a text after its length, which is -1 if it is missing, and returns its end. */
function writeMember(at: i32, vector: i32, index: i32): i32 {
  const isMissing = flagsOf(vector, index) & MISSING;
  const length = isMissing ? 0 : cellEnd(vector, index) - cellStart(vector, index);
  store<i32>(at, length - isMissing);
  inline.always(copyLoosely(at + 4, cellStart(vector, index), length));
  return at + 4 + length;
}

function flagsOfKey(index: i32): i32 {
  let flags = 0;
  for (let member = 0; member < memberCount; member++) flags |= flagsOf(load<i32>(members + (member << 2)), index);
  return flags;
}

/** Starts an entry with a row's key and its hash, and returns the key's end. */
function writeKey(entry: i32, index: i32, seed: i32): i32 {
  let at = keyOf(entry);
  // The hash is of the cells themselves: bytes that were only just stored are slow to load.
  let hash = seed;
  for (let member = 0; member < memberCount; member++) {
    const vector = load<i32>(members + (member << 2));
    const start = at + 4;
    at = inline.always(writeMember(at, vector, index));
    hash = inline.always(hashBytes(cellStart(vector, index), at - start, hash));
  }
  store<i32>(entry, hash);
  store<i32>(entry, at - keyOf(entry), KEY_LENGTH);
  return at;
}

/**
 * Writes an entry for each row that `when` does not rule out. Its rows must agree on `value`, if there is one. Returns
 * the end of the output. WRITTEN gets FAILED if a row's key cannot be read, and UNSURE if one could not be worked out.
 */
export function emitGroups(when: i32, value: i32, count: i32, seed: i32, out: i32): i32 {
  let entry = out;
  let unkeyed = 0;
  for (let index = 0; index < count; index++) {
    let doubts = flagsOf(when, index);
    if (!(doubts & (TRUE | UNSURE))) continue;
    const keyFlags = inline.always(flagsOfKey(index));
    if (keyFlags & UNSURE) {
      unkeyed |= keyFlags & FAILED ? FAILED : UNSURE;
      continue;
    }
    let end = inline.always(writeKey(entry, index, seed));
    for (let at = 0; at < totalCount; at++) {
      const vector = load<i32>(totals + (at << 2));
      const total = entry + ENTRY_HEADER + at * TOTAL_SIZE;
      store<f64>(total, digitsOf(vector, index));
      store<i64>(total, load<i64>(vector + (index << 3), VECTOR_DETAILS), TOTAL_ERROR);
      store<u8>(total, flagsOf(vector, index), TOTAL_FLAGS);
      doubts |= flagsOf(vector, index);
    }
    if (value) {
      end = inline.always(writeMember(end, value, index));
      doubts |= flagsOf(value, index);
    }
    if (doubts & UNSURE) suspect(entry);
    store<i32>(entry, end - entry - ENTRY_HEADER, LENGTH);
    entry = end;
  }
  store<i32>(WRITTEN, unkeyed);
  return entry;
}

/** Returns false if it cannot tell which of two numbers to keep. */
function joinTotal(own: i32, other: i32, join: i32): bool {
  if (byteAt(other + TOTAL_FLAGS)) return true;
  let takesOther = byteAt(own + TOTAL_FLAGS) !== 0;
  if (!takesOther) {
    const error = <f64>load<f32>(own, TOTAL_ERROR) + <f64>load<f32>(other, TOTAL_ERROR);
    const ownDecimals = byteAt(own + TOTAL_DECIMALS);
    const decimals = inline.always(
      align(load<f64>(own), ownDecimals, load<f64>(other), byteAt(other + TOTAL_DECIMALS), error),
    );
    if (join === SUM) {
      store<f64>(own, leftDigits + rightDigits);
      store<f32>(own, <f32>jointError, TOTAL_ERROR);
      store<u8>(own, decimals, TOTAL_DECIMALS);
      return true;
    }
    const order = inline.always(alignedOrder());
    if (order === UNORDERED) return false;
    takesOther = order === (join === LEAST ? 1 : -1);
  }
  if (takesOther) v128.store(own, v128.load(other));
  return true;
}

function join(group: i32, entry: i32, keyLength: i32): void {
  const rest = endOf(entry) - keyOf(entry) - keyLength;
  let isSure = !((load<i32>(group, KEY_LENGTH) | load<i32>(entry, KEY_LENGTH)) & IS_SUSPECT);
  if (rest > 0) isSure = isSure && equalBytes(keyOf(group) + keyLength, keyOf(entry) + keyLength, rest);
  for (let at = 0; isSure && at < totalCount; at++) {
    const offset = ENTRY_HEADER + at * TOTAL_SIZE;
    isSure = inline.always(joinTotal(group + offset, entry + offset, byteAt(joins + at)));
  }
  if (!isSure) suspect(group);
}

/** Leaves one entry for each group at `out`, and returns their end. `slots` has room for twice as many as there can be. */
export function foldGroups(start: i32, end: i32, out: i32, slots: i32, slotCount: i32): i32 {
  memory.fill(slots, 0, slotCount << 2);
  let to = out;
  for (let entry = start; entry < end; entry = endOf(entry)) {
    const hash = load<i32>(entry);
    const keyLength = load<i32>(entry, KEY_LENGTH) & ~IS_SUSPECT;
    let slot = hash & (slotCount - 1);
    let group = load<i32>(slots + (slot << 2));
    while (group) {
      const isAlike = load<i32>(group) === hash && (load<i32>(group, KEY_LENGTH) & ~IS_SUSPECT) === keyLength;
      if (isAlike && inline.always(equalBytes(keyOf(group), keyOf(entry), keyLength))) break;
      slot = (slot + 1) & (slotCount - 1);
      group = load<i32>(slots + (slot << 2));
    }
    if (group) inline.always(join(group, entry, keyLength));
    else {
      store<i32>(slots + (slot << 2), to);
      inline.always(copyLoosely(to, entry, endOf(entry) - entry));
      to += endOf(entry) - entry;
    }
  }
  return to;
}

/**
 * Fills the vectors of `totals` from as many groups as they hold, and `hashes` with theirs. Marks the groups that are
 * suspect already. Returns the entry that it stopped before, and leaves the number of the others in WRITTEN.
 */
export function loadGroups(start: i32, end: i32, hashes: i32, suspects: i32): i32 {
  let index = 0;
  let entry = start;
  for (; entry < end && index < RECORD_CAPACITY; entry = endOf(entry)) {
    if (load<i32>(entry, KEY_LENGTH) & IS_SUSPECT) {
      mark(suspects, load<i32>(entry));
      continue;
    }
    for (let at = 0; at < totalCount; at++) {
      const vector = load<i32>(totals + (at << 2));
      const total = entry + ENTRY_HEADER + at * TOTAL_SIZE;
      setFlags(vector, index, byteAt(total + TOTAL_FLAGS));
      setExact(vector, index, load<f64>(total), byteAt(total + TOTAL_DECIMALS));
      store<f32>(vector + (index << 3), load<f32>(total, TOTAL_ERROR), VECTOR_DETAILS);
    }
    store<i32>(hashes + (index++ << 2), load<i32>(entry));
  }
  store<i32>(WRITTEN, index);
  return entry;
}

/** The set of suspects has a bit for each hash, after a word that is 1 if any is set. */
function byteOfHash(suspects: i32, hash: i32): i32 {
  return suspects + 4 + ((hash & ((1 << SUSPECT_BITS) - 1)) >> 3);
}

function mark(suspects: i32, hash: i32): void {
  store<i32>(suspects, 1);
  store<u8>(byteOfHash(suspects, hash), byteAt(byteOfHash(suspects, hash)) | (1 << (hash & 7)));
}

export function markListed(hashes: i32, listed: i32, suspects: i32): void {
  for (let position = 0; position < listed; position++) mark(suspects, load<i32>(hashes + (listedAt(position) << 2)));
}

/** Lists the rows that may be in a suspect group. `scratch` has room for any one entry. */
export function listSuspects(count: i32, seed: i32, suspects: i32, scratch: i32): i32 {
  let listed = 0;
  for (let index = 0; index < count; index++) {
    if (!(flagsOfKey(index) & UNSURE)) {
      writeKey(scratch, index, seed);
      if (!(byteAt(byteOfHash(suspects, load<i32>(scratch))) & (1 << (load<i32>(scratch) & 7)))) continue;
    }
    list(listed++, index);
  }
  return listed;
}
