import { isUtf8Text } from "../platform/bytes.js";
import { bitsOf, type Column } from "../types/column.js";
import type { Check } from "./check.js";

/** Control characters in any cell. One that makes its cell fail has that finding instead. */
export const controlCharacters: Check = {
  scanner({ plan, schema }) {
    const { binding, wanted, keepSpaces } = plan;
    if (wanted.ignoredCodes.includes("invisible-text")) return undefined;
    const reported = ~bitsOf(wanted.ignoredCodes);
    const columns = new Map(schema.columns.map((column, index) => [binding.fields[index], column]));
    const isAccountedFor = (column: Column, text: string): boolean =>
      column.isMissing(text) ||
      (!column.mayRunAway && ((column.judge(text) & reported) !== 0 || column.spec.enum !== undefined));
    return {
      scan(block, faults) {
        block.eachControl((record, field) => {
          const column = columns.get(field);
          if (!isUtf8Text(block.written(record, field)) && !wanted.judgeUndecodable) return;
          if (column && isAccountedFor(column, block.judgedValue(record, field, keepSpaces && column.isText))) return;
          faults.add(faults.of({ code: "invisible-text", field, problem: { kind: "control" } }), block, record);
        });
      },
    };
  },
};
