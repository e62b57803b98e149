// The constraints that a column's values suggest.
import type { Column } from "../types/column.js";
import { type Decimal, formatDecimal } from "../types/decimal.js";

const MAX_ENUM = 12;
/** A set of values is taken for closed only when each has come up about this often. */
const REPEATS_FOR_ENUM = 5;

interface Extreme {
  readonly value: unknown;
  readonly text: string;
}

export class Extent {
  count = 0;
  private lowest: Extreme | undefined;
  private highest: Extreme | undefined;
  private unordered = false;
  private shortest = Infinity;
  private longest = 0;
  private readonly distinct = new Set<unknown>();

  constructor(readonly column: Column) {}

  add(text: string): void {
    const { column } = this;
    const { type } = column;
    const value = column.isMissing(text) ? undefined : column.valueOf(text);
    if (value === undefined) return;
    this.count++;
    if (type.kind === "text") {
      const length = type.length?.(value) ?? 0;
      this.shortest = Math.min(this.shortest, length);
      this.longest = Math.max(this.longest, length);
      if (this.distinct.size <= MAX_ENUM) this.distinct.add(value);
    } else if (type.compare) {
      this.unordered ||= column.spec.nonFinite === true && !/\d/.test(text);
      if (!this.lowest || type.compare(value, this.lowest.value) < 0) this.lowest = { value, text };
      if (!this.highest || type.compare(value, this.highest.value) > 0) this.highest = { value, text };
    }
  }

  /** A number where JSON keeps it exactly, and else the cell's own text. */
  private literal({ value, text }: Extreme): number | string {
    if (this.column.type.kind !== "number") return text;
    const exact = formatDecimal(value as Decimal);
    return String(Number(exact)) === exact ? Number(exact) : text;
  }

  constraints(): Record<string, unknown> {
    const { lowest, highest, distinct } = this;
    if (lowest && highest && !this.unordered) return { min: this.literal(lowest), max: this.literal(highest) };
    if (distinct.size === 0) return {};
    if (distinct.size <= MAX_ENUM && this.count >= distinct.size * REPEATS_FOR_ENUM) {
      return { enum: [...distinct].sort() };
    }
    return { ...(this.shortest === this.longest && { minLength: this.shortest }), maxLength: this.longest };
  }
}
