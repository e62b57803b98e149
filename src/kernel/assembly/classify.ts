// Sorts scanned records into the regular ones, whose cells get checked, and the rest.

import {
  DELIMITER,
  FEWEST_CELLS,
  ODD_COUNT,
  ODD_RECORDS,
  PAD,
  RECORD_FIRST,
  RECORD_KIND,
  RECORD_LAST,
  RECORD_ROW,
  REGULAR_FIRST,
  REGULAR_RECORD,
} from "../layout";
import { BLANK, MAX_COLUMNS, OVERSIZED, REGULAR, WRONG_LENGTH } from "../record-kinds";
import { byteAt, pinned, SPACE } from "./bytes";
import { classAt, delimiterLength, isDelimiter, quoteByte } from "./dialect";
import { firstSeparator, lastSeparator, separator } from "./tables";

function isBlank(start: i32, end: i32): bool {
  let at = start;
  while (at < end) {
    if (isDelimiter(at)) at += delimiterLength;
    else if (classAt(at) === PAD) at++;
    else return false;
  }
  return true;
}

export function isBlankRecord(record: i32): bool {
  return isBlank(separator(firstSeparator(record)) + 1, separator(lastSeparator(record)));
}

/** Whether any cell between two separators of one record holds something. */
function holdsData(first: i32, from: i32, to: i32): bool {
  for (let index = from; index < to; index++) {
    const start = separator(index) + (index === first ? 1 : delimiterLength);
    const end = separator(index + 1);
    const emptyQuotes = end - start === 2 && byteAt(start) === quoteByte && byteAt(start + 1) === quoteByte;
    if (!emptyQuotes && !isBlank(start, end)) return true;
  }
  return false;
}

/** 1 if a record starts as a blank one may. */
function mayBeBlank(record: i32, delimiter: i32): i32 {
  const head = byteAt(separator(firstSeparator(record)) + 1);
  return <i32>(head <= SPACE) | <i32>(head === delimiter);
}

/** Enters records four at a time for as long as they are plainly regular, and returns the first that may not be. */
function passPlainRecords(from: i32, records: i32, cells: i32, maxBytes: i32, odd: i32, uncounted: i32): i32 {
  const delimiter = byteAt(DELIMITER);
  const width = pinned(i32x4.splat(cells));
  const rowsBehind = pinned(i32x4.splat(uncounted));
  const step = pinned(i32x4.splat(4));
  let numbers = i32x4.add(i32x4.splat(from), i32x4(0, 1, 2, 3));
  let record = from;
  for (; record + 4 <= records; record += 4) {
    const firsts = v128.load(record << 2, RECORD_FIRST);
    if (!i32x4.all_true(i32x4.eq(i32x4.sub(v128.load(record << 2, RECORD_LAST), firsts), width))) break;
    if (load<i32>(record, RECORD_KIND)) break;
    if (separator(lastSeparator(record + 3)) - separator(firstSeparator(record)) > maxBytes) break;
    const early = inline.always(mayBeBlank(record, delimiter)) | inline.always(mayBeBlank(record + 1, delimiter));
    const late = inline.always(mayBeBlank(record + 2, delimiter)) | inline.always(mayBeBlank(record + 3, delimiter));
    if (early | late) break;
    v128.store(record << 2, i32x4.sub(numbers, rowsBehind), RECORD_ROW);
    v128.store((record - odd) << 2, i32x4.shl(firsts, 2), REGULAR_FIRST);
    v128.store((record - odd) << 2, numbers, REGULAR_RECORD);
    numbers = i32x4.add(numbers, step);
  }
  return record;
}

/**
 * A regular record has `minCells` to `maxCells` cells, and nothing in those from `emptyFrom` on. A blank line that
 * starts before the address `blanksAreValuesUntil` is regular too, and with `shortRows` so is a record that ends
 * before `emptyFrom`. Returns the number of regular records.
 */
export function classify(
  records: i32,
  minCells: i32,
  maxCells: i32,
  emptyFrom: i32,
  shortRows: bool,
  maxBytes: i32,
  blanksAreValuesUntil: i32,
): i32 {
  let odd = 0;
  // Blank rows and comments are odd, and do not count as data rows either.
  let uncounted = 0;
  let fewest = MAX_COLUMNS;
  for (let record = 0; record < records; record++) {
    if (maxCells <= emptyFrom && !(record & 3))
      record = passPlainRecords(record, records, maxCells, maxBytes, odd, uncounted);
    if (record === records) break;
    const first = firstSeparator(record);
    const last = lastSeparator(record);
    const start = separator(first) + 1;
    const end = separator(last);
    const cells = last - first;
    let kind = <i32>load<u8>(record, RECORD_KIND);
    if (end - start > maxBytes || cells > MAX_COLUMNS) kind = OVERSIZED;
    if (kind === REGULAR) {
      if (isBlank(start, end) && !(cells === 1 && start < blanksAreValuesUntil)) kind = BLANK;
      else if (shortRows && cells < emptyFrom) fewest = min(fewest, cells);
      else if (cells < minCells || cells > maxCells) kind = WRONG_LENGTH;
      else if (cells > emptyFrom && holdsData(first, first + emptyFrom, last)) kind = WRONG_LENGTH;
    }
    store<i32>(record << 2, record - uncounted, RECORD_ROW);
    if (kind === REGULAR) {
      store<i32>((record - odd) << 2, first << 2, REGULAR_FIRST);
      store<i32>((record - odd) << 2, record, REGULAR_RECORD);
    } else {
      store<u8>(record, kind, RECORD_KIND);
      store<i32>(odd++ << 2, record, ODD_RECORDS);
      uncounted += <i32>(kind >= BLANK);
      if (kind === OVERSIZED) break;
    }
  }
  store<i32>(records << 2, records - uncounted, RECORD_ROW);
  store<i32>(ODD_COUNT, odd);
  store<i32>(FEWEST_CELLS, fewest);
  return records - odd;
}

/** Whether any regular record has something in this field. */
export function hasData(regular: i32, field: i32): bool {
  for (let index = 0; index < regular; index++) {
    const record = load<i32>(index << 2, REGULAR_RECORD);
    const first = firstSeparator(record);
    if (holdsData(first, first + field, min(first + field + 1, lastSeparator(record)))) return true;
  }
  return false;
}
