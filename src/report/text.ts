// Reads like a compiler's output: grouped by cause, and in a run of many files across them too.

import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { groupBy } from "../platform/group-by.js";
import { visible } from "../platform/text.js";
import { type Colors, colorsFor } from "./colors.js";
import { fixableLines } from "./fixable.js";
import type { FormatOptions } from "./format.js";
import { type FindingGroup, groupsOf } from "./groups.js";
import { inert } from "./log-lines.js";
import { MIN_FILES, sharedCauses } from "./shared-causes.js";
import { runVerdict, verdictOf } from "./summary.js";
import { causeLines } from "./text-cause.js";
import { caveatLines, failureLines, fixedLines, sharedCauseLines, skippedLines } from "./text-many.js";

const DEFAULT_WIDTH = 100;
/** Up to this many files, each is listed. */
const FEW_FILES = 10;

interface Entry {
  readonly file: DetailedFile;
  readonly causes: readonly FindingGroup[];
}

interface Page {
  readonly colors: Colors;
  readonly width: number;
  readonly quiet: boolean;
}

function entriesOf({ files }: DetailedReport, quiet: boolean): Entry[] {
  return files
    .filter((file) => !quiet || !file.valid || file.fixed)
    .map((file) => ({
      file,
      causes: file.totals.length === 0 ? [] : groupsOf(file).filter(({ severity }) => !quiet || severity === "error"),
    }));
}

function* fileLines(entries: readonly Entry[], { colors, width }: Page): Iterable<string> {
  for (const [at, { file, causes }] of entries.entries()) {
    if (at > 0 && causes.length > 0) yield "";
    for (const cause of causes) yield* causeLines(file, cause, colors, width);
    yield `${colors.bold(inert(visible(file.path)))}: ${(file.valid ? colors.green : colors.red)(verdictOf(file))}`;
  }
}

function* everyFile(report: DetailedReport, page: Page): Iterable<string> {
  const { colors, quiet } = page;
  yield* fileLines(entriesOf(report, quiet), page);
  if (quiet) return;
  for (const { path, reason } of report.skipped ?? []) {
    yield colors.dim(`${visible(path)}: skipped: ${visible(reason)}`);
  }
  if (report.files.length > 1) yield `\n${colors.bold(runVerdict(report))}`;
  else if (report.files.length === 0 && !report.skipped) yield runVerdict(report);
}

function* manyFiles(report: DetailedReport, page: Page): Iterable<string> {
  const { colors, width, quiet } = page;
  const entries = entriesOf(report, quiet);
  const shared = sharedCauses(entries.flatMap(({ file, causes }) => causes.map((cause) => ({ file, cause }))));
  const shown = new Set(shared.flatMap(({ members }) => members.map(({ cause }) => cause)));
  const rest = entries.map(({ file, causes }) => ({ file, causes: causes.filter((cause) => !shown.has(cause)) }));
  const isListed = ({ file, causes }: Entry): boolean =>
    causes.length > 0 || (file.failure ?? file.notFixed) !== undefined;
  const failed = rest.filter(({ file, causes }) => causes.length === 0 && file.failure !== undefined);
  const failedAlike = groupBy(failed, ({ file }) => file.failure).filter(({ length }) => length >= MIN_FILES);
  const told = new Set(failedAlike.flat());
  const listed = rest.filter((entry) => isListed(entry) && !told.has(entry));
  const unlisted = rest.filter((entry) => !isListed(entry)).map(({ file }) => file);

  for (const cause of shared) yield* sharedCauseLines(cause, colors, width);
  yield* fileLines(listed, page);
  const closing = [
    ...failedAlike.flatMap((alike) => [
      ...failureLines(
        alike.map(({ file }) => file),
        width,
      ),
    ]),
    ...caveatLines(unlisted, width),
    ...fixedLines(report.files, width),
  ];
  if (!quiet) {
    for (const line of skippedLines(report.skipped ?? [], width)) closing.push(colors.dim(line));
    closing.push(colors.bold(runVerdict(report)) + (shared.length > 0 ? " (--verbose lists every file)" : ""));
  }
  if (listed.length > 0 && closing.length > 0) yield "";
  yield* closing;
}

export function* textReport(
  report: DetailedReport,
  { color = false, width = DEFAULT_WIDTH, quiet = false, verbose = false }: FormatOptions,
): Iterable<string> {
  const layout = verbose || report.files.length + (report.skipped?.length ?? 0) <= FEW_FILES ? everyFile : manyFiles;
  for (const line of layout(report, { colors: colorsFor(color), width, quiet })) yield inert(line);
  yield* fixableLines(report, quiet);
}
