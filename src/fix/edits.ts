import type { LineSet } from "../engine/line-set.js";
import type { SavedAs } from "../explain/fixes/obstacles.js";

/** The value to write in place of a cell's, if there is one. */
export type Correct = (value: string, line: number) => string | undefined;

/** What one pass changes. Fields are those of the file as it is read. */
export interface Edits {
  readonly trimmed?: readonly number[];
  /** The fields in which a cell with a stray quote is quoted. */
  readonly quoted?: readonly number[];
  readonly corrected?: ReadonlyMap<number, Correct>;
  readonly dropsBlankRows?: boolean;
  readonly dropsBlankLinesAbove?: boolean;
  readonly droppedLines?: LineSet;
  /** The empty cells past this many are dropped. */
  readonly width?: number;
  readonly names?: ReadonlyMap<number, string>;
  /** For each place, the field that goes there. */
  readonly order?: readonly number[];
  readonly quotes?: "minimal" | "all";
  readonly lineEnd?: string;
  readonly finalNewline?: boolean;
  readonly savedAs?: SavedAs;
  /** It is a pass of its own. With "any", what stands among the rows moves with the row below it. */
  readonly sorts?: "rows" | "any";
}

export interface PlannedFix {
  /** Completes "cannot …". */
  readonly what: string;
  readonly edits: Edits;
}

/** Is told why a fix is not made. */
export type Refuse = (what: PlannedFix["what"], why: string) => void;

export function together(fixes: readonly PlannedFix[]): Edits {
  const corrected = new Map(fixes.flatMap(({ edits }) => [...(edits.corrected ?? [])]));
  return Object.assign({}, ...fixes.map(({ edits }) => edits), corrected.size > 0 && { corrected });
}
