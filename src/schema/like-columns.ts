// A schema of thousands of columns has few kinds of them, and one judge serves all of a kind.

import { Column } from "../types/column.js";
import type { TypeTable } from "../types/types.js";
import type { ColumnSpec } from "./model.js";

const WORTH_SHARING = 256;
const REMEMBERED_KINDS = 16;

const isSame = (one: unknown, other: unknown): boolean =>
  one === other ||
  (Array.isArray(one) &&
    Array.isArray(other) &&
    one.length === other.length &&
    one.every((item, at) => item === other[at]));

function differsOnlyInName(one: ColumnSpec, other: ColumnSpec): boolean {
  let key: keyof ColumnSpec;
  for (key in one) if (key !== "name" && !isSame(one[key], other[key])) return false;
  for (key in other) if (!(key in one)) return false;
  return true;
}

export function columnsFor(specs: readonly ColumnSpec[], types: TypeTable): Column[] {
  if (specs.length < WORTH_SHARING) return specs.map((spec) => new Column(spec, types));
  const kinds: { spec: ColumnSpec; column: Column }[] = [];
  return specs.map((spec) => {
    const like = kinds.find((kind) => kind.spec.type === spec.type && differsOnlyInName(kind.spec, spec));
    if (like) return like.column;
    const column = new Column(spec, types);
    if (kinds.unshift({ spec, column }) > REMEMBERED_KINDS) kinds.pop();
    return column;
  });
}
