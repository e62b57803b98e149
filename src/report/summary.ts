// The verdict on a file and on a run, in words.
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import type { Finding } from "../findings/report.js";
import { counted, grouped, visible } from "../platform/text.js";
import { delimiterName } from "../read/detect/delimiters.js";

function howItWasRead(file: DetailedFile): string[] {
  const { dialect } = file;
  const remarks = file.details?.remarks ?? [];
  if (!dialect || (dialect.delimiter === "," && dialect.encoding === "utf-8" && remarks.length === 0)) return [];
  return [
    delimiterName(dialect.delimiter),
    dialect.encoding.replace(/^utf.*/, (name) => name.toUpperCase()),
    ...remarks,
  ];
}

export function verdictOf(file: DetailedFile): string {
  if (file.failure !== undefined) return `not checked: ${visible(file.failure.split("\n", 1)[0] ?? "")}`;
  const rows = counted(file.rows, "row");
  const warnings = file.warnings > 0 ? counted(file.warnings, "warning") : "";
  const verdict = file.valid
    ? `valid, ${rows}${warnings && `, ${warnings}`}`
    : `${counted(file.errors, "error")}${warnings && ` and ${warnings}`}${file.rows > 0 ? ` in ${rows}` : ""}`;
  const read = howItWasRead(file);
  return [
    read.length > 0 ? `${verdict} (${read.join(", ")})` : verdict,
    ...(file.fixed ? [`${grouped(file.fixed)} fixed`] : []),
    ...(file.uncheckedRows ? [`${counted(file.uncheckedRows, "row")} not checked`] : []),
    ...(file.baselined ? [`${grouped(file.baselined)} baselined`] : []),
    ...(file.complete ? [] : ["not all of it was checked"]),
    ...(file.schema === null && file.complete ? ["no schema, so only its structure was checked"] : []),
    ...(file.notFixed === undefined ? [] : [`${file.fixed ? "" : "not fixed: "}${visible(file.notFixed)}`]),
  ].join("; ");
}

export function runVerdict({ files, skipped = [] }: DetailedReport): string {
  const unchecked = files.filter((file) => file.failure !== undefined).length;
  const valid = files.filter((file) => file.valid).length;
  const counts = Object.entries({
    valid,
    invalid: files.length - valid - unchecked,
    "not checked": unchecked,
    skipped: skipped.length,
  });
  const parts = counts.filter(([, count]) => count > 0).map(([what, count]) => `${grouped(count)} ${what}`);
  return files.length + skipped.length === 0
    ? "no files to check"
    : `${counted(files.length + skipped.length, "file")}: ${parts.join(", ")}`;
}

/** A finding's message, with its column where the message does not name it. */
export function messageOf({ message, column, row }: Finding): string {
  const isNamed = !column || row === undefined || message.startsWith(`${visible(column)} `);
  return visible(isNamed ? message : `${message} (column ${column})`);
}

export function messageWithHint(finding: Finding): string {
  return finding.hint === undefined ? messageOf(finding) : `${messageOf(finding)}; hint: ${visible(finding.hint)}`;
}

export function placeOf(path: string, { line, char }: Finding): string {
  return [visible(path), line, line === undefined ? undefined : char].filter((part) => part !== undefined).join(":");
}
