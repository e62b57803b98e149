// A column's bounds and step, read as values of its type.

import { quoted, visible } from "../platform/text.js";
import {
  BeyondLimit,
  type Bound,
  type Bounds,
  type CellSpec,
  type CellType,
  type Complain,
  type Literal,
} from "./contract.js";

export function readLiteral(type: CellType, { text, isString }: Literal): unknown {
  try {
    return (isString || !type.literal ? type.parse(text) : undefined) ?? type.literal?.(text);
  } catch (error) {
    if (error instanceof BeyondLimit) return undefined;
    throw error;
  }
}

export function readBounds(spec: CellSpec, type: CellType, complain: Complain): Bounds<unknown> {
  const compare = (left: unknown, right: unknown): number => type.compare?.(left, right) ?? NaN;
  const read = (
    option: string,
    literal: Literal | undefined,
    exclusive = false,
  ): (Bound<unknown> & { option: string })[] => {
    if (!literal) return [];
    const value = readLiteral(type, literal);
    if (value !== undefined && compare(value, value) === 0) {
      return [{ value, exclusive, text: visible(literal.text), option }];
    }
    complain([option], `${option} must be ${type.noun}, and ${quoted(literal.text)} is not`);
    return [];
  };
  const lower = [
    ...read("min", spec.min),
    ...read("exclusiveMin", spec.exclusiveMin, true),
    ...read("type", type.limits?.[0]),
  ];
  const upper = [
    ...read("max", spec.max),
    ...read("exclusiveMax", spec.exclusiveMax, true),
    ...read("type", type.limits?.[1]),
  ];
  for (const low of lower) {
    for (const high of upper) {
      const order = compare(low.value, high.value);
      if (!(order > 0 || (order === 0 && (low.exclusive || high.exclusive)))) continue;
      const name = ({ option, text }: typeof low): string =>
        `${option === "type" ? `the limit of ${spec.type}` : option} (${text})`;
      complain(
        [low.option === "type" ? high.option : low.option],
        `${name(low)} is ${order ? "above" : "equal to"} ${name(high)}, so no value can pass`,
      );
    }
  }
  const [step] = read("multipleOf", spec.multipleOf);
  const isPositive = step && compare(step.value, type.literal?.("0")) > 0 && type.isMultiple?.(step.value, step.value);
  if (step && !isPositive) complain(["multipleOf"], "multipleOf must be a finite number above 0");
  return { lower, upper, multipleOf: isPositive ? step.value : undefined };
}
