// A file's verdict with the faults that are to be shown: all that a report needs, but for its words.
import { type Cause, type FileFault, NONE, type RowFault } from "../checks/faults.js";
import type { Code, Severity } from "../findings/codes.js";
import type { FileReport, Total } from "../findings/report.js";
import type { LineSet } from "./line-set.js";

/** All the faults of one cause in a file. */
export interface CauseTotal {
  readonly cause: Cause;
  /** Those that a baseline has are counted apart. */
  count: number;
  baselined: number;
  readonly kept: RowFault[];
  clues: number;
  /** Filled only when every line is wanted, and near a fault of last resort. */
  readonly lines: LineSet;
}

/** One fault, and where it sorts. */
export type Place = { readonly line: number; readonly field: number } & (
  | { readonly fileFault: FileFault }
  | { readonly rowFault: RowFault; readonly of: CauseTotal }
);

/** The faults that share a cause and a severity. A fault of the file is a group by itself. */
export interface FaultGroup {
  readonly code: Code;
  readonly column: string | undefined;
  readonly severity: Severity;
  readonly count: number;
  readonly places: readonly Place[];
}

interface KeptFault {
  readonly group: FaultGroup;
  readonly place: Place;
}

export interface Outcome {
  readonly summary: Pick<
    FileReport,
    "valid" | "complete" | "rows" | "uncheckedRows" | "errors" | "warnings" | "baselined"
  >;
  readonly totals: Total[];
  /** In the file's order. */
  readonly kept: readonly KeptFault[];
  /** By `causeId`, shown or not. They are evidence for hints. */
  readonly causes: ReadonlyMap<number, CauseTotal>;
  /** Baselined or not. */
  readonly fileFaults: readonly FileFault[];
  readonly sawEveryRow: boolean;
  readonly stoppedEarly: boolean;
  /** By column name. */
  readonly cellsWithErrors: ReadonlyMap<string, number>;
}

export const byPlace = (one: Place, other: Place): number =>
  one.line === other.line ? one.field - other.field : one.line - other.line;

export function fileFaultGroup(fileFault: FileFault, severity: Severity, column: string | undefined): FaultGroup {
  const { code, isAtEnd, line = isAtEnd ? Infinity : 0, field = NONE } = fileFault;
  return { code, column, severity, count: 1, places: [{ line, field, fileFault }] };
}

export function causeGroup(of: CauseTotal, severity: Severity, column: string | undefined): FaultGroup {
  const { code, field } = of.cause;
  return {
    code,
    column,
    severity,
    count: of.count,
    places: of.kept.map((rowFault) => ({ line: rowFault.line, field, rowFault, of })),
  };
}

/** Groups with one code and column share its cap, and take turns so that none hides another. */
export function totalUp(groups: readonly FaultGroup[], cap: number): Pick<Outcome, "totals" | "kept"> {
  const byTotal = new Map<string, { total: Total; faults: (KeptFault & { turn: number })[] }>();
  for (const group of groups) {
    const { code, column, severity } = group;
    const key = JSON.stringify([code, column, severity]);
    const shared = byTotal.get(key) ?? {
      total: { code, ...(column !== undefined && { column }), severity, count: 0 },
      faults: [],
    };
    byTotal.set(key, shared);
    shared.total.count += group.count;
    for (const [turn, place] of group.places.entries()) shared.faults.push({ group, place, turn });
  }
  const all = [...byTotal.values()];
  const kept = all.flatMap(({ faults }) =>
    faults.sort((one, other) => one.turn - other.turn || byPlace(one.place, other.place)).slice(0, cap),
  );
  return { totals: all.map(({ total }) => total), kept: kept.sort((one, other) => byPlace(one.place, other.place)) };
}
