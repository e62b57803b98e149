import { byHand, either } from "../findings/remedy.js";
import { isUtf8Text } from "../platform/bytes.js";
import { quoted } from "../platform/text.js";
import { eachControl } from "../read/scan/suspect-cells.js";
import { bitsOf, type Column } from "../types/column.js";
import type { Check } from "./check.js";

const CONTROL = /[^\t\n\r -~\u0080-\uffff]/;

/** Control characters in any cell. One that makes its cell fail has that finding instead. */
export const controlCharacters: Check = {
  start({ table: { header }, plan: { binding } }, faults) {
    for (const [field, name] of header?.names.entries() ?? []) {
      if (!CONTROL.test(name) || binding.fields.includes(field)) continue;
      const message = `the name ${quoted(name)} has a control character`;
      const problem = { kind: "stated", message, label: "not visible", hint: either(byHand("remove it")) } as const;
      faults.add({ code: "invisible-text", line: header?.line, field, problem });
    }
  },

  scanner({ plan, schema }) {
    const { binding, wanted, keepSpaces } = plan;
    if (wanted.ignoredCodes.includes("invisible-text")) return undefined;
    const areAllNumbers = binding.count === binding.width && schema.columns.every((column) => column.isPlainNumber);
    if (areAllNumbers && !wanted.ignoredCodes.includes("type")) return undefined;
    const reported = ~bitsOf(wanted.ignoredCodes);
    const columns = new Map(schema.columns.map((column, index) => [binding.fields[index], column]));
    const isAccountedFor = (column: Column, text: string): boolean =>
      column.isMissing(text) ||
      (!column.mayRunAway && ((column.judge(text) & reported) !== 0 || column.spec.enum !== undefined));
    return {
      scan(block, faults) {
        eachControl(block, (record, field) => {
          const column = columns.get(field);
          if (!isUtf8Text(block.written(record, field)) && !wanted.judgeUndecodable) return;
          if (column && isAccountedFor(column, block.judgedValue(record, field, keepSpaces && column.isText))) return;
          faults.add(faults.of({ code: "invisible-text", field, problem: { kind: "control" } }), block, record);
        });
      },
    };
  },
};
