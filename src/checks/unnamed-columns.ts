import type { Check } from "./check.js";
import { NONE } from "./faults.js";

/** Header cells with no name. Whether one at the end is a column or a trailing delimiter depends on the rows below. */
export const unnamedColumns: Check<number[]> = {
  scanner({ plan: { binding } }) {
    if (binding.unnamed.length === 0) return undefined;
    const withData = new Set<number>();
    return {
      scan(block) {
        for (const field of binding.unnamed) if (!withData.has(field) && block.hasData(field)) withData.add(field);
      },
      end() {
        const fields = [...withData];
        withData.clear();
        return fields;
      },
    };
  },

  merger({ binding, shape, headerLine, bodyLine }, _schema, faults) {
    const withData = new Set<number>();
    const isUsed = (field: number): boolean => field < binding.named || withData.has(field);
    return {
      merge(fields) {
        for (const field of fields) withData.add(field);
      },
      conclude() {
        // A part that goes by another's header has nothing to add on the names alone.
        const hasOwnHeader = headerLine !== undefined;
        for (const field of binding.unnamed.filter((each) => (hasOwnHeader ? isUsed(each) : withData.has(each)))) {
          const problem = { kind: "unnamed-column", hasData: withData.has(field) } as const;
          faults.add({ code: "unnamed-column", line: headerLine, field, problem });
        }
        const spare = binding.unnamed.find((field) => hasOwnHeader && !isUsed(field));
        const inHeader = spare !== undefined;
        if (!inHeader && shape.minCells <= binding.width) return;
        faults.add({
          code: "trailing-delimiter",
          line: inHeader ? headerLine : bodyLine,
          field: spare,
          column: NONE,
          problem: { kind: "trailing-delimiter", inHeader },
        });
      },
    };
  },
};
