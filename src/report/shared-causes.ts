// The causes that many files of a run have in common.

import type { DetailedFile } from "../explain/details.js";
import { CODES, type Code } from "../findings/codes.js";
import { groupBy } from "../platform/group-by.js";
import { counted, grouped, listed, quoted } from "../platform/text.js";
import type { FindingGroup } from "./groups.js";

export interface FileCause {
  readonly file: DetailedFile;
  readonly cause: FindingGroup;
}

export interface SharedCause {
  readonly headline: string;
  /** In the run's order. */
  readonly members: readonly [FileCause, ...FileCause[]];
}

export const MIN_FILES = 3;
const MAX_LONE_WARNINGS = 10;

const filesIn = (members: readonly FileCause[]): DetailedFile[] => [...new Set(members.map(({ file }) => file))];
const isShared = (members: FileCause[]): members is [FileCause, ...FileCause[]] => filesIn(members).length >= MIN_FILES;

/** The headlines of these quote their file, as its titles or a line number, so no two need read alike. */
const WORDED_BY_FILE: ReadonlySet<Code> = new Set<Code>([
  "preamble",
  "row-count",
  "not-csv",
  "delimiter",
  "unclosed-quote",
  "bad-quote",
]);

function generalHeadline(code: Code, all: readonly string[]): string {
  const columns = [...new Set(all)];
  return CODES[code].summary + (columns.length > 0 ? ` (${listed(columns.map(quoted))})` : "");
}

/** Errors first, and then those of the most files. */
export function sharedCauses(all: readonly FileCause[]): SharedCause[] {
  const keyOf = (member: FileCause): string => {
    const { code, severity, headline, note, columns } = member.cause;
    return JSON.stringify([code, severity, note, columns, WORDED_BY_FILE.has(code) || headline]);
  };
  const isError = ({ members }: SharedCause): number => Number(members[0].cause.severity === "error");
  const alike = groupBy(all, keyOf);
  const lone = alike.filter((members) => !isShared(members)).flat();
  // Many warnings that differ only in their columns would bury the errors.
  const ofOneCode = groupBy(lone, ({ cause }) => cause.severity === "warning" && cause.code).filter(
    (members) => members[0]?.cause.severity === "warning" && filesIn(members).length > MAX_LONE_WARNINGS,
  );
  return [...alike, ...ofOneCode]
    .filter(isShared)
    .map((members): SharedCause => {
      const [{ cause: first }] = members;
      const areAlike = members.every(({ cause }) => cause.headline === first.headline);
      return {
        headline: areAlike
          ? first.headline
          : generalHeadline(
              first.code,
              members.flatMap(({ cause }) => cause.columns),
            ),
        members,
      };
    })
    .sort((one, other) => isError(other) - isError(one) || other.members.length - one.members.length);
}

/** The headline with how much of the run it touches: "x must be a number (12 of 500 rows in 4 files)". */
export function sharedTitle({ headline, members }: SharedCause): string {
  const files = filesIn(members);
  const where = counted(files.length, "file");
  const count = members.reduce((sum, { cause }) => sum + cause.count, 0);
  const [{ cause }] = members;
  if (cause.findings[0]?.row === undefined) {
    return `${headline} (${count > files.length ? `${grouped(count)} in ${where}` : where})`;
  }
  const rows = files.reduce((sum, file) => sum + file.rows, 0);
  const share = cause.columns.length > 1 ? counted(count, "cell") : `${grouped(count)} of ${counted(rows, "row")}`;
  return `${headline} (${share} in ${where})`;
}
