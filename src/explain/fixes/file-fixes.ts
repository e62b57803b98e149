// The fixes for faults of the file as a whole. All are safe.

import type { CheckedTable } from "../../checks/checked-table.js";
import { type FileFault, NONE } from "../../checks/faults.js";
import { quoted } from "../../platform/text.js";
import { delimiterName } from "../../read/detect/delimiters.js";
import { reencoded, whyHeaderStays } from "./obstacles.js";

/** Undefined if `--fix` does nothing about the fault. */
export function describeFileFix(file: CheckedTable, { problem, column = NONE }: FileFault): string | undefined {
  const { table, model } = file;
  switch (problem.kind) {
    case "blank-line-above":
      return "remove the blank lines above the header";
    case "trailing-delimiter":
      return `remove the ${delimiterName(table.syntax.delimiter)} at the end of each line`;
    case "header-spelling":
      return whyHeaderStays(file) ? undefined : `write ${quoted(model.columns[column]?.name ?? "")}`;
    case "column-order":
      return whyHeaderStays(file) ? undefined : "put the columns in order";
    case "other-encoding":
    case "misencoded":
      return reencoded(file) && `save the file as ${problem.wanted}`;
    case "bom":
      if (!problem.wanted) return "remove the byte-order mark";
      return table.input.encoding.startsWith("utf-") || reencoded(file) ? "add a byte-order mark" : undefined;
    case "line-end":
      return `end every line in ${problem.wanted.toUpperCase()}`;
    case "final-newline":
      return `end the file in ${problem.wanted ? "one" : "no"} newline`;
    case "quotes":
      if (table.syntax.quote === "") return undefined;
      return problem.wanted === "all" ? "quote every cell" : "remove the needless quotes";
    default:
      return undefined;
  }
}
