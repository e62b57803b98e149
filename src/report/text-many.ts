// What the text format says once for many files: the causes that they share, and what was not checked in them.

import type { DetailedFile } from "../explain/details.js";
import type { Skipped } from "../findings/report.js";
import { groupBy } from "../platform/group-by.js";
import { counted, grouped, visible } from "../platform/text.js";
import type { Colors } from "./colors.js";
import { inert } from "./log-lines.js";
import { type FileCause, type SharedCause, sharedTitle } from "./shared-causes.js";
import { verdictOf } from "./summary.js";
import { example, heading, hintLine, kindOfHint, noteLine } from "./text-cause.js";

const MAX_EXAMPLES = 3;
const MAX_NAMED_FILES = 10;
const INDENT = "    ";

/** The first of some files after a lead, on lines that fit. */
function* fileList(lead: string, names: readonly string[], width: number): Iterable<string> {
  const more = names.length - MAX_NAMED_FILES;
  const shown = more > 1 ? [...names.slice(0, MAX_NAMED_FILES), `and ${counted(more, "more file")}`] : names;
  let line = lead;
  for (const [at, name] of shown.entries()) {
    const item = inert(name) + (at < shown.length - 1 ? "," : "");
    const fits = at === 0 || line.length + 1 + item.length <= width;
    if (!fits) yield line;
    line = fits ? `${line} ${item}` : INDENT + item;
  }
  yield line;
}

function placeAndCount({ file, cause: { findings, count } }: FileCause): string {
  const line = findings[0]?.line;
  return `${visible(file.path)}${line === undefined ? "" : `:${line}`}${count > 1 ? ` (${grouped(count)})` : ""}`;
}

export function* sharedCauseLines(shared: SharedCause, colors: Colors, width: number): Iterable<string> {
  const { members } = shared;
  yield heading(members[0].cause, sharedTitle(shared), colors);
  const firsts = members.flatMap((member) => member.cause.findings.slice(0, 1).map((finding) => ({ member, finding })));
  // Each different hint earns an example, as within one file.
  const examples = groupBy(firsts, ({ member, finding }) => kindOfHint(member.file, finding))
    .flatMap((alike) => alike.slice(0, 1))
    .slice(0, MAX_EXAMPLES);
  for (const { member, finding } of examples) {
    yield* example(member.file, shared, finding, colors, width);
    yield* hintLine(finding.hint, colors);
  }
  yield* noteLine(members[0].cause, colors);
  yield* fileList("  in", members.map(placeAndCount), width);
  yield "";
}

/** What the verdicts of files that are not listed would have said about the limits of their checks. */
export function* caveatLines(files: readonly DetailedFile[], width: number): Iterable<string> {
  const names = (some: readonly DetailedFile[]): string[] => some.map(({ path }) => visible(path));
  const total = (some: readonly DetailedFile[], key: "uncheckedRows" | "baselined"): number =>
    some.reduce((sum, file) => sum + (file[key] ?? 0), 0);
  const unchecked = files.filter((file) => file.uncheckedRows);
  const incomplete = files.filter((file) => !file.complete);
  const schemaless = files.filter((file) => file.schema === null && file.complete);
  const excused = files.filter((file) => file.baselined);
  if (unchecked.length > 0) {
    yield* fileList(
      `${counted(total(unchecked, "uncheckedRows"), "row")} not checked, in`,
      unchecked.map(({ path, uncheckedRows = 0 }) => `${visible(path)} (${grouped(uncheckedRows)})`),
      width,
    );
  }
  if (incomplete.length > 0) {
    yield* fileList(`${counted(incomplete.length, "file")} not checked to the end:`, names(incomplete), width);
  }
  if (schemaless.length > 0) {
    const lead = `${counted(schemaless.length, "file")} with no schema, so checked for structure only`;
    yield* schemaless.length === files.length ? [lead] : fileList(`${lead}:`, names(schemaless), width);
  }
  if (excused.length > 0) {
    yield `${counted(total(excused, "baselined"), "finding")} baselined, in ${counted(excused.length, "file")}`;
  }
}

export function* fixedLines(files: readonly DetailedFile[], width: number): Iterable<string> {
  const changed = files.flatMap(({ path, fixed }) => (fixed ? [{ path, fixed }] : []));
  const total = changed.reduce((sum, { fixed }) => sum + fixed, 0);
  const names = changed.map(({ path, fixed }) => `${visible(path)} (${grouped(fixed)})`);
  if (total > 0) yield* fileList(`${counted(total, "finding")} fixed, in`, names, width);
}

/** Files that could not be checked for one reason, such as a fault in their schema. */
export function failureLines(files: readonly DetailedFile[], width: number): Iterable<string> {
  const lead = `${counted(files.length, "file")} ${verdictOf(files[0] as DetailedFile)}; they are`;
  return fileList(
    lead,
    files.map(({ path }) => visible(path)),
    width,
  );
}

export function* skippedLines(skipped: readonly Skipped[], width: number): Iterable<string> {
  for (const alike of groupBy(skipped, ({ reason }) => reason)) {
    const [{ path, reason }] = alike as [Skipped];
    const names = alike.map((each) => visible(each.path));
    if (alike.length === 1) yield `${visible(path)}: skipped: ${visible(reason)}`;
    else yield* fileList(`${counted(alike.length, "file")} skipped (${visible(reason)}):`, names, width);
  }
}
