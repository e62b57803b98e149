// People see a file under several schemas as one file, and what two schemas both find in it once.

import type { DetailedFile, DetailedReport, FileDetails, FindingDetails } from "../explain/details.js";
import type { Code } from "../findings/codes.js";
import type { Finding, Total } from "../findings/report.js";
import { groupBy } from "../platform/group-by.js";
import { listed } from "../platform/text.js";
import { totalKey } from "./groups.js";

/** The reason for a check that `--fail-fast` left out. */
export const UNREACHED = "--fail-fast stopped before it";

/** What a baseline excused, counted by identity, so that two schemas' shares can be told apart. */
export interface BaselinedDetails extends FileDetails {
  readonly excused?: () => ReadonlyMap<string, number>;
}

/** These are the same fault at the same place, however each schema names the column or words it. */
const STRUCTURE_CODES: ReadonlySet<Code> = new Set<Code>([
  "empty-file",
  "not-csv",
  "encoding",
  "delimiter",
  "unclosed-quote",
  "bad-quote",
  "row-length",
  "duplicate-column",
  "unnamed-column",
  "preamble",
  "blank-row",
  "trailing-delimiter",
  "padded-value",
  "stray-quote",
  "stray-row",
  "invisible-text",
]);

/** The findings of one cause under one schema. `count` includes those that were not kept. */
interface Share extends Total {
  readonly file: DetailedFile;
  readonly findings: readonly Finding[];
}

function sharesOf(file: DetailedFile): Share[] {
  const causeOf = (finding: Finding): { count: number } | undefined => file.details?.findings.get(finding)?.cause;
  const byTotal = new Map(groupBy(file.findings, totalKey).map((own) => [totalKey(own[0] as Finding), own]));
  return file.totals.flatMap((total) => {
    const shown = groupBy(byTotal.get(totalKey(total)) ?? [], causeOf).map(
      (findings): Share => ({ ...total, file, findings, count: causeOf(findings[0] as Finding)?.count ?? total.count }),
    );
    const count = shown.reduce((left, share) => left - share.count, total.count);
    return count > 0 ? [...shown, { ...total, file, findings: [], count }] : shown;
  });
}

function identitiesOf({ code, column, count, findings }: Share): string[] {
  const isStructure = STRUCTURE_CODES.has(code);
  if (findings.length === 0) return [JSON.stringify([code, column, isStructure || count])];
  return findings.map(({ line, field, message }) => JSON.stringify([code, line, field, isStructure || message]));
}

/** Errors come first and then the larger causes, so a repeat is never the graver of the two. */
function withoutRepeats(shares: readonly Share[]): Share[] {
  const finders = new Map<string, DetailedFile>();
  const isError = ({ severity }: Share): number => Number(severity === "error");
  return shares
    .toSorted((one, other) => isError(other) - isError(one) || other.count - one.count)
    .flatMap((share) => {
      const isNew = identitiesOf(share).map((identity) => {
        if (!finders.has(identity)) finders.set(identity, share.file);
        return finders.get(identity) === share.file;
      });
      if (!isNew.includes(true)) return [];
      const findings = share.findings.filter((_, at) => isNew[at]);
      return [{ ...share, findings, count: share.count - (share.findings.length - findings.length) }];
    });
}

function largestOfEach(maps: readonly (ReadonlyMap<string, number> | undefined)[]): Map<string, number> {
  const largest = new Map<string, number>();
  for (const map of maps)
    for (const [key, count] of map ?? []) largest.set(key, Math.max(count, largest.get(key) ?? 0));
  return largest;
}

function detailsOf(files: readonly DetailedFile[], shares: readonly Share[]): FileDetails | undefined {
  const first = files.find(({ details }) => details)?.details;
  if (!first) return undefined;
  const findings = new Map<Finding, FindingDetails>();
  for (const { file, findings: kept, count } of shares) {
    let cause: FindingDetails["cause"] | undefined;
    for (const finding of kept) {
      const own = file.details?.findings.get(finding);
      if (!own) continue;
      cause ??= { ...own.cause, count };
      findings.set(finding, { ...own, cause });
    }
  }
  return { ...first, findings, failingCells: largestOfEach(files.map(({ details }) => details?.failingCells)) };
}

const sumOf = (counts: Iterable<number>): number => [...counts].reduce((sum, count) => sum + count, 0);

function joined(files: readonly DetailedFile[]): DetailedFile {
  const shares = withoutRepeats(files.flatMap(sharesOf));
  const totals = groupBy(shares, totalKey).map((own): Total => {
    const { file: _, findings: __, ...total } = own[0] as Share;
    return { ...total, count: sumOf(own.map(({ count }) => count)) };
  });
  const counted = (wanted: string): number =>
    sumOf(totals.map(({ severity, count }) => (severity === wanted ? count : 0)));
  const excused = largestOfEach(files.map(({ details }) => (details as BaselinedDetails | undefined)?.excused?.()));
  const schemas = files.flatMap(({ schema }) => schema ?? []);
  const uncheckedRows = Math.max(...files.map((file) => file.uncheckedRows ?? 0));
  const fixed = Math.max(...files.map((file) => file.fixed ?? 0));
  const failure = files.find((file) => file.failure !== undefined)?.failure;
  return {
    ...((files.find(({ details }) => details) ?? files[0]) as DetailedFile),
    schema: schemas.length > 0 ? listed(schemas, "and", Infinity) : null,
    valid: files.every(({ valid }) => valid),
    complete: files.every(({ complete }) => complete),
    rows: Math.max(...files.map(({ rows }) => rows)),
    ...(uncheckedRows > 0 && { uncheckedRows }),
    errors: counted("error"),
    warnings: counted("warning"),
    baselined: Math.max(sumOf(excused.values()), ...files.map(({ baselined = 0 }) => baselined)),
    ...(fixed > 0 && { fixed }),
    ...(failure !== undefined && { failure }),
    findings: shares
      .flatMap(({ findings }) => findings)
      .sort((one, other) => (one.line ?? 0) - (other.line ?? 0) || (one.field ?? 0) - (other.field ?? 0)),
    totals,
    details: detailsOf(files, shares),
  };
}

/** Sources with no name, or one path checked twice against one schema, may be different data. */
function areOneFile(files: readonly DetailedFile[]): boolean {
  const checked = files.filter(({ failure }) => failure === undefined);
  return files[0]?.path !== "-" && new Set(checked.map(({ schema }) => schema)).size === checked.length;
}

export function oneEntryForEachFile(report: DetailedReport): DetailedReport {
  const byPath = groupBy(report.files, ({ path }) => path);
  if (byPath.length === report.files.length && !report.skipped) return report;
  const { skipped: all = [], ...rest } = report;
  const unreached = new Set(all.filter(({ reason }) => reason === UNREACHED).map(({ path }) => path));
  const files = byPath
    .flatMap((own) => (own.length > 1 && areOneFile(own) ? [joined(own)] : own))
    .map((file) => (unreached.has(file.path) ? { ...file, complete: false } : file));
  const begun = new Set(files.map(({ path }) => path).filter((path) => unreached.has(path)));
  const skipped = groupBy(all, ({ path }) => path)
    .flatMap((own) => own.slice(0, 1))
    .filter(({ path }) => !begun.has(path));
  return { ...rest, files, ...(skipped.length > 0 && { skipped }) };
}
