import type { FileReport } from "../findings/report.js";
import { counted } from "../platform/text.js";

/** What `readRows` throws for a source that is invalid, or cannot be read. */
export class InvalidData extends Error {
  override name = "InvalidData";

  constructor(readonly report: FileReport) {
    const first = report.findings.find(({ severity }) => severity === "error");
    const example = first ? `; the first${first.line ? `, on line ${first.line}` : ""}: ${first.message}` : "";
    const source = report.path === "-" ? "the data" : report.path;
    super(
      report.failure ? `${source}: ${report.failure}` : `${source} has ${counted(report.errors, "error")}${example}`,
    );
  }
}
