// Values into vectors: from a column's cells, and one at a time from JavaScript.

import type { Instant } from "../../types/calendar.js";
import type { Decimal } from "../../types/decimal.js";
import type { ValueReader } from "../../types/screen.js";
import { MISSING, TRUE, UNSURE } from "../cell-flags.js";
import type { Kernel } from "../kernel.js";
import { CELL_SPANS } from "../layout.js";
import { MAX_DECIMALS } from "../operations.js";
import { installDates } from "../screens/dates.js";
import type { InstalledScreen } from "../screens/installed.js";
import { setSpelling } from "../screens/numbers.js";
import { installStableText } from "../screens/patterns.js";
import { TextSet } from "../screens/text-set.js";

/** A text that is in kernel memory already. */
type Span = readonly [start: number, end: number];

/** It is not at address 0, since the byte before a text is looked at too. */
const NO_TEXT: Span = [1, 1];

/** Returns the call that turns a vector of cells into one of values, and leaves unsure those that it cannot read. */
export function installReader(kernel: Kernel, reader: ValueReader): InstalledScreen {
  const { call } = kernel;
  if (reader.kind === "text") return installStableText(kernel);
  if (reader.kind === "instant") return installDates(kernel, reader.syntax);
  if (reader.kind === "number") {
    const { syntax } = reader;
    if (!syntax) return call.flagAll;
    return (vector, count) => {
      setSpelling(kernel, syntax);
      call.toNumbers(vector, count);
    };
  }
  const words = [...reader.words.keys()];
  const all = TextSet.ofCells(kernel, words);
  const yes = TextSet.ofCells(
    kernel,
    words.filter((word) => reader.words.get(word)),
  );
  return (vector, count) => {
    call.screenSet(vector, count, all.slots, all.mask);
    call.markMembers(vector, count, yes.slots, yes.mask);
  };
}

/** Its digits without the point, and how many are decimals; or undefined if no vector can hold it. */
function digitsOf(value: Decimal | Instant): [digits: number, decimals: number] | undefined {
  if ("seconds" in value) {
    const { seconds, fraction } = value;
    if (fraction === "") return [seconds, 0];
    const isShort = fraction.length <= MAX_DECIMALS;
    return isShort
      ? [Number(BigInt(seconds) * 10n ** BigInt(fraction.length) + BigInt(fraction)), fraction.length]
      : undefined;
  }
  const { sign, digits, exponent } = value;
  if (digits === "") return sign === 0 ? [0, 0] : undefined;
  if (digits.length > MAX_DECIMALS || exponent > MAX_DECIMALS || exponent < -MAX_DECIMALS) return undefined;
  return exponent < 0n ? [sign * Number(digits), -Number(exponent)] : [sign * Number(`${digits}e${exponent}`), 0];
}

/** `value` is a span, true or false, a decimal or an instant; undefined if it is missing, and null if it is not known. */
export function setValue(kernel: Kernel, vector: number, index: number, value: unknown): void {
  const isSpan = Array.isArray(value);
  kernel.words.set(isSpan ? (value as unknown as Span) : NO_TEXT, ((vector + CELL_SPANS) >> 2) + index * 2);
  const number = typeof value === "object" && value && !isSpan ? digitsOf(value as Decimal | Instant) : undefined;
  const isSure = isSpan || number !== undefined || value === false;
  kernel.bytes[vector + index] = value === undefined ? MISSING : value === true ? TRUE : isSure ? 0 : UNSURE;
  if (number) kernel.call.setNumber(vector, index, ...number, 0);
}
