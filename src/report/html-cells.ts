// The cells to mend in one file. Each has a line of the table to itself, so it is in view however wide its row is.

import type { DetailedFile } from "../explain/details.js";
import type { Finding } from "../findings/report.js";
import { groupBy } from "../platform/group-by.js";
import { shorten } from "../platform/text.js";
import type { FindingGroup } from "./groups.js";
import { adviceOn, sentence, usualAdvice } from "./html-advice.js";
import { escapeMarkup } from "./markup.js";
import { excerptOf, rowOf } from "./source.js";

interface Mark {
  readonly finding: Finding;
  readonly cause: number;
}

const MAX_ROWS = 5000;
const MAX_ROW_CELLS = 200;
const MAX_CELL_LENGTH = 200;
const MAX_LABEL_LENGTH = 80;
/** So many of a row's first cells tell the reader which row it is. */
const NAMING_CELLS = 6;

const shown = (text: string, length = MAX_CELL_LENGTH): string => escapeMarkup(shorten(text, length));

function select(label: string, options: readonly (readonly [number, string])[]): string {
  const choices = options.map(([value, text]) => `<option value="${value}">${shown(text, MAX_LABEL_LENGTH)}</option>`);
  return `<label>${label} <select><option value="">All</option>${choices.join("")}</select></label>`;
}

function cellOf(file: DetailedFile, finding: Finding): string {
  const isAsWritten = finding.value === undefined || finding.code === "padded-value";
  const text = (isAsWritten ? excerptOf(file, finding)?.cell : undefined) ?? finding.value;
  return text === undefined ? "" : text === "" ? '<span class="soft">(empty)</span>' : `<mark>${shown(text)}</mark>`;
}

function whatToDo(file: DetailedFile, finding: Finding): string {
  const { fix, code } = finding;
  const value = file.details?.findings.get(finding)?.corrected ?? fix?.value;
  if (value === "") return "Leave it empty.";
  // A spreadsheet shows no quotes, so there the value would seem not to change.
  if (value !== undefined && code !== "stray-quote") return `Write <ins>${shown(value)}</ins>`;
  return escapeMarkup(sentence(fix?.description ?? adviceOn(file, finding) ?? usualAdvice(code)));
}

function findingLine(file: DetailedFile, { finding, cause }: Mark): string {
  const { severity, line, field, column, message } = finding;
  const label = file.details?.findings.get(finding)?.label;
  // These labels lean on the headline that the text format prints above them.
  const isTerse = ["enum", "pattern", "rule", "foreign-key", "row-order"].includes(finding.code);
  const name = column ?? (field === undefined ? undefined : `field ${field}`);
  return [
    `<tr class="${severity}" data-mark="${field ?? 0}:${cause}"><th scope="row">${line}</th>`,
    `<td>${name === undefined ? '<span class="soft">whole row</span>' : shown(name, MAX_LABEL_LENGTH)}</td>`,
    `<td>${cellOf(file, finding)}</td><td>${escapeMarkup((!isTerse && label) || message)}</td>`,
    `<td>${whatToDo(file, finding)}</td></tr>`,
  ].join("");
}

/** Its first cells, which open to show them all. */
function wholeRow(file: DetailedFile, marks: readonly Mark[]): string {
  const cells = rowOf(file, marks[0]?.finding as Finding);
  if (!cells || cells.length < 2) return "";
  const failing = new Map(marks.map(({ finding }) => [finding.field, finding.severity]));
  const items = cells.flatMap((text, at) => {
    const severity = failing.get(at + 1);
    if (at >= MAX_ROW_CELLS && !severity) return [];
    const name = shown(file.details?.header[at] ?? "(extra)", MAX_LABEL_LENGTH);
    return `<div${severity ? ` class="${severity}"` : ""}><dt>${name}</dt><dd>${shown(text)}</dd></div>`;
  });
  const start = cells.slice(0, NAMING_CELLS).map((text) => shown(text, MAX_LABEL_LENGTH / 2));
  const summary = `${start.join(" · ")}${cells.length > NAMING_CELLS ? " …" : ""}`;
  return `<tr class="row"><td></td><td colspan="4"><details><summary>${summary}</summary><dl>${items.join("")}</dl></details></td></tr>`;
}

export function* cellsToMend(file: DetailedFile, causes: readonly FindingGroup[]): Iterable<string> {
  const marks = causes
    .flatMap(({ findings }, cause) => findings.map((finding): Mark => ({ finding, cause })))
    .filter(({ finding }) => finding.row !== undefined)
    .sort(
      ({ finding: one }, { finding: other }) =>
        (one.row ?? 0) - (other.row ?? 0) || (one.field ?? 0) - (other.field ?? 0),
    );
  if (marks.length === 0) return;
  const rows = groupBy(marks, ({ finding }) => finding.row);
  const columns = new Map(
    marks.flatMap(({ finding: { field, column } }) => (field ? [[field, column ?? `field ${field}`] as const] : [])),
  );
  const problems = [...new Set(marks.map(({ cause }) => cause))]
    .sort((one, other) => one - other)
    .map((index) => [index, causes[index]?.headline ?? ""] as const);

  yield "<h3>Cells to mend</h3>";
  if (file.findings.length < file.errors + file.warnings || rows.length > MAX_ROWS) {
    yield '<p class="soft">These are the first cells with each problem. The counts above cover the whole file.</p>';
  }
  const byField = [...columns].sort(([one], [other]) => one - other);
  yield `<div class="filters" hidden>${select("Column", byField)}${select("Problem", problems)}<output class="soft"></output></div>`;
  const headings = ["Line", "Column", "Cell", "Problem", "What to do"].map((name) => `<th scope="col">${name}</th>`);
  yield `<table class="cells" aria-label="Cells to mend in ${escapeMarkup(file.path)}"><thead><tr>${headings.join("")}</tr></thead>`;
  for (const own of rows.slice(0, MAX_ROWS)) {
    yield `<tbody>${own.map((mark) => findingLine(file, mark)).join("")}${wholeRow(file, own)}</tbody>`;
  }
  yield "</table>";
}
