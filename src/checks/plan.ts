import type { FileFacts } from "../expressions/term.js";
import type { Syntax } from "../kernel/syntax.js";
import type { Binding } from "../read/binding.js";
import type { ReadLimits, RowShape } from "../read/scan/block-reader.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import type { ColumnReader } from "../read/scan/column-reader.js";
import type { Model } from "../schema/model.js";
import type { Column } from "../types/column.js";
import type { Screen } from "../types/screen.js";
import type { Wanted } from "./faults.js";

/** How one table is checked. It is plain data, so worker threads are sent the same plan. */
export interface Plan {
  readonly model: Model;
  readonly syntax: Syntax;
  readonly shape: RowShape;
  readonly limits: ReadLimits;
  readonly memoryLimit: number;
  readonly binding: Binding;
  readonly file: FileFacts;
  readonly headerNames: readonly string[];
  readonly headerLine: number | undefined;
  /** As they are written, one character for each byte. */
  readonly headerCells: readonly string[];
  readonly bodyOffset: number;
  readonly bodyLine: number;
  /** For each column. They are built once, since a pattern's takes longer than a thread needs to start. */
  readonly screens: readonly (readonly Screen[] | undefined)[];
  /** For hashing. It is random, so that no file can be made to collide, and no result depends on it. */
  readonly seed: number;
  readonly keepSpaces: boolean;
  /** Use no screens. */
  readonly plain: boolean;
  readonly wanted: Wanted;
  /** Set in a second pass: which check in the list has asked for it, and for what. */
  readonly again?: { readonly check: number; readonly request: unknown };
}

/** One field's cells, read as its column asks. */
export function cellsFor(
  reader: ColumnReader,
  { keepSpaces, plain }: Plan,
  column: Column,
  field: number,
): ColumnCells {
  return reader.column(field, keepSpaces && column.isText, plain ? undefined : column.spec.missingValues);
}
