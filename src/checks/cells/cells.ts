// Each cell against its column's type and constraints.

import { once } from "../../platform/once.js";
import { DEFAULT_MISSING } from "../../schema/model.js";
import { Column } from "../../types/column.js";
import type { Check } from "../check.js";
import { cellsFor } from "../plan.js";
import { CellChecker } from "./cell-checker.js";

const anyText = once(() => new Column({ type: "any", nullable: true, missingValues: DEFAULT_MISSING }));

export const cells: Check = {
  scanner({ plan, schema, reader, cellsOf }) {
    const checkers = schema.columns.flatMap((column, index) => {
      const own = cellsOf(index);
      return own ? [new CellChecker(own, column, plan.screens[index], plan)] : [];
    });
    // With no schema there is still padding to find.
    for (let field = 0; plan.model.structureOnly && field < plan.binding.named; field++) {
      checkers.push(new CellChecker(cellsFor(reader, plan, anyText(), field), anyText(), [], plan));
    }
    return {
      scan(block, faults) {
        if (checkers.length === 0) faults.uncheckedRows += block.regular;
        for (const checker of checkers) checker.check(block, faults);
      },
    };
  },
};
