// One cause in one file, as text: a few examples, and the rest counted.
import type { DetailedFile } from "../explain/details.js";
import type { Finding } from "../findings/report.js";
import { grouped, listed, visible } from "../platform/text.js";
import type { Colors } from "./colors.js";
import { type FindingGroup, titleOf } from "./groups.js";
import { inert } from "./log-lines.js";
import { snippetOf } from "./snippet.js";
import { excerptOf } from "./source.js";
import { placeOf } from "./summary.js";

const MIN_ROOM = 30;
const MAX_EXAMPLES = 3;
const MAX_HINTS = 5;

/** Hints that differ only in the value to write are of one kind. */
export function kindOfHint({ details }: DetailedFile, finding: Finding): string | undefined {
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

export function* example(
  file: DetailedFile,
  cause: Pick<FindingGroup, "headline">,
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

export function heading({ severity, code }: FindingGroup, title: string, colors: Colors): string {
  const paint = severity === "error" ? colors.red : colors.yellow;
  return colors.bold(`${paint(`${severity}[${code}]`)}: ${visible(title)}`);
}

export const hintLine = (hint: string | undefined, colors: Colors): string[] =>
  hint === undefined ? [] : [`  ${colors.green("hint")}: ${visible(hint)}`];

export const noteLine = ({ note }: FindingGroup, colors: Colors): string[] =>
  note ? [`  ${colors.blue("note")}: ${note}`] : [];

export function* causeLines(file: DetailedFile, cause: FindingGroup, colors: Colors, width: number): Iterable<string> {
  yield heading(cause, titleOf(cause, file), colors);
  const examples = examplesOf(file, cause);
  const shareHint = examples.every(({ hint }) => hint === examples[0]?.hint);
  for (const finding of examples) {
    yield* example(file, cause, finding, colors, width);
    if (!shareHint) yield* hintLine(finding.hint, colors);
  }
  const others = otherPlaces(cause, examples);
  if (others) yield `  ${others}`;
  yield* noteLine(cause, colors);
  if (shareHint) yield* hintLine(examples[0]?.hint, colors);
  yield "";
}
