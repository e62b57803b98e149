// Reads like a compiler's output: grouped by cause, a few examples of each, and the rest counted.
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import type { Finding } from "../findings/report.js";
import { grouped, listed, visible } from "../platform/text.js";
import { type Colors, colorsFor } from "./colors.js";
import type { FormatOptions } from "./format.js";
import { type FindingGroup, groupsOf, titleOf } from "./groups.js";
import { inert } from "./log-lines.js";
import { snippetOf } from "./snippet.js";
import { excerptOf } from "./source.js";
import { placeOf, runVerdict, verdictOf } from "./summary.js";

const DEFAULT_WIDTH = 100;
const MIN_ROOM = 30;
const MAX_EXAMPLES = 3;
const MAX_HINTS = 5;

/** Hints that differ only in the value to write are of one kind. */
function kindOfHint({ details }: DetailedFile, finding: Finding): string | undefined {
  const hint = details?.findings.get(finding)?.hint;
  if (!hint) return finding.hint?.replace(/^if ".*?" means|\d{4}-\d\d-\d\d|write ".*?"/g, "");
  const remedies = hint.remedies.map(({ edit, change }) => [edit?.kind === "guess" ? edit.value : edit?.kind, change]);
  return JSON.stringify([hint.cause?.replace(/\d{4}-\d\d-\d\d/, ""), remedies]);
}

/** Each different hint earns an example. Without hints, or with very few findings, each different value does. */
function examplesOf(file: DetailedFile, { findings, count, columns, code }: FindingGroup): Finding[] {
  const distinct = (keyOf: (finding: Finding) => unknown): Finding[] => {
    const seen = new Set<unknown>();
    return findings.filter((finding) => !seen.has(keyOf(finding)) && seen.add(keyOf(finding)));
  };
  if (columns.length > 1 || code === "blank-row" || code === "encoding" || code === "stray-quote") {
    return findings.slice(0, 1);
  }
  const byHint = distinct((finding) => kindOfHint(file, finding));
  if (byHint.length > 1) return byHint.slice(0, MAX_HINTS);
  return count <= MAX_EXAMPLES || byHint[0]?.hint === undefined
    ? distinct(({ message }) => message).slice(0, MAX_EXAMPLES)
    : byHint;
}

function* example(
  file: DetailedFile,
  cause: FindingGroup,
  finding: Finding,
  colors: Colors,
  width: number,
): Iterable<string> {
  const details = file.details?.findings.get(finding);
  const paint = finding.severity === "error" ? colors.red : colors.yellow;
  yield `  ${colors.cyan(inert(placeOf(file.path, finding)))}`;
  const excerpt = excerptOf(file, finding);
  if (!details || !excerpt) {
    if (finding.message !== cause.headline) yield `  = ${visible(finding.message)}`;
    return;
  }
  const number = String(finding.line);
  const { source, indent, span } = snippetOf(excerpt, Math.max(width - number.length - 5, MIN_ROOM));
  yield `  ${colors.dim(`${number} |`)} ${source}`.trimEnd();
  if (details.label) {
    yield `  ${colors.dim(`${" ".repeat(number.length)} |`)} ${" ".repeat(indent)}${paint(`${"^".repeat(span)} ${visible(details.label)}`)}`;
  }
}

function otherPlaces({ findings, count }: FindingGroup, examples: readonly Finding[]): string | undefined {
  const others = findings.filter((finding) => !examples.includes(finding) && finding.line !== undefined);
  if (
    examples.length === 0 ||
    count === examples.length ||
    (examples[0]?.row === undefined && examples[0]?.code !== "blank-row")
  ) {
    return undefined;
  }
  const lines = [...new Set(others.map(({ line }) => line))]
    .filter((line) => !examples.some((each) => each.line === line))
    .map(String);
  const unlisted = count - findings.length;
  if (lines.length === 0) return `and ${grouped(count - examples.length)} more`;
  return `also on line${lines.length > 1 ? "s" : ""} ${listed(unlisted > 0 ? [...lines, `${grouped(unlisted)} more`] : lines, "and", Infinity)}`;
}

function* causeLines(file: DetailedFile, cause: FindingGroup, colors: Colors, width: number): Iterable<string> {
  const paint = cause.severity === "error" ? colors.red : colors.yellow;
  yield colors.bold(`${paint(`${cause.severity}[${cause.code}]`)}: ${visible(titleOf(cause, file))}`);
  const examples = examplesOf(file, cause);
  const hintLine = (hint: string | undefined): string[] =>
    hint === undefined ? [] : [`  ${colors.green("hint")}: ${visible(hint)}`];
  const shareHint = examples.every(({ hint }) => hint === examples[0]?.hint);
  for (const finding of examples) {
    yield* example(file, cause, finding, colors, width);
    if (!shareHint) yield* hintLine(finding.hint);
  }
  const others = otherPlaces(cause, examples);
  if (others) yield `  ${others}`;
  if (cause.note) yield `  ${colors.blue("note")}: ${cause.note}`;
  if (shareHint) yield* hintLine(examples[0]?.hint);
  yield "";
}

function* lines(
  report: DetailedReport,
  { color = false, width = DEFAULT_WIDTH, quiet = false }: FormatOptions,
): Iterable<string> {
  const colors = colorsFor(color);
  let afterLine = false;
  for (const file of report.files) {
    if (quiet && file.valid) continue;
    const causes =
      file.totals.length === 0 ? [] : groupsOf(file).filter(({ severity }) => !quiet || severity === "error");
    if (afterLine && causes.length > 0) yield "";
    for (const cause of causes) yield* causeLines(file, cause, colors, width);
    yield `${colors.bold(inert(visible(file.path)))}: ${(file.valid ? colors.green : colors.red)(verdictOf(file))}`;
    afterLine = true;
  }
  if (quiet) return;
  for (const { path, reason } of report.skipped ?? []) {
    yield colors.dim(`${visible(path)}: skipped: ${visible(reason)}`);
  }
  if (report.files.length > 1) yield `\n${colors.bold(runVerdict(report))}`;
  else if (report.files.length === 0 && !report.skipped) yield runVerdict(report);
}

export function* textReport(report: DetailedReport, options: FormatOptions): Iterable<string> {
  for (const line of lines(report, options)) yield inert(line);
}
