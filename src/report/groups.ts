// A file's findings grouped by cause, as every readable format shows them.

import type { DetailedFile } from "../explain/details.js";
import { CODES, type Code, type Severity } from "../findings/codes.js";
import type { Finding } from "../findings/report.js";
import { groupBy } from "../platform/group-by.js";
import { counted, grouped, listed, quoted } from "../platform/text.js";

export interface FindingGroup {
  readonly code: Code;
  readonly severity: Severity;
  readonly headline: string;
  readonly note?: string | undefined;
  /** It is not folded with its code's causes in other columns. */
  readonly standsAlone?: boolean | undefined;
  /** How many findings it has in all; `findings` holds only those that were kept. */
  readonly count: number;
  readonly columns: readonly string[];
  readonly findings: readonly Finding[];
}

/** One habit of a file's writer shows in many columns, so for these codes the columns make one cause. */
const ACROSS_COLUMNS: Partial<Record<Code, (columns: string) => string>> = {
  "missing-column": (columns) => `the header has none of the columns ${columns}`,
  "extra-column": (columns) => `${columns} are not in the schema, so they were not checked`,
  "header-spelling": (columns) => `${columns} are spelt differently in the schema`,
  "padded-value": (columns) => `values in ${columns} have spaces around them`,
  "stray-quote": (columns) => `${columns} have quotes in unquoted cells`,
  encoding: (columns) => `${columns} have bytes that are not text in the file's encoding`,
};

export const totalKey = ({ code, column, severity }: Pick<Finding, "code" | "column" | "severity">): string =>
  JSON.stringify([code, column, severity]);

/** Absent columns are one cause only when the same hint explains them. */
function foldKey(cause: FindingGroup): unknown {
  const { code, severity, note, findings } = cause;
  if (!ACROSS_COLUMNS[code] || cause.standsAlone) return cause;
  return code === "missing-column" ? `${code} ${severity} ${note} ${findings[0]?.hint}` : `${code} ${severity}`;
}

function fold(causes: FindingGroup[]): FindingGroup {
  const [first] = causes as [FindingGroup];
  const headline = ACROSS_COLUMNS[first.code];
  if (causes.length === 1 || !headline) return first;
  const columns = [...new Set(causes.flatMap((cause) => cause.columns))];
  return {
    ...first,
    headline: headline(listed(columns.map(quoted), "and", 6)),
    count: causes.reduce((sum, cause) => sum + cause.count, 0),
    columns,
    findings: causes.flatMap((cause) => cause.findings).sort((one, other) => (one.line ?? 0) - (other.line ?? 0)),
  };
}

/** A report that has been through JSON has lost its details, so there its totals stand in for the causes. */
export function groupsOf(file: DetailedFile): FindingGroup[] {
  const totals = new Map(file.totals.map((total) => [totalKey(total), total]));
  const fromTotal = ({
    code,
    severity,
    column,
  }: Pick<Finding, "code" | "column" | "severity">): Omit<FindingGroup, "findings"> => ({
    code,
    severity,
    headline: `${CODES[code].summary}${column === undefined ? "" : ` (${quoted(column)})`}`,
    count: totals.get(totalKey({ code, severity, column }))?.count ?? 1,
    columns: column === undefined ? [] : [column],
  });
  const shown = groupBy(
    file.findings,
    (finding) => file.details?.findings.get(finding)?.cause ?? totalKey(finding),
  ).map((findings): FindingGroup => {
    const [first] = findings as [Finding];
    return {
      ...fromTotal(first),
      ...(file.details?.findings.get(first)?.cause ?? (findings.length === 1 && { headline: first.message })),
      findings,
    };
  });
  const withFindings = new Set(file.findings.map(totalKey));
  const unshown = [...totals]
    .filter(([key]) => !withFindings.has(key))
    .map(([, total]): FindingGroup => ({ ...fromTotal(total), findings: [] }));
  return groupBy([...shown, ...unshown], (cause) => foldKey(cause)).map(fold);
}

/** The headline with how much of the file it touches: "x must be a number (12 of 500 rows)". */
export function titleOf({ headline, count, columns, findings, code }: FindingGroup, { rows }: DetailedFile): string {
  if (findings[0]?.row === undefined) {
    return count > 1 && (code === "blank-row" || findings.length === 0) ? `${headline} (${grouped(count)})` : headline;
  }
  if (code === "unclosed-quote" || (code === "bad-quote" && count === 1)) return headline;
  return `${headline} (${columns.length > 1 ? counted(count, "cell") : `${grouped(count)} of ${counted(rows, "row")}`})`;
}

/** Findings in the order that shows the most: one of each cause, then a second of each, and so on. */
export function inTurns<Item>(lists: readonly (readonly Item[])[]): Item[] {
  return lists
    .flatMap((list) => list.map((item, turn) => ({ item, turn })))
    .sort((one, other) => one.turn - other.turn)
    .map(({ item }) => item);
}
