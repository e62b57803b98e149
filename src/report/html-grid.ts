// The failing rows of one file as a table, with its filters.
import type { DetailedFile } from "../explain/details.js";
import type { Finding } from "../findings/report.js";
import { shorten } from "../platform/text.js";
import type { FindingGroup } from "./groups.js";
import { escapeMarkup } from "./markup.js";
import { rowOf } from "./source.js";

interface Mark {
  readonly finding: Finding;
  readonly cause: number;
  readonly label: string;
}

const MAX_ROWS = 5000;
/** A wider table shows only the columns that have findings. */
const MAX_SHOWN_COLUMNS = 60;
const MAX_CELL_LENGTH = 80;

function marked(tag: string, text: string, marks: readonly Mark[]): string {
  const severity = marks.some(({ finding }) => finding.severity === "error") ? "error" : "warning";
  const labels = marks.map(({ label }) => `<small>${escapeMarkup(label)}</small>`);
  return `<${tag}${marks.length > 0 ? ` class="${severity}"` : ""}>${escapeMarkup(shorten(text, MAX_CELL_LENGTH))}${labels.join("")}</${tag.slice(0, 2)}>`;
}

function select(label: string, options: readonly (readonly [number, string])[]): string {
  const choices = options.map(
    ([value, text]) => `<option value="${value}">${escapeMarkup(shorten(text, MAX_CELL_LENGTH))}</option>`,
  );
  return `<label>${label} <select><option value="">All</option>${choices.join("")}</select></label>`;
}

export function* grid(file: DetailedFile, causes: readonly FindingGroup[]): Iterable<string> {
  const marks = causes.flatMap(({ findings }, cause) =>
    findings
      .filter(({ row }) => row !== undefined)
      .map(
        (finding): Mark => ({ finding, cause, label: file.details?.findings.get(finding)?.label || finding.message }),
      ),
  );
  if (marks.length === 0) return;
  const byRow = new Map<number, Mark[]>();
  for (const mark of marks) byRow.set(mark.finding.row ?? 0, [...(byRow.get(mark.finding.row ?? 0) ?? []), mark]);
  const rows = [...byRow]
    .sort(([one], [other]) => one - other)
    .slice(0, MAX_ROWS)
    .map(([, own]) => ({ own, cells: rowOf(file, own[0]?.finding as Finding) }));
  const header = file.details?.header ?? [];
  const failing = new Map(
    marks.flatMap(({ finding: { field, column } }) =>
      field === undefined ? [] : [[field, column ?? `field ${field}`] as const],
    ),
  );
  const failingFields = [...failing].sort(([one], [other]) => one - other);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells?.length ?? 0), header.length);
  const fields =
    width > MAX_SHOWN_COLUMNS || width === 0
      ? failingFields.map(([field]) => field)
      : Array.from({ length: width }, (_, index) => index + 1);

  yield "<h3>Rows to mend</h3>";
  if (file.findings.length < file.errors + file.warnings || byRow.size > MAX_ROWS) {
    yield '<p class="soft">These are the first rows with each problem. The counts above cover the whole file.</p>';
  }
  const causeOptions = [...new Set(marks.map(({ cause }) => cause))].map(
    (index) => [index, causes[index]?.headline ?? ""] as const,
  );
  yield `<div class="filters" hidden>${select("Column", failingFields)}${select("Problem", causeOptions)}<output class="soft"></output></div>`;
  yield `<div class="grid" tabindex="0" role="region" aria-label="Rows to mend in ${escapeMarkup(file.path)}"><table>`;
  yield `<thead><tr><th scope="col">Line</th>${fields.map((field) => marked('th scope="col"', header[field - 1] ?? failing.get(field) ?? "(extra)", [])).join("")}</tr></thead><tbody>`;
  for (const { own, cells } of rows) {
    const at = (field: number | undefined): Mark[] => own.filter(({ finding }) => finding.field === field);
    const line = marked(
      'th scope="row"',
      String(Math.min(...own.map(({ finding }) => finding.line ?? 0))),
      at(undefined),
    );
    const row = fields.map((field) => marked("td", cells?.[field - 1] ?? at(field)[0]?.finding.value ?? "", at(field)));
    yield `<tr data-marks="${own.map(({ finding, cause }) => `${finding.field ?? 0}:${cause}`).join(" ")}">${line}${row.join("")}</tr>`;
  }
  yield "</tbody></table></div>";
}
