// Each cell against its column's type and constraints.

import { once } from "../../platform/once.js";
import { DEFAULT_MISSING } from "../../schema/model.js";
import { Column } from "../../types/column.js";
import type { Screen } from "../../types/screen.js";
import type { Check } from "../check.js";
import { cellsFor } from "../plan.js";
import { CellChecker } from "./cell-checker.js";
import { type CheckedField, groupLikeColumns } from "./like-columns.js";

const NO_DOUBTS: readonly Screen[] = [];
const anyText = once(() => new Column({ type: "any", nullable: true, missingValues: DEFAULT_MISSING }));

export const cells: Check = {
  scanner({ plan, schema, reader, cellsOf }) {
    const fields = schema.columns.flatMap((column, index): CheckedField[] => {
      const own = cellsOf(index);
      return own ? [{ cells: own, column, screens: plan.screens[index] }] : [];
    });
    // With no schema there is still padding to find.
    for (let field = 0; plan.model.structureOnly && field < plan.binding.named; field++) {
      fields.push({ cells: cellsFor(reader, plan, anyText(), field), column: anyText(), screens: NO_DOUBTS });
    }
    const checkerOf = (field: CheckedField): CellChecker => {
      field.checker ??= new CellChecker(field.cells, field.column, field.screens, plan);
      return field.checker;
    };
    const groups = once(() => groupLikeColumns(reader, fields, checkerOf));
    return {
      scan(block, faults) {
        if (fields.length === 0) faults.uncheckedRows += block.regular;
        for (const group of groups()) group.try(block);
        for (const field of fields) if (!field.group?.passes) checkerOf(field).check(block, faults);
      },
    };
  },
};
