import type { Expression } from "../../expressions/expression.js";
import { keyVector } from "../../expressions/key-vectors.js";
import type { VectorTerm } from "../../expressions/vector.js";
import type { Join } from "../../kernel/group-totals.js";
import { whereReadable } from "../row-screens.js";

/** One way in which a rule totals its groups. */
export interface Grouping {
  /** The rule's place among those of its check. */
  readonly rule: number;
  readonly by: readonly Expression[];
  readonly when: VectorTerm;
  readonly totals: readonly { readonly ofRow: VectorTerm; readonly join: Join }[];
  /** Text on which a group's rows must agree. */
  readonly value?: VectorTerm;
  /** A condition on the totals. It reads a column as the total that `totalOf` gives. */
  readonly check?: { readonly vector: VectorTerm; readonly totalOf: ReadonlyMap<number, number> };
}

export const keysOf = ({ by }: Grouping): VectorTerm[] => by.map((each) => whereReadable(keyVector(each.term), each));
export const termsOf = (grouping: Grouping): VectorTerm[] => {
  const { when, totals, value } = grouping;
  return [when, ...keysOf(grouping), ...totals.map(({ ofRow }) => ofRow), ...(value ? [value] : [])];
};
