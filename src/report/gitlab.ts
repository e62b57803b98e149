// A GitLab Code Quality report.
import type { DetailedReport } from "../explain/details.js";
import type { FormatOptions } from "./format.js";
import { printableJson } from "./json.js";
import { fingerprinter, repositoryPath } from "./locations.js";
import { messageWithHint, verdictOf } from "./summary.js";

export function* gitlab(report: DetailedReport, { root }: FormatOptions): Iterable<string> {
  const fingerprint = fingerprinter();
  const issues = report.files.flatMap((file) => {
    const path = repositoryPath(file.path, root);
    const issue = (description: string, severity: string, finding: { code: string; line?: number }): object => ({
      description,
      check_name: finding.code,
      severity,
      fingerprint: fingerprint(path, finding),
      location: { path, lines: { begin: finding.line ?? 1 } },
    });
    return [
      ...(file.failure === undefined ? [] : [issue(verdictOf(file), "blocker", { code: "not-checked" })]),
      ...file.findings.map((finding) =>
        issue(messageWithHint(finding), finding.severity === "error" ? "major" : "minor", finding),
      ),
    ];
  });
  yield printableJson(issues, 2);
}
