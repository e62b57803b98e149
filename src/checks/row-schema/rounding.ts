// The validator compares doubles. A cell whose rounding could change its answer is not shown to it.

import type { RowSchema } from "../../schema/row-schema.js";
import { BeyondLimit } from "../../types/contract.js";
import { formatDecimal, parseDecimal } from "../../types/decimal.js";
import { isWhole } from "../../types/json-schema/whole-numbers.js";

/** So many digits always come back from a double as they went in. */
const EXACT_LENGTH = 15;

function exactly(text: string): string {
  const value = parseDecimal(text);
  return value ? formatDecimal(value) : text;
}

/** Returns a function that throws for such a cell, given its text and its double. */
export function roundingGuard({ written, hasSteps }: RowSchema["numbers"]): (text: string, value: number) => void {
  const constants = new Map<number, string[]>();
  for (const text of written) constants.set(Number(text), [...(constants.get(Number(text)) ?? []), exactly(text)]);
  const areAllExact = written.every((text) => exactly(text) === exactly(String(Number(text))));
  return (text, value) => {
    if (areAllExact && text.length <= EXACT_LENGTH && !/e/i.test(text)) return;
    const [decimal, own] = [parseDecimal(text), exactly(text)];
    // Rounding keeps the order of two numbers, unless it makes them equal.
    const meetsConstant = constants.get(value)?.some((constant) => constant !== own);
    const isRounded = own !== exactly(String(value));
    const becomesWhole = decimal && !isWhole(decimal) && !(value % 1);
    if (meetsConstant || (isRounded && (hasSteps || becomesWhole))) {
      throw new BeyondLimit("has a number with more digits than this part of the schema can be checked to");
    }
  };
}
