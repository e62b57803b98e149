// A file's verdict with the faults that are to be shown: all that a report needs, but for its words.
import { causeId, type FileFault, NONE, type RowFault } from "../checks/faults.js";
import type { Code, Severity } from "../findings/codes.js";
import type { FileReport, Total } from "../findings/report.js";
import type { CauseTotal, Judgement } from "./judgement.js";
import { isValueCode, leavesPartUnread } from "./levels.js";
import type { Settings } from "./settings.js";

export type { CauseTotal };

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

const byPlace = (one: Place, other: Place): number =>
  one.line === other.line ? one.field - other.field : one.line - other.line;

function fileFaultGroup(fileFault: FileFault, severity: Severity, column: string | undefined): FaultGroup {
  const { code, isAtEnd, line = isAtEnd ? Infinity : 0, field = NONE } = fileFault;
  return { code, column, severity, count: 1, places: [{ line, field, fileFault }] };
}

function causeGroup(of: CauseTotal, severity: Severity, column: string | undefined): FaultGroup {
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
function totalUp(groups: readonly FaultGroup[], cap: number): Pick<Outcome, "totals" | "kept"> {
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

/** With `--fail-fast`, only the earliest error is reported. */
function firstErrorOnly(groups: readonly FaultGroup[]): readonly FaultGroup[] {
  const [first] = groups
    .filter(({ severity, places }) => severity === "error" && places.length > 0)
    .sort((one, other) => byPlace(one.places[0] as Place, other.places[0] as Place));
  if (!first) return groups;
  return [
    ...groups.filter(({ severity }) => severity !== "error"),
    { ...first, count: 1, places: first.places.slice(0, 1) },
  ];
}

function cellsWithErrors(
  { file, causes, rows, failingIn }: Judgement,
  byId: Outcome["causes"],
): Outcome["cellsWithErrors"] {
  const byName = new Map<string, number>();
  for (const { total, level } of causes) {
    const { field, code } = total.cause;
    if (level !== "error" || total.count === 0 || field === NONE) continue;
    const name = file.headerNames[field] ?? "";
    const undecodable = byId.get(causeId({ code: "encoding", field }))?.count ?? 0;
    const most = isValueCode(code) ? failingIn(field) + undecodable : Infinity;
    byName.set(name, Math.min((byName.get(name) ?? 0) + total.count, rows, most));
  }
  return byName;
}

export function outcomeOf(judgement: Judgement, { failFast, maxFindings, baseline }: Settings): Outcome {
  const { file, causes, fileFaults, rows, uncheckedRows, sawEveryRow, stoppedEarly } = judgement;
  const all = [
    ...fileFaults
      .filter(({ isBaselined }) => !isBaselined)
      .map(({ fault, severity, column }) => fileFaultGroup(fault, severity, column)),
    ...causes
      .filter(({ total }) => total.count > 0)
      .map(({ total, level }) => causeGroup(total, level as Severity, file.nameOf(total.cause))),
  ];
  const { totals, kept } = totalUp(failFast ? firstErrorOnly(all) : all, maxFindings);
  const sum = (wanted: Severity): number =>
    totals.reduce((so, { severity, count }) => so + (severity === wanted ? count : 0), 0);
  const errors = sum("error");
  const baselined = causes.reduce(
    (so, { total }) => so + total.baselined,
    fileFaults.filter(({ isBaselined }) => isBaselined).length,
  );
  const byId = new Map(causes.map(({ total }) => [causeId(total.cause), total]));
  return {
    summary: {
      valid: errors === 0,
      complete: !totals.some(({ code }) => leavesPartUnread(code)) && !(failFast && errors > 0),
      rows,
      ...(uncheckedRows > 0 && { uncheckedRows }),
      errors,
      warnings: sum("warning"),
      ...(baseline && { baselined }),
    },
    totals,
    kept,
    causes: byId,
    fileFaults: fileFaults.map(({ fault }) => fault),
    sawEveryRow,
    stoppedEarly,
    cellsWithErrors: cellsWithErrors(judgement, byId),
  };
}
