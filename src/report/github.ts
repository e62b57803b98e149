// Workflow commands, which GitHub turns into annotations, and a plain log beside them.
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import type { Severity } from "../findings/codes.js";
import type { Finding } from "../findings/report.js";
import { visible } from "../platform/text.js";
import type { FormatOptions } from "./format.js";
import { groupsOf, inTurns, titleOf } from "./groups.js";
import { regionOf, repositoryPath } from "./locations.js";
import { inert } from "./log-lines.js";
import { messageWithHint, verdictOf } from "./summary.js";
import { textReport } from "./text.js";

/** GitHub shows this many annotations of each severity for a step. */
const SHOWN = 10;

const escapeData = (data: string): string => inert(visible(data)).replaceAll("%", "%25");
const escapeProperty = (value: string): string => value.replace(/[%\r\n:,]/g, encodeURIComponent);

function command(severity: Severity, properties: Record<string, string | number>, message: string): string {
  const list = Object.entries(properties).map(
    ([name, value]) => `${name}=${escapeProperty(inert(visible(String(value))))}`,
  );
  return `::${severity} ${list.join(",")}::${escapeData(message)}`;
}

export function* github(report: DetailedReport, options: FormatOptions): Iterable<string> {
  const annotate = (file: DetailedFile, title: string, finding: Finding): string => {
    const { line, char, endChar } = regionOf(file, finding);
    return command(
      finding.severity,
      { file: repositoryPath(file.path, options.root), line, col: char, endColumn: endChar - 1, title },
      messageWithHint(finding),
    );
  };
  const failures = report.files.filter((file) => file.failure !== undefined);
  const causes = report.files.flatMap((file) => groupsOf(file).map((cause) => ({ file, cause })));
  for (const severity of ["error", "warning"] as const) {
    const lists = causes
      .filter(({ cause }) => cause.severity === severity)
      .slice(0, SHOWN)
      .map(({ file, cause }) =>
        cause.findings
          .slice(0, SHOWN)
          .map((finding) => annotate(file, `${cause.code}: ${titleOf(cause, file)}`, finding)),
      );
    const unchecked =
      severity === "error"
        ? failures.map((file) => [
            command("error", { file: repositoryPath(file.path, options.root), title: "csvcheck" }, verdictOf(file)),
          ])
        : [];
    yield* inTurns([...unchecked, ...lists]).slice(0, SHOWN);
  }
  yield* textReport(report, options);
}
