// What `--fix` and `--diff` did, where the report does not say so.

import type { DetailedReport } from "../explain/details.js";
import { counted, grouped } from "../platform/text.js";
import type { FixedFile } from "../project/fixing/fix-files.js";

/** These list findings, and have no place for what became of a file. */
const FINDINGS_ONLY = ["compact", "gitlab", "junit", "sarif"];
/** A line after any other report would spoil it for the program that reads it. */
const LOGS = ["text", "compact", "github"];

const fixedIn = ({ fixed }: FixedFile): number => Math.max(...fixed);

function fileNote(file: FixedFile, isWritten: boolean): string[] {
  const { jobs, notFixed, isChanged } = file;
  const done = isChanged && isWritten ? `${grouped(fixedIn(file))} fixed` : undefined;
  const left = notFixed === undefined || isChanged ? notFixed : `not fixed: ${notFixed}`;
  return (done ?? left) ? [`${jobs[0]?.label}: ${[done, left].filter(Boolean).join("; ")}`] : [];
}

function patchNote(changed: readonly FixedFile[], { valid, files }: DetailedReport): string {
  const count = changed.reduce((sum, file) => sum + fixedIn(file), 0);
  const labels = new Set(changed.flatMap(({ jobs }) => jobs.map(({ label }) => label)));
  const hasBaselined = files.some(({ path, baselined }) => baselined && labels.has(path));
  return [
    `the patch fixes ${counted(count, "finding")} in ${counted(changed.length, "file")}`,
    ...(hasBaselined ? ["counting any in the baseline"] : []),
    ...(valid ? ["so the exit status is 1"] : []),
  ].join(", ");
}

export function fixNotes(
  files: readonly FixedFile[],
  report: DetailedReport,
  { format = "text", diff = false }: { readonly format?: string; readonly diff?: boolean },
  isReportOnStderr: boolean,
): string[] {
  const mayAdd = !isReportOnStderr || LOGS.includes(format);
  const untold = files.filter(({ hasFailed }) => hasFailed || (mayAdd && FINDINGS_ONLY.includes(format)));
  const patched = files.filter(({ isChanged }) => isChanged && diff && mayAdd);
  return [
    ...untold.flatMap((file) => fileNote(file, !diff)),
    ...(patched.length > 0 ? [patchNote(patched, report)] : []),
  ];
}
