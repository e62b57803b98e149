// The checks on a value that has passed its type. Each option family becomes one constraint with one finding code.
import type { Code } from "../findings/codes.js";
import { counted, listed, nearest, nfc, quoted, shorten, visible } from "../platform/text.js";
import {
  BeyondLimit,
  type Bound,
  type Bounds,
  type CellSpec,
  type CellType,
  type Complain,
  type Literal,
} from "./contract.js";
import { Pattern } from "./pattern.js";
import type { Screen } from "./screen.js";

export interface Constraint {
  readonly code: Code;
  readonly requirement: string;
  holds(value: unknown, text: string): boolean;
  problem(value: unknown): string;
  hint?(text: string): string | undefined;
  /** Undefined when no screen can vouch for it. */
  screens(): Screen[] | undefined;
  mayRunAway?(): boolean;
}

const NO_LIMIT = 2 ** 31 - 1;
/** The type's own screens take care of bounds. */
const screenedByType = (): Screen[] => [];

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

function range(type: CellType, { lower, upper }: Bounds<unknown>): Constraint | undefined {
  if (lower.length + upper.length === 0) return undefined;
  const keeps = (value: unknown, bound: Bound<unknown>, direction: number): boolean => {
    const order = (type.compare?.(value, bound.value) ?? NaN) * direction;
    return order > 0 || (order === 0 && !bound.exclusive);
  };
  const tightest = (bounds: readonly Bound<unknown>[], direction: number): Bound<unknown> | undefined =>
    bounds.find((bound) =>
      bounds.every((other) =>
        keeps(bound.value, { ...other, exclusive: other.exclusive && !bound.exclusive }, direction),
      ),
    ) ?? bounds[0];
  const [low, high] = [tightest(lower, 1), tightest(upper, -1)];
  const [above, below] = type.kind === "number" || type.kind === "duration" ? ["above", "below"] : ["after", "before"];
  const floor =
    low && (low.exclusive ? `${above} ${low.text}` : `${low.text} or ${above === "above" ? "more" : "later"}`);
  const ceiling =
    high && (high.exclusive ? `${below} ${high.text}` : `${high.text} or ${above === "above" ? "less" : "earlier"}`);
  const closed = low && high && !low.exclusive && !high.exclusive;
  return {
    code: "range",
    requirement: closed
      ? `be from ${low.text} to ${high.text}`
      : `be ${[floor, ceiling].filter(Boolean).join(" and ")}`,
    holds(value) {
      for (const bound of lower) if (!keeps(value, bound, 1)) return false;
      for (const bound of upper) if (!keeps(value, bound, -1)) return false;
      return true;
    },
    problem(value) {
      if ([...lower, ...upper].some((bound) => Number.isNaN(type.compare?.(value, bound.value)))) {
        return "cannot be placed within the bounds";
      }
      if (low && !keeps(value, low, 1)) {
        return low.exclusive ? `is not ${above} ${low.text}` : `is ${below} the minimum, ${low.text}`;
      }
      return high?.exclusive ? `is not ${below} ${high.text}` : `is ${above} the maximum, ${high?.text}`;
    },
    screens: screenedByType,
  };
}

function multiple(spec: CellSpec, type: CellType, { multipleOf }: Bounds<unknown>): Constraint | undefined {
  if (multipleOf === undefined) return undefined;
  return {
    code: "multiple-of",
    requirement: `be a multiple of ${spec.multipleOf?.text}`,
    holds: (value) => type.isMultiple?.(value, multipleOf) === true,
    problem: () => `is not a multiple of ${spec.multipleOf?.text}`,
    screens: screenedByType,
  };
}

function length(
  { minLength: least = 0, maxLength: most = NO_LIMIT }: CellSpec,
  type: CellType,
  complain: Complain,
): Constraint | undefined {
  if (least === 0 && most === NO_LIMIT) return undefined;
  if (least > most) complain(["minLength"], `minLength (${least}) is above maxLength (${most}), so no value can pass`);
  const unit = type.kind === "text" ? "character" : "item";
  const measure = (value: unknown): number => type.length?.(value) ?? 0;
  const span = least === most ? "exactly" : least === 0 ? "at most" : most === NO_LIMIT ? "at least" : `${least} to`;
  return {
    code: "length",
    requirement: `have ${span} ${counted(most === NO_LIMIT ? least : most, unit)}`,
    holds(value) {
      const size = measure(value);
      return size >= least && size <= most;
    },
    problem: (value) =>
      `has ${counted(measure(value), unit)}, ${measure(value) < least ? `fewer than ${least}` : `more than ${most}`}`,
    hint: (text) =>
      /^\d+$/.test(text) && text.length < least
        ? "a spreadsheet may have dropped leading zeros; export the column as text"
        : undefined,
    screens: () =>
      type.kind === "text"
        ? [{ kind: "length", least: Math.min(least, NO_LIMIT), most: Math.min(most, NO_LIMIT) }]
        : undefined,
  };
}

/** Columns often share a pattern, and compiling one is costly. */
const patterns = new Map<string, Pattern>();
const MAX_CACHED_PATTERNS = 200;

export function patternOf(source: string): Pattern {
  if (patterns.size >= MAX_CACHED_PATTERNS) patterns.clear();
  const found = patterns.get(source) ?? new Pattern(nfc(source));
  patterns.set(source, found);
  return found;
}

function matching({ pattern: source }: CellSpec): Constraint | undefined {
  if (source === undefined) return undefined;
  const pattern = patternOf(source);
  const shown = visible(shorten(source, 120));
  return {
    code: "pattern",
    requirement: `match ${shown}`,
    holds: (_, text) => pattern.test(nfc(text)),
    problem: () => `does not match ${shown}`,
    hint(text) {
      if (pattern.backtracks) return undefined;
      const near = [text.trim(), text.toUpperCase(), text.toLowerCase(), /^\d+$/.test(text) ? `0${text}` : text].find(
        (each) => pattern.test(each),
      );
      return near === undefined ? undefined : `${quoted(near)} would match`;
    },
    screens: () => pattern.screens(),
    mayRunAway: () => pattern.backtracks,
  };
}

function membership(spec: CellSpec, type: CellType, complain: Complain): Constraint | undefined {
  if (!spec.enum) return undefined;
  const keys = new Set<string>();
  for (const [index, literal] of spec.enum.entries()) {
    const value = readLiteral(type, literal);
    if (value !== undefined) keys.add(type.key(value));
    else if (!spec.missingValues.includes(literal.text)) {
      complain(["enum", index], `${quoted(literal.text)} in the enum is not ${type.noun}`);
    }
  }
  const members = spec.enum.map(({ text }) => text);
  const shown = listed(
    members.map((text) => (type.kind === "text" ? quoted(text) : visible(text))),
    "or",
  );
  return {
    code: "enum",
    requirement: `be ${members.length > 1 ? "one of " : ""}${shown}`,
    holds: (value) => keys.has(type.key(value)),
    problem: () => `is not ${members.length > 1 ? "one of " : ""}${shown}`,
    hint(text) {
      const near = type.kind === "text" ? nearest(text.trim(), members) : undefined;
      return near === undefined ? undefined : `did you mean ${quoted(near)}?`;
    },
    // The column screens an enum as a whole, by its members' text.
    screens: () => undefined,
  };
}

export function constraintsOf(
  spec: CellSpec,
  type: CellType,
  bounds: Bounds<unknown>,
  complain: Complain,
): Constraint[] {
  const all = [
    range(type, bounds),
    multiple(spec, type, bounds),
    length(spec, type, complain),
    matching(spec),
    membership(spec, type, complain),
  ];
  return all.filter((constraint) => constraint !== undefined);
}
