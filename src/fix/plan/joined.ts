// What joining or merging files leaves among the rows, where the findings do not show it.

import type { LineSet } from "../../engine/line-set.js";
import { liveCauses } from "../../explain/fixes/obstacles.js";
import { REGULAR } from "../../kernel/record-kinds.js";
import { CONFLICT_MARKER, repeatsHeader } from "../../read/detect/stray-rows.js";
import { eachBlockOf } from "../../read/margins.js";
import type { Block } from "../../read/scan/block.js";
import { ColumnReader } from "../../read/scan/column-reader.js";
import { eachBlock } from "../blocks.js";
import { type Subject, withTable } from "../target.js";

/** The first filled cell and its place, which is all that two rows of totals have in common. */
function labelOf(block: Block, record: number): string | undefined {
  for (let field = 0; block.kind(record) === REGULAR && field < block.cellCount(record); field++) {
    const value = block.value(record, field);
    if (value !== "") return `${field} ${value}`;
  }
  return undefined;
}

/** Whether some row starts as a title, a skipped row or the footer does. It could then pass for data. */
export function repeatsMargins({ view, file: { plan } }: Subject, footer: Buffer, headers: LineSet): Promise<boolean> {
  return withTable(view, async (table) => {
    const { kernel, syntax, top } = table;
    const labelsIn = (text: Buffer): string[] => {
      const labels: string[] = [];
      eachBlockOf(kernel, text, syntax, (block) => {
        for (let record = 0; record < block.records; record++) {
          const label = labelOf(block, record);
          if (label !== undefined) labels.push(label);
        }
      });
      return labels;
    };
    const labels = new Set([...labelsIn(top.titles), ...labelsIn(top.header).slice(1), ...labelsIn(footer)]);
    let isFound = false;
    if (labels.size === 0) return false;
    await eachBlock(table, plan.shape, view.settings, (block) => {
      for (let record = 0; record < block.records && !isFound; record++) {
        const label = labelOf(block, record);
        isFound = label !== undefined && labels.has(label) && !headers.has(block.line(record));
      }
      return !isFound;
    });
    return isFound;
  });
}

/** A row that has another error gets no `stray-row`, so it must be looked for. */
async function hasStray(
  { view, file: { plan } }: Subject,
  isIt: (block: Block, record: number) => boolean,
): Promise<boolean> {
  let isFound = false;
  await withTable(view, (table) => {
    const findStrays = new ColumnReader(table.kernel, table.syntax).strayFinder(plan.headerCells);
    return eachBlock(table, plan.shape, view.settings, (block) => {
      isFound = findStrays(block).some((record) => block.kind(record) === REGULAR && isIt(block, record));
      return !isFound;
    });
  });
  return isFound;
}

/** In any order. */
export async function hidesHeader(subject: Subject): Promise<boolean> {
  const { plan, model, headerNames } = subject.file;
  const hasOtherFaults = liveCauses(subject.outcome).some(({ cause }) => cause.code !== "row-order");
  if (!hasOtherFaults || plan.headerCells.length < 2 || model.levels["stray-row"] === "off") return false;
  return hasStray(subject, (block, record) =>
    repeatsHeader(
      Array.from({ length: block.cellCount(record) }, (_, field) => block.value(record, field)),
      headerNames,
    ),
  );
}

/** In a wider file, a marker is a row of the wrong length. */
export async function hidesMarker(subject: Subject): Promise<boolean> {
  const { file, outcome } = subject;
  if (file.plan.binding.named > 1 || !liveCauses(outcome).some(({ cause }) => cause.code === "type")) return false;
  return hasStray(subject, (block, record) => CONFLICT_MARKER.test(block.copy(record).bytes));
}
