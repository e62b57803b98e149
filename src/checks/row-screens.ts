// Expressions on vectors, which vouch for most rows and leave the rest to `RowValues`.

import type { Expression } from "../expressions/expression.js";
import { columnsOf } from "../expressions/scope.js";
import { constantVector, type VectorTerm, vectorOf } from "../expressions/vector.js";
import { RowVectors } from "../read/scan/row-vectors.js";
import type { Column } from "../types/column.js";
import type { Thread } from "./check.js";
import type { Expressions } from "./row-values.js";

/** A vector, but unsure on the rows where one of the expressions would read a cell that has no value of its type. */
export function whereReadable(vector: VectorTerm | undefined, ...expressions: Expressions): VectorTerm {
  return vectorOf({ name: "readable", columns: columnsOf(expressions) }, vector);
}

export const conditionVector = (when: Expression | undefined): VectorTerm =>
  when ? whereReadable(when.term.vector, when) : constantVector(true);

export function vectorsFor(
  { plan, schema, reader, cellsOf }: Thread,
  outputs: readonly (readonly VectorTerm[])[],
): RowVectors {
  return new RowVectors(reader.kernel, outputs, {
    file: plan.file,
    columnAt(index) {
      const cells = cellsOf(index)?.keep();
      return cells && { cells, column: schema.columns[index] as Column };
    },
  });
}
