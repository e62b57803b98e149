import type { CellType } from "../contract.js";
import type { Decimal } from "../decimal.js";

export const isWhole = ({ exponent }: Decimal): boolean => exponent >= 0n;

/** Integers by their value and not by their spelling, so that `1.0` and `1e3` are among them. */
export function wholeNumbers(integer: CellType<Decimal>, number: CellType<Decimal>): CellType<Decimal> {
  return {
    ...integer,
    parse(text) {
      const value = number.parse(text);
      return value && isWhole(value) ? value : undefined;
    },
    wrongTypeScreens: () => undefined,
  };
}
