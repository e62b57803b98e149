/** The items of each batch in turn. A generator would take three turns of the event loop's queue for each. */
export function oneByOne<Item>(batches: AsyncGenerator<Item[]>): AsyncIterableIterator<Item> {
  let items: Item[] = [];
  let at = 0;
  let refilling: Promise<boolean> | undefined;
  const refill = async (): Promise<boolean> => {
    try {
      const { done, value } = await batches.next();
      [items, at] = [done ? [] : value, 0];
      return !done;
    } finally {
      refilling = undefined;
    }
  };
  const next = (): Promise<IteratorResult<Item>> => {
    if (at < items.length) return Promise.resolve({ done: false, value: items[at++] as Item });
    // Calls that do not wait for each other share one refill, and are answered in their order.
    refilling ??= refill();
    return refilling.then((hasMore) => (hasMore ? next() : { done: true, value: undefined }));
  };
  return {
    next,
    async return() {
      await batches.return(undefined);
      items = [];
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
