// Each operation on vectors, as a call into the kernel.

import type { DateField, Operation } from "../../expressions/vector.js";
import { MIB } from "../../platform/sizes.js";
import { TRUE } from "../cell-flags.js";
import { type Kernel, Region } from "../kernel.js";
import {
  ABOVE,
  BELOW,
  DAY_OF,
  DAYS_SINCE_1970,
  EQUAL,
  MONTH_OF,
  SPELT_BYTES,
  WEEKDAY_OF,
  YEAR_OF,
} from "../operations.js";
import { setSpelling } from "../screens/numbers.js";
import { installStableText, PatternTables } from "../screens/patterns.js";
import { TextSet } from "../screens/text-set.js";
import { setValue } from "./values.js";

/** Fills the vector `out`, which is none of the operands. */
export type Step = (out: number, count: number, ...operands: number[]) => void;

const FIELDS: Readonly<Record<DateField, number>> = {
  year: YEAR_OF,
  month: MONTH_OF,
  day: DAY_OF,
  weekday: WEEKDAY_OF,
  days: DAYS_SINCE_1970,
};
/** What one step may write for one block. */
const MAX_TEXT_BYTES = 4 * MIB;
/** Two shorter texts are within the limit on `concat`, so no row passes that unseen. */
const LONG_TEXT = MIB / 2;

/** `value` is as for `setValue`, or a text. */
export function installConstant(kernel: Kernel, value: unknown): Step {
  const stored = typeof value !== "string" ? value : /[\ud800-\udfff]/u.test(value) ? null : kernel.store(value);
  return (out, count) => {
    setValue(kernel, out, 0, stored);
    kernel.call.repeatFirstRow(out, count);
  };
}

/** A step that changes a copy of its first operand. */
export const inPlace =
  ({ call }: Kernel, change: Step): Step =>
  (out, count, first = 0, ...others) => {
    call.copyVector(out, first, count, 0);
    change(out, count, ...others);
  };

/** A step that writes as much new text as its operands have. It lasts until the step's next block. */
function writingText(
  kernel: Kernel,
  write: (vector: number, count: number, text: number, other: number) => void,
): Step {
  const [region, unsure] = [new Region(kernel), installConstant(kernel, null)];
  return inPlace(kernel, (out, count, other = 0) => {
    const size = kernel.call.measureText(out, count) + (other && kernel.call.measureText(other, count));
    const hasLong = (vector: number): boolean => vector !== 0 && kernel.call.longestText(vector, count) >= LONG_TEXT;
    if (size > MAX_TEXT_BYTES || (size >= LONG_TEXT && [out, other].some(hasLong))) unsure(out, count);
    else write(out, count, region.ensure(size), other);
  });
}

function textStep(kernel: Kernel, operation: Operation): Step | undefined {
  const { call } = kernel;
  switch (operation.name) {
    case "length":
      return inPlace(kernel, call.lengths);
    case "trim":
      return inPlace(kernel, call.trim);
    case "lower":
    case "upper": {
      const first = (operation.name === "lower" ? "A" : "a").charCodeAt(0);
      return writingText(kernel, (vector, count, text) => call.changeCase(vector, count, text, first));
    }
    case "substring":
      return inPlace(kernel, (out, count, places = 0, sizes = 0) => call.substring(out, places, sizes, count));
    case "concat": {
      const stable = installStableText(kernel);
      return writingText(kernel, (vector, count, text, other) => {
        call.append(vector, other, count, text);
        stable(vector, count);
      });
    }
    case "number":
      return inPlace(kernel, (out, count) => {
        setSpelling(kernel, { point: "." });
        call.toNumbers(out, count);
      });
    case "spell": {
      const region = new Region(kernel);
      return inPlace(kernel, (out, count) =>
        call.spell(out, count, region.ensure(count * SPELT_BYTES), Number(operation.isInstant)),
      );
    }
    case "among": {
      const { slots, mask } = TextSet.of(kernel, operation.texts);
      return inPlace(kernel, (out, count) => call.markMembers(out, count, slots, mask));
    }
    case "matches": {
      const tables = PatternTables.of(kernel, [operation.source], operation.isSearch);
      return inPlace(kernel, (out, count) => tables.run(out, call.listAll(count), 0));
    }
    default:
      return undefined;
  }
}

/** Undefined for an operation that reads something from outside the vectors. */
export function installOperation(kernel: Kernel, operation: Operation): Step | undefined {
  const { call } = kernel;
  switch (operation.name) {
    case "constant":
      return installConstant(kernel, operation.value);
    case "unsure":
      return installConstant(kernel, null);
    case "present":
      return (out, count, operand = 0) => call.present(out, operand, count);
    case "not":
      return (out, count, operand = 0) => call.negation(out, operand, count);
    case "and":
    case "or":
      return (out, count, left = 0, right = 0) =>
        call.logical(out, left, right, count, operation.name === "or" ? TRUE : 0);
    case "choose":
      return (out, count, condition = 0, first = 0, second = 0) => call.choose(out, condition, first, second, count);
    case "previous":
      return (out, count, operand = 0) => call.copyVector(out, operand, count, 1);
    case "fill-down":
      return inPlace(kernel, call.fillDown);
    case "add":
    case "multiply": {
      const combine = call[operation.name];
      return (out, count, left = 0, right = 0) => combine(out, left, right, count);
    }
    case "abs":
      return inPlace(kernel, call.absolute);
    case "days-to-seconds":
      return inPlace(kernel, call.daysToSeconds);
    case "date-field":
      return inPlace(kernel, (out, count) => call.dateField(out, count, FIELDS[operation.field]));
    case "compare": {
      const { holds, isText } = operation;
      const orders = (holds(-1) ? BELOW : 0) | (holds(0) ? EQUAL : 0) | (holds(1) ? ABOVE : 0);
      return (out, count, left = 0, right = 0) => call.compare(out, left, right, count, orders, Number(isText));
    }
    case "order":
      return (out, count, ...operands) => {
        kernel.bytes.fill(0, out, out + count);
        for (const [at, { isDescending, isText }] of operation.steps.entries()) {
          call.followOrder(out, operands[at] as number, count, isDescending ? -1 : 1, Number(isText));
        }
      };
    default:
      return textStep(kernel, operation);
  }
}
