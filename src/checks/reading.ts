// Whether a file can be read as a table at all.

import type { Oversize } from "../read/scan/oversize.js";
import type { Check } from "./check.js";
import type { FileFault } from "./faults.js";
import { brokenQuote } from "./structure.js";

const UNREADABLE_CODES = {
  "not-csv": "not-csv",
  empty: "empty-file",
  "no-header": "limit",
  delimiter: "delimiter",
} as const;

export function oversizeFault(oversize: Oversize): FileFault {
  return { code: "limit", line: oversize.line, problem: { kind: "oversize", oversize } };
}

export const reading: Check = {
  start({ table: { input, unreadable } }, faults) {
    if (input.looksLikeUtf8)
      faults.add({ code: "encoding", line: 1, isGuess: true, problem: { kind: "looks-like-utf8" } });
    if (!unreadable) return;
    const { line } = unreadable;
    if (unreadable.kind === "oversize") faults.add(oversizeFault(unreadable.oversize));
    else if (unreadable.kind === "broken-quote") {
      const { record, isClosed } = unreadable;
      faults.addToRow(brokenQuote(isClosed, record.ends.length), { record, line, row: 0 });
    } else faults.add({ code: UNREADABLE_CODES[unreadable.kind], line, problem: { kind: "unreadable", unreadable } });
  },
};
