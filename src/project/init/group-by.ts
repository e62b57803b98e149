import { groupBy } from "../../platform/group-by.js";

/** For keys that are lists or objects, and alike if their contents are. */
export const groupByValue = <Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] =>
  groupBy(items, (item) => JSON.stringify([keyOf(item)]));
