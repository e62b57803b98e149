/** Groups in the order of their first items. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** For keys that are lists or objects, and alike if their contents are. */
export const groupByValue = <Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] =>
  groupBy(items, (item) => JSON.stringify([keyOf(item)]));
