// `requireSchema`: the finding for a file that has none.

import type { DetailedFile } from "../explain/details.js";
import type { Config } from "./config.js";

/** A report on a file's structure, with the error that `requireSchema` in this config adds. */
export function withNoSchema(report: DetailedFile, { path }: Config, maxFindings: number): DetailedFile {
  const kind = { code: "no-schema", severity: "error" } as const;
  const finding = {
    ...kind,
    message: `this file has no schema, and ${path} requires one`,
    hint: 'add it to "files" or "exclude" in the config; "csvcheck infer" writes a schema for it',
  };
  return {
    ...report,
    valid: false,
    errors: report.errors + 1,
    findings: maxFindings > 0 ? [finding, ...report.findings] : report.findings,
    totals: [{ ...kind, count: 1 }, ...report.totals],
  };
}
