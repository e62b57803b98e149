import { Column } from "./column.js";
import type { CellSpec, Patch, TypeEntry } from "./contract.js";
import { formatsOf } from "./formats.js";
import { takesOption } from "./types.js";

/** The defaults that a column gains with another type. */
function awakened({ dormant = {} }: CellSpec, entry: TypeEntry): object {
  const suits = formatsOf(dormant).every((format) => entry.suitsFormat?.(format));
  return Object.fromEntries(
    Object.entries(dormant).filter(([key]) => takesOption(entry, key) && (key !== "format" || suits)),
  );
}

/** A column under other options, or undefined if such a schema would not load. */
export function patchedColumn({ spec, table }: Column, { multipleOf, ...patch }: Patch): Column | undefined {
  const entry = table.get(patch.type ?? spec.type);
  const patched: CellSpec = {
    ...(entry && awakened(spec, entry)),
    ...spec,
    ...patch,
    ...(multipleOf && { multipleOf: { text: `${multipleOf}`, isString: false } }),
  };
  const own = table.get(spec.type)?.options.filter((option) => spec[option] !== undefined) ?? [];
  const options = [...own, ...Object.keys(patch).filter((key) => key !== "type")];
  if (!entry || !options.every((option) => takesOption(entry, option))) return undefined;
  let loads = true;
  const column = new Column(patched, table, () => {
    loads = false;
  });
  return loads ? column : undefined;
}
