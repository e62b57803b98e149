import { BYTE_CLASS, DELIMITER, EXACT_POWERS, HIDDEN_STARTS, PAD, POWERS_OF_TEN, PREFIX_MASKS, QUOTE } from "../layout";
import { byteAt, equalBytes, SPACE, TAB } from "./bytes";

/** Bytes are -1, and lengths 0, for what the dialect lacks. */
export let quoteByte = -1;
export let escapeByte = -1;
export let delimiterLength = 1;
export let commentLength = 0;
/** Any run of padding divides cells. Its first byte is the delimiter, and the rest is the next cell's padding. */
export let isAligned = false;

/** The caller has written the delimiter and the comment mark to their places. */
export function configure(quote: i32, escaper: i32, delimiterBytes: i32, commentBytes: i32, aligned: bool): void {
  isAligned = aligned;
  quoteByte = quote;
  escapeByte = escaper;
  delimiterLength = delimiterBytes;
  commentLength = commentBytes;
  memory.fill(PREFIX_MASKS, 255, 16);
  for (let at = 0, power: f64 = 1; at < EXACT_POWERS; at++, power *= 10) store<f64>(at << 3, power, POWERS_OF_TEN);
  memory.fill(HIDDEN_STARTS, 1, SPACE + 1);
  memory.fill(HIDDEN_STARTS + 0xe1, 1, 3);
  store<u8>(HIDDEN_STARTS + 0xc2, 1);
  store<u8>(HIDDEN_STARTS + 0xef, 1);
  memory.fill(BYTE_CLASS, 0, 256);
  store<u8>(BYTE_CLASS + SPACE, PAD);
  store<u8>(BYTE_CLASS + TAB, PAD);
  if (delimiterBytes === 1 && !aligned) store<u8>(BYTE_CLASS + byteAt(DELIMITER), 0);
  if (quote >= 0) store<u8>(BYTE_CLASS + quote, QUOTE);
}

export function classAt(address: i32): i32 {
  return <i32>load<u8>(byteAt(address), BYTE_CLASS);
}

export function isDelimiter(address: i32): bool {
  if (isAligned) return classAt(address) === PAD;
  return byteAt(address) === byteAt(DELIMITER) && equalBytes(address, DELIMITER, delimiterLength);
}
