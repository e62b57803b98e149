// Why a file is not fixed, or a draft not kept.

import { keepsSpaces, whyLeftAlone } from "../explain/fixes/obstacles.js";
import type { Code } from "../findings/codes.js";
import { listed, visible } from "../platform/text.js";
import { addedCodes } from "./compare.js";
import type { Edits } from "./edits.js";
import { type Checked, Refused, type Subject } from "./target.js";
import { layoutOf } from "./write/fingerprint.js";

export class Worse extends Refused {
  constructor(
    readonly codes: readonly Code[],
    where = "",
  ) {
    super(`that would add ${listed(codes)} findings${where}`);
  }
}

/** Why no fix at all is made. */
export function obstacleIn(checks: readonly Checked[]): string | undefined {
  const layouts = new Set<string>();
  for (const { file, outcome } of checks) {
    const reason = file && outcome ? whyLeftAlone(file, outcome) : "it could not be checked";
    if (!file || reason !== undefined) return reason;
    layouts.add(layoutOf(file.table));
  }
  return layouts.size > 1 ? "its schemas read it in different ways" : undefined;
}

/** Why a draft has as many faults as before. */
export function whyIdle({ file, all }: Subject, { trimmed = [] }: Edits): string {
  const areKept = trimmed.some((field) => !keepsSpaces(file, field) && all.some((each) => keepsSpaces(each, field)));
  return areKept ? "another of its schemas reads them as part of the value" : "it would mend nothing";
}

/** The checks are those of the other files, before a draft and with it. */
export function refuseHarmToOthers(before: readonly Checked[], now: readonly Checked[], areRowsChanged: boolean): void {
  for (const [at, after] of now.entries()) {
    const earlier = before[at] as Checked;
    const { path, rows, failure } = after.report;
    if (failure !== earlier.report.failure || (rows !== earlier.report.rows && !areRowsChanged)) {
      throw new Refused(`${visible(path)} would be read differently`);
    }
    const codes = addedCodes(earlier, after);
    if (codes.length > 0) throw new Worse(codes, ` to ${visible(path)}`);
  }
}
