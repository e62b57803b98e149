import type { DetailedReport } from "../explain/details.js";
import { colorsFor } from "./colors.js";
import type { FormatOptions } from "./format.js";
import { inert } from "./log-lines.js";
import { messageOf, placeOf } from "./summary.js";

/** One finding a line and nothing else, for editors and grep. A finding about the whole file is put at its start. */
export function* compact(report: DetailedReport, { color = false, quiet = false }: FormatOptions): Iterable<string> {
  const { red, yellow } = colorsFor(color);
  for (const { path, findings } of report.files) {
    for (const finding of findings) {
      const { severity, code } = finding;
      if (quiet && severity !== "error") continue;
      const place = placeOf(path, { line: 1, char: 1, ...finding });
      yield inert(`${place}: ${(severity === "error" ? red : yellow)(`${severity}[${code}]`)} ${messageOf(finding)}`);
    }
  }
}
