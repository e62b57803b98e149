// How many of a run's findings each flag has a fix for. None has been tried, so it is no promise.

import type { DetailedReport } from "../explain/details.js";
import type { Code } from "../findings/codes.js";
import { counted, grouped } from "../platform/text.js";
import { groupsOf } from "./groups.js";

/** One fix serves all the findings of such a cause, so those that were not kept count too. */
const FIXED_ALIKE: readonly Code[] = ["padded-value", "blank-row", "stray-quote", "row-order"];

interface Count {
  findings: number;
  /** Findings that were not kept may have fixes as well. */
  isLeast: boolean;
}

export function* fixableLines({ files }: DetailedReport, quiet: boolean): Iterable<string> {
  const safe: Count = { findings: 0, isLeast: false };
  const unsafe: Count = { findings: 0, isLeast: false };
  for (const file of files.filter(({ findings }) => findings.some(({ fix }) => fix))) {
    for (const { code, severity, count, findings } of groupsOf(file)) {
      if (quiet && severity !== "error") continue;
      for (const total of [safe, unsafe]) {
        const known = findings.filter(({ fix }) => fix?.safe === (total === safe)).length;
        const isAll = known > 0 && known === findings.length && FIXED_ALIKE.includes(code);
        total.findings += isAll ? count : known;
        total.isLeast ||= known > 0 && !isAll && count > findings.length;
      }
    }
  }
  const least = ({ isLeast }: Count): string => (isLeast ? "at least " : "");
  const first = safe.findings > 0 ? safe : unsafe;
  if (first.findings === 0) return;
  const more =
    first === safe && unsafe.findings > 0
      ? `, and ${least(unsafe)}${grouped(unsafe.findings)} more with --unsafe-fixes`
      : "";
  yield `${least(first)}${counted(first.findings, "finding")} ${first.findings === 1 ? "looks" : "look"} fixable with --fix${first === safe ? more : " --unsafe-fixes"}`;
}
