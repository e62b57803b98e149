// Writes a table's rows in the order of its `sortedBy`, each as it is written.

import { NONE } from "../../checks/faults.js";
import { keepsSpaces } from "../../explain/fixes/obstacles.js";
import { columnsOf } from "../../expressions/scope.js";
import { columnOf, hasValue } from "../../expressions/term.js";
import { REGULAR } from "../../kernel/record-kinds.js";
import type { Block } from "../../read/scan/block.js";
import { RowHashes } from "../../read/scan/row-hashes.js";
import type { Table } from "../../read/table.js";
import type { Column } from "../../types/column.js";
import { eachBlock } from "../blocks.js";
import { Refused, type Subject } from "../target.js";
import { type Fingerprint, hashedFields } from "./fingerprint.js";
import type { RowToSort } from "./packed-rows.js";
import { lineEndOf, textOf } from "./row-writer.js";
import { Sorter } from "./sorter.js";
import type { TextOutput } from "./text-output.js";

/** The rest of the limit is for the garbage that sorting leaves. */
const SHARE_OF_MEMORY = 1 / 3;

interface Order {
  cellsOf(block: Block, record: number): RowToSort["cells"];
  keyOf(cells: RowToSort["cells"]): unknown[];
  compare(one: readonly unknown[], other: readonly unknown[]): number;
}

/** As the check has it: by typed value, with missing values last in either direction. */
function orderOf({ file }: Subject): Order {
  const { schema, model, plan } = file;
  const steps = (model.sortedBy ?? []).map(({ member, isDescending }) => {
    const expression = schema.member(member);
    const { compare = (one: unknown, other: unknown) => Number(one) - Number(other) } = columnOf(expression.term).type;
    return { expression, compare, direction: isDescending ? -1 : 1 };
  });
  const read = columnsOf(steps.map(({ expression }) => expression)).map((at) => {
    const field = plan.binding.fields[at] ?? NONE;
    return { at, field, column: schema.columns[at] as Column, keeps: keepsSpaces(file, field) };
  });
  return {
    cellsOf: (block, record) =>
      read.map(({ field, column, keeps }) => {
        const text = field === NONE || field >= block.cellCount(record) ? null : block.value(record, field, keeps);
        return text === null || column.isMissing(text) ? null : text;
      }),
    keyOf(cells) {
      const values: unknown[] = [];
      for (const [place, { at, column }] of read.entries()) {
        const text = cells[place];
        values[at] = typeof text === "string" ? column.valueOf(text) : undefined;
      }
      const row = { values, file: plan.file };
      return steps
        .map(({ expression }) => expression.term.evaluate(row))
        .map((each) => (hasValue(each) ? each : undefined));
    },
    compare(one, other) {
      for (let at = 0; at < steps.length; at++) {
        const { compare, direction } = steps[at] as (typeof steps)[number];
        const left = one[at];
        const right = other[at];
        const order =
          left === undefined || right === undefined
            ? Number(left === undefined) - Number(right === undefined)
            : compare(left, right) * direction;
        if (order) return order;
      }
      return 0;
    },
  };
}

/** Comments and blank rows go with the row below them, if `movesAny`. Returns the footer. */
export async function writeSorted(
  table: Table,
  subject: Subject,
  movesAny: boolean,
  output: TextOutput,
  expected: Fingerprint,
): Promise<Buffer> {
  const { settings } = subject.view;
  const { cellsOf, keyOf, compare } = orderOf(subject);
  const sorter = new Sorter(keyOf, compare, settings.memoryLimit * SHARE_OF_MEMORY);
  const hashes = new RowHashes(table.kernel, hashedFields(subject));
  const emptyCell = table.syntax.quote.repeat(2);
  let above = "";
  const take = (block: Block): void => {
    expected.add(hashes.ofBlock(block));
    output.pass(block, true);
    for (let record = 0; record < block.records; record++) {
      const lineEnd = block.isUnended && record === block.records - 1 ? output.latestLineEnd : lineEndOf(block, record);
      const text = textOf(block, record);
      if (block.kind(record) !== REGULAR) above += text + lineEnd;
      else if (above !== "" && !movesAny) {
        throw new Refused("comments or blank rows stand among them, so it takes --unsafe-fixes");
      } else {
        // In a file of one column, an empty line is a row only while another follows it.
        sorter.add({ text: above + (text || emptyCell) + lineEnd, cells: cellsOf(block, record) });
        above = "";
      }
    }
  };
  try {
    const footer = await eachBlock(table, subject.file.plan.shape, settings, take);
    await sorter.each((text) => output.addText(text), settings.signal);
    output.addText(above);
    return footer;
  } finally {
    sorter.close();
  }
}
