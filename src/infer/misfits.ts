import { UNSURE } from "../kernel/cell-flags.js";
import type { InstalledScreen } from "../kernel/screens/installed.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import { isMissingMarker } from "../types/missing.js";
import type { Candidate } from "./candidates.js";

/** One block of a file that is being surveyed. */
export interface Rows {
  readonly block: Block;
  readonly label: string;
  /** Its regular rows that are no data, as indexes into a column. */
  readonly strays: ReadonlySet<number>;
  readonly screensOf: (candidate: Candidate) => readonly InstalledScreen[];
}

/** Visits the saved cells that are not of a type, until `visit` says no. Returns whether it came to the end. */
export function eachMisfit(
  candidate: Candidate,
  { block, strays, screensOf }: Rows,
  cells: ColumnCells,
  markers: Set<string>,
  visit: (index: number) => boolean,
): boolean {
  const screens = screensOf(candidate);
  cells.restore();
  cells.screen(screens);
  for (let position = 0, doubted = cells.list(UNSURE); position < doubted; position++) {
    const index = cells.listed(position);
    const text = cells.text(block, index);
    if (isMissingMarker(text)) markers.add(text);
    else if (!candidate.accepts(text) && !strays.has(index) && !visit(index)) return false;
  }
  return true;
}
