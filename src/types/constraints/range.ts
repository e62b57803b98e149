import type { Bound, Bounds, CellType } from "../contract.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

function withinBounds(type: CellType, { lower, upper }: Bounds<unknown>): Constraint | undefined {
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
    isBound: true,
  };
}

export const range: ConstraintEntry = {
  code: "range",
  options: {
    min: { takes: "value", description: "The lowest value allowed." },
    max: { takes: "value", description: "The highest value allowed." },
    exclusiveMin: { takes: "value", description: "Values must be above this." },
    exclusiveMax: { takes: "value", description: "Values must be below this." },
  },
  create: (_spec, type, _complain, bounds) => withinBounds(type, bounds),
};
