// One self-contained page, to send to whoever supplied the data.

import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { wordEdits } from "../explain/hints.js";
import { CODES, type Code } from "../findings/codes.js";
import type { Finding } from "../findings/report.js";
import { crypto } from "../platform/libraries.js";
import { grouped } from "../platform/text.js";
import { type FindingGroup, groupsOf, titleOf } from "./groups.js";
import { SCRIPT, STYLE } from "./html-assets.js";
import { grid } from "./html-grid.js";
import { escapeMarkup } from "./markup.js";
import { runVerdict, verdictOf } from "./summary.js";

/** Past this many columns, only those with failing cells get a bar. */
const MAX_BARS = 60;
const MAX_FIXES = 3;

function failingByColumn(file: DetailedFile): [string, number][] {
  const details = file.details;
  if (details) return details.header.map((name) => [name, details.failingCells.get(name) ?? 0]);
  const counts = new Map<string, number>();
  for (const { column, severity, count } of file.totals) {
    if (column !== undefined && severity === "error") {
      counts.set(column, Math.min(file.rows, (counts.get(column) ?? 0) + count));
    }
  }
  return [...counts];
}

function* bars(file: DetailedFile): Iterable<string> {
  const columns = failingByColumn(file);
  if (!columns.some(([, count]) => count > 0)) return;
  yield '<h3>Failing cells by column</h3><ul class="bars">';
  for (const [name, count] of columns.filter(([, each]) => each > 0 || columns.length <= MAX_BARS)) {
    const share = (100 * count) / file.rows;
    const percent = share < 0.1 ? "&lt;0.1" : Math.floor(share * 10) / 10;
    const bar = `<span class="bar" aria-hidden="true"><i style="width:${count > 0 ? Math.max(share, 2).toFixed(1) : 0}%"></i></span>`;
    yield `<li><span title="${escapeMarkup(name)}">${escapeMarkup(name)}</span>${bar}<span${count > 0 ? "" : ' class="soft"'}>${count > 0 ? `${grouped(count)} (${percent}%)` : "none"}</span></li>`;
  }
  yield "</ul>";
}

/** The reader of this page has the data, and not the schema. These take the place of advice that is about both. */
const FIXES: Partial<Record<Code, string>> = {
  encoding: "Save the file as UTF-8.",
  delimiter: "Save the file with the delimiter that was agreed.",
  limit: "Shorten the cell or the record, or close its quote.",
  "missing-column": "Add the column, or rename the one that is meant for it.",
  type: "Correct the cell.",
  "column-type": "Check that the column holds what it should.",
  required: "Fill the cell in.",
  range: "Correct the value.",
  "multiple-of": "Round the value.",
  length: "Correct the value.",
  enum: "Use one of the allowed values.",
  "row-count": "Check that the export is whole.",
  "no-schema": "Ask whoever runs the check to give this file a schema.",
  "extra-column": "Remove the column, unless it was asked for.",
  "unnamed-column": "Name the column, or remove it.",
  preamble: "Start the file with its header, and the rows that were agreed to stand under it.",
  "schema-ignored": "Nothing in the data needs to change for this.",
};

const usualFix = (code: Code): string => FIXES[code] ?? CODES[code].fix;

function fixOf(file: DetailedFile, finding: Finding): string | undefined {
  const hint = file.details?.findings.get(finding)?.hint;
  const words = hint && wordEdits(hint);
  if (!hint || !words) return hint?.cause && `${hint.cause.replace(/:$/, "")}. ${usualFix(finding.code)}`;
  const isAboutOneCell = finding.row !== undefined && hint.remedies.some(({ edit }) => edit && "value" in edit);
  return isAboutOneCell ? `on line ${finding.line}, ${words}` : words;
}

function causeItem(file: DetailedFile, cause: FindingGroup): string {
  const { severity, code, note, findings } = cause;
  const fixes = [...new Set(findings.flatMap((finding) => fixOf(file, finding) ?? []))].slice(0, MAX_FIXES);
  const line = findings[0]?.row === undefined ? findings[0]?.line : undefined;
  // A style finding has no rows in the grid, and only its message says how many places there are.
  const places = code === "style" ? findings[0]?.message : undefined;
  return [
    `<li class="${severity}"><p><span class="tag">${severity}</span><strong>${escapeMarkup(titleOf(cause, file))}</strong> <span class="soft">${code}${line ? `, line ${line}` : ""}</span></p>`,
    places && places !== cause.headline ? `<p>${escapeMarkup(places)}</p>` : "",
    note ? `<p>${escapeMarkup(note)}</p>` : "",
    ...(fixes.length > 0 ? fixes : [usualFix(code)]).map(
      (fix) => `<p><span class="soft">Fix:</span> ${escapeMarkup(fix)}</p>`,
    ),
    "</li>",
  ].join("");
}

function* section(file: DetailedFile): Iterable<string> {
  const against = file.schema === null ? "" : ` <span class="soft">against ${escapeMarkup(file.schema)}</span>`;
  yield `<section><h2>${escapeMarkup(file.path)}</h2><p><span class="${file.valid ? "passed" : "failed"}">${escapeMarkup(verdictOf(file))}</span>${against}</p>`;
  const causes = groupsOf(file);
  yield* bars(file);
  if (causes.length > 0) {
    yield `<h3>Problems and fixes</h3><ul class="causes">${causes.map((cause) => causeItem(file, cause)).join("\n")}</ul>`;
  }
  yield* grid(file, causes);
  yield "</section>";
}

export function* html(report: DetailedReport): Iterable<string> {
  const verdict = report.valid ? "The data passed its checks" : "The data did not pass its checks";
  const scriptHash = crypto().createHash("sha256").update(SCRIPT).digest("base64");
  yield '<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">';
  yield `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">`;
  yield `<title>csvcheck: ${verdict}</title><style>${STYLE}</style></head><body><main>`;
  yield `<h1 class="${report.valid ? "passed" : "failed"}">${verdict}</h1><p class="soft">csvcheck looked at ${runVerdict(report)}</p>`;
  for (const file of report.files.toSorted((one, other) => Number(one.valid) - Number(other.valid))) {
    yield* section(file);
  }
  for (const { path, reason } of report.skipped ?? []) {
    yield `<section><h2>${escapeMarkup(path)}</h2><p class="soft">skipped: ${escapeMarkup(reason)}</p></section>`;
  }
  yield `</main><script>${SCRIPT}</script></body></html>`;
}
