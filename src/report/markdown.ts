// For a pull request comment or a job summary.
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { grouped, visible } from "../platform/text.js";
import { groupsOf, titleOf } from "./groups.js";
import { runVerdict, verdictOf } from "./summary.js";

const EXAMPLES = 3;

/** Backslashes stop markup. A word joiner stops what is linked after parsing: addresses, mentions and references. */
function plain(text: string): string {
  return visible(text)
    .replace(/[\\`*_[\]<>|~!$&#]/g, "\\$&")
    .replace(/@|:(?=\/\/|[\w+-]+:)|\bwww(?=\.)|#(?=\d)/gi, "$&&#8288;");
}

function* fileSection(file: DetailedFile): Iterable<string> {
  yield `\n### ${plain(file.path)}\n\nResult: ${plain(verdictOf(file))}`;
  const causes = groupsOf(file);
  if (causes.length > 0) yield "\n| Severity | Code | Problem | Examples | Fix |\n|---|---|---|---|---|";
  for (const cause of causes) {
    const examples = cause.findings.slice(0, EXAMPLES);
    const places = examples.map(({ line, message }) =>
      [line === undefined ? "" : `line ${line}`, message === cause.headline ? "" : plain(message)]
        .filter(Boolean)
        .join(": "),
    );
    if (cause.count > examples.length && examples.length > 0) {
      places.push(`and ${grouped(cause.count - examples.length)} more`);
    }
    const hints = [...new Set(examples.flatMap(({ hint }) => hint ?? []))].map(plain);
    yield `| ${cause.severity} | \`${cause.code}\` | ${plain(titleOf(cause, file))} | ${places.join("<br>")} | ${hints.join("<br>")} |`;
  }
}

export function* markdown(report: DetailedReport): Iterable<string> {
  yield `## csvcheck ${report.valid ? "passed" : "failed"}\n\n${runVerdict(report)}`;
  const isClean = (file: DetailedFile): boolean => file.valid && file.warnings === 0;
  for (const file of report.files) if (!isClean(file)) yield* fileSection(file);
  const rest = [
    ...report.files.filter(isClean).map((file) => [file.path, verdictOf(file)]),
    ...(report.skipped ?? []).map(({ path, reason }) => [path, `skipped: ${reason}`]),
  ];
  if (rest.length > 0) yield "\n| File | Result |\n|---|---|";
  for (const cells of rest) yield `| ${cells.map(plain).join(" | ")} |`;
}
