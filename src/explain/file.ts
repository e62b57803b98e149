// Findings about a file or a column as a whole.

import type { CheckedTable } from "../checks/checked-table.js";
import type { FileProblem } from "../checks/problems.js";
import { because, byHand, type Change, either } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { MAX_COLUMNS } from "../kernel/record-kinds.js";
import { formatSize } from "../platform/sizes.js";
import { counted, grouped, visible } from "../platform/text.js";
import { delimiterName } from "../read/detect/delimiters.js";
import type { Oversize } from "../read/scan/oversize.js";
import type { ColumnSpec } from "../schema/model.js";
import type { Column } from "../types/column.js";
import type { ColumnTest } from "../types/contract.js";

const RAISE_LIMIT: Change = { kind: "by-hand", words: "raise --max-record-size" };

export function unreadableWording(unreadable: (FileProblem & { kind: "unreadable" })["unreadable"]): Wording {
  const message = unreadable.reason;
  switch (unreadable.kind) {
    case "not-csv":
      return { message, hint: either(byHand(unreadable.instead)) };
    case "empty":
      return { message, hint: because("the export or download may have failed; a table has at least a header") };
    case "no-header":
      return { message, hint: either(byHand("remove the lines above it"), { change: RAISE_LIMIT }) };
    case "delimiter":
      return { message, hint: either({ change: { kind: "delimiter", delimiter: unreadable.delimiter } }) };
  }
}

export function oversizeWording({ table }: CheckedTable, { reason, quoteLine }: Oversize): Wording {
  const rest = "it and the rest of the file were not checked";
  const lostEnds = "the file may have lost its line ends";
  if (reason === "wide") {
    return { message: `this record has more than ${grouped(MAX_COLUMNS)} cells, so ${rest}`, hint: because(lostEnds) };
  }
  return {
    message: `this record is longer than ${formatSize(table.limits.maxRecordSize)}, so ${rest}`,
    hint: because(
      quoteLine === undefined
        ? lostEnds
        : `a quote opened on line ${grouped(quoteLine)} is still open at that point, so close it`,
      { when: "if the record really is that long", change: RAISE_LIMIT },
    ),
  };
}

export function unnamedWording({ model }: CheckedTable, field: number, hasData: boolean): Wording {
  const change = model.columns.some(({ name }) => name === "")
    ? undefined
    : ({ kind: "allow-unnamed-column" } as const);
  return {
    message: `field ${field + 1} has no name${hasData ? ", but holds data, which was not checked" : ""}`,
    label: "no name",
    hint: {
      cause:
        field === 0
          ? "pandas and R write their row index this way (index=False or row.names=FALSE drops it)"
          : undefined,
      remedies: [{ ...byHand("name the column"), change }],
    },
  };
}

export function trailingWording({ table }: CheckedTable, inHeader: boolean): Wording {
  const mark = delimiterName(table.syntax.delimiter);
  const hint = either({ edit: { kind: "drop-last-delimiter", words: `remove the ${mark} at the end of each line` } });
  return inHeader
    ? { message: `the header ends in a ${mark}, with no data under it`, label: "empty", hint }
    : { message: `every row ends in a ${mark} too many`, hint };
}

export function columnTypeWording({ schema, model }: CheckedTable, index: number): Wording {
  const { requirement, kind, problem, fix } = (schema.columns[index] as Column).type.columnTest as ColumnTest;
  const { name: column, nullable } = model.columns[index] as ColumnSpec;
  return {
    headline: `${visible(column)} must ${requirement}`,
    message: `${visible(column)} is ${kind}, but ${problem}`,
    label: problem,
    hint: either({ when: "if that is fine", change: { kind: "options", column, options: fix, nullable } }),
  };
}

export function rowCountWording({ model }: CheckedTable, rows: number): Wording {
  const { min = 0, max = Infinity } = model.rows;
  const has = `the file has ${counted(rows, "row")}`;
  return rows > max
    ? { message: `${has}, but may have at most ${grouped(max)}` }
    : { message: `${has}, but needs at least ${grouped(min)}`, hint: because("the export may be incomplete") };
}
