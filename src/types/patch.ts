import { Column } from "./column.js";
import type { CellSpec, Patch } from "./contract.js";
import { takesOption } from "./types.js";

/** A column under other options, or undefined if such a schema would not load. */
export function patchedColumn({ spec, table }: Column, { multipleOf, ...patch }: Patch): Column | undefined {
  const patched: CellSpec = {
    ...spec,
    ...patch,
    ...(multipleOf && { multipleOf: { text: `${multipleOf}`, isString: false } }),
  };
  const entry = table.get(patched.type);
  const own = table.get(spec.type)?.options.filter((option) => spec[option] !== undefined) ?? [];
  const options = [...own, ...Object.keys(patch).filter((key) => key !== "type")];
  if (!entry || !options.every((option) => takesOption(entry, option))) return undefined;
  let loads = true;
  const column = new Column(patched, table, () => {
    loads = false;
  });
  return loads ? column : undefined;
}
