// SARIF 2.1.0, with what GitHub code scanning asks for beyond the standard.
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { CODES } from "../findings/codes.js";
import type { Finding } from "../findings/report.js";
import { VERSION } from "../platform/assets.js";
import { codePointCount, counted, grouped } from "../platform/text.js";
import type { FormatOptions } from "./format.js";
import { printableJson } from "./json.js";
import { fingerprinter, regionOf, repositoryPath } from "./locations.js";
import { MAX_RESULTS, mostUseful } from "./sarif-results.js";
import { messageWithHint, verdictOf } from "./summary.js";

const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** In a SARIF message, square brackets make a link and braces a placeholder. */
const plainMessage = (text: string): { text: string } => ({
  text: text.replace(/\](?=\()/g, "\\]").replace(/[{}]/g, "$&$&"),
});

/** SARIF's own fixes are replacements of text, so one that is spread over the file is only a property. */
function fixOf(file: DetailedFile, finding: Finding, artifactLocation: object): object {
  const { fix, line = 1, char = 1 } = finding;
  const replacement = file.details?.findings.get(finding)?.replacement;
  if (!fix || !replacement) return fix ? { properties: { fix } } : {};
  const { old, text, linesAbove } = replacement;
  const [startLine, startColumn] = linesAbove === undefined ? [line, char] : [line - linesAbove, 1];
  const lines = old.split(/\r\n?|\n/);
  const endColumn = (lines.length > 1 ? 1 : startColumn) + codePointCount(lines.at(-1) ?? "");
  const deletedRegion = { startLine, startColumn, endLine: startLine + lines.length - 1, endColumn };
  const artifactChanges = [{ artifactLocation, replacements: [{ deletedRegion, insertedContent: { text } }] }];
  return { properties: { fix }, fixes: [{ description: plainMessage(fix.description), artifactChanges }] };
}

export function* sarif(report: DetailedReport, { root }: FormatOptions): Iterable<string> {
  const fingerprint = fingerprinter();
  const codes = [...new Set(report.files.flatMap(({ findings }) => findings.map(({ code }) => code)))];
  const artifact = (path: string): { uri: string } => ({
    uri: repositoryPath(path, root).split("/").map(encodeURIComponent).join("/"),
  });
  const rules = codes.map((id) => {
    const { summary, fix, level } = CODES[id];
    return {
      id,
      shortDescription: plainMessage(sentence(summary)),
      fullDescription: plainMessage(`${sentence(summary)} ${fix}`),
      help: plainMessage(fix),
      defaultConfiguration: { level: level === "off" ? "note" : level },
    };
  });
  const kept = mostUseful(report.files);
  const results = report.files.flatMap((file) => {
    const artifactLocation = artifact(file.path);
    return file.findings.flatMap((finding) => {
      // Taken for all, so that what is left out changes no other's.
      const print = fingerprint(artifactLocation.uri, finding);
      if (!kept.has(finding)) return [];
      const { line, char, endChar } = regionOf(file, finding);
      return {
        ruleId: finding.code,
        ruleIndex: codes.indexOf(finding.code),
        level: finding.severity,
        message: plainMessage(messageWithHint(finding)),
        locations: [
          {
            physicalLocation: {
              artifactLocation,
              region: { startLine: line, startColumn: char, endLine: line, endColumn: endChar },
            },
          },
        ],
        // GitHub reads only the second.
        partialFingerprints: { "csvcheck/v1": print, primaryLocationLineHash: `${print}:1` },
        ...fixOf(file, finding, artifactLocation),
      };
    });
  });
  const ofFiles = report.files
    .filter((file) => (file.failure ?? file.notFixed) !== undefined || file.uncheckedRows)
    .map((file) => ({
      level: file.failure === undefined ? "warning" : "error",
      message: plainMessage(verdictOf(file)),
      locations: [{ physicalLocation: { artifactLocation: artifact(file.path) } }],
    }));
  const leftOut = report.files.reduce((sum, { findings }) => sum + findings.length, 0) - results.length;
  const text = `${counted(leftOut, "finding")} ${leftOut === 1 ? "was" : "were"} left out, since code scanning takes at most ${grouped(MAX_RESULTS)} results`;
  const toolExecutionNotifications = [...(leftOut > 0 ? [{ level: "warning", message: { text } }] : []), ...ofFiles];
  const run = {
    tool: { driver: { name: "csvcheck", version: VERSION, rules } },
    columnKind: "unicodeCodePoints",
    invocations: [
      { executionSuccessful: report.files.every(({ failure }) => failure === undefined), toolExecutionNotifications },
    ],
    results,
  };
  yield printableJson({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, 2);
}
