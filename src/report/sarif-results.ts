// Which findings a SARIF report has room for.

import type { DetailedFile } from "../explain/details.js";
import type { Finding } from "../findings/report.js";

/** GitHub refuses a whole run that has more. */
export const MAX_RESULTS = 25_000;

/**
 * All the findings if they fit. Otherwise the first of each cause in each file, errors before warnings; and then the
 * further errors and the further warnings, a turn for each cause.
 */
export function mostUseful(files: readonly DetailedFile[]): Set<Finding> {
  const all = files.flatMap(({ findings }) => findings);
  if (all.length <= MAX_RESULTS) return new Set(all);
  const ranked = files.flatMap(({ findings }) => {
    const seen = new Map<string, number>();
    return findings.map((finding) => {
      const cause = `${finding.severity} ${finding.code} ${finding.column}`;
      const turn = seen.get(cause) ?? 0;
      seen.set(cause, turn + 1);
      return { finding, turn, tier: (turn > 0 ? 2 : 0) + (finding.severity === "error" ? 0 : 1) };
    });
  });
  ranked.sort((one, other) => one.tier - other.tier || one.turn - other.turn);
  return new Set(ranked.slice(0, MAX_RESULTS).map(({ finding }) => finding));
}
