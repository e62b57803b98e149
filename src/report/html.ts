// One self-contained page, to send to whoever supplied the data.

import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { crypto } from "../platform/libraries.js";
import { grouped, listed } from "../platform/text.js";
import { type FindingGroup, groupsOf, titleOf } from "./groups.js";
import { adviceOn, sentence, usualAdvice } from "./html-advice.js";
import { SCRIPT, STYLE } from "./html-assets.js";
import { cellsToMend } from "./html-cells.js";
import { type Listed, overview } from "./html-overview.js";
import { escapeMarkup } from "./markup.js";
import { runVerdict, verdictOf } from "./summary.js";

/** Past this many columns, only those with failing cells get a bar. */
const MAX_BARS = 12;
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

/** A cause in rows has its advice beside each of its cells. */
function causeItem(file: DetailedFile, cause: FindingGroup): string {
  const { severity, code, note, findings } = cause;
  const isInRows = findings[0]?.row !== undefined;
  const own = [...new Set(findings.flatMap((finding) => adviceOn(file, finding) ?? []))].slice(0, MAX_FIXES);
  const advice = isInRows ? [] : own.length > 0 ? own : [usualAdvice(code)];
  const lines = isInRows ? [] : [...new Set(findings.flatMap(({ line }) => (line ? String(line) : [])))];
  const where = lines.length > 0 ? `, line${lines.length > 1 ? "s" : ""} ${listed(lines)}` : "";
  // Only the message of a style finding says how many places there are.
  const places = code === "style" ? findings[0]?.message : undefined;
  return [
    `<li class="${severity}"><p><span class="tag">${severity}</span><strong>${escapeMarkup(titleOf(cause, file))}</strong> <span class="soft">${code}${where}</span></p>`,
    places && places !== cause.headline ? `<p>${escapeMarkup(places)}</p>` : "",
    note ? `<p>${escapeMarkup(note)}</p>` : "",
    ...advice.map((words) => `<p><span class="soft">Fix:</span> ${escapeMarkup(sentence(words))}</p>`),
    "</li>",
  ].join("");
}

function* section({ file, causes, id }: Listed, isAlone: boolean): Iterable<string> {
  const against = file.schema === null ? "" : ` <span class="soft">against ${escapeMarkup(file.schema)}</span>`;
  yield `<section id="${id}"><header><h2>${escapeMarkup(file.path)}</h2>${isAlone ? "" : '<a href="#files">All files</a>'}</header>`;
  yield `<p><span class="${file.valid ? "passed" : "failed"}">${escapeMarkup(verdictOf(file))}</span>${against}</p>`;
  yield* bars(file);
  if (causes.length > 0) {
    yield `<h3>Problems</h3><ul class="causes">${causes.map((cause) => causeItem(file, cause)).join("\n")}</ul>`;
  }
  yield* cellsToMend(file, causes);
  yield "</section>";
}

export function* html(report: DetailedReport): Iterable<string> {
  const { valid, skipped = [] } = report;
  const verdict = valid ? "The data passed its checks" : "The data did not pass its checks";
  const scriptHash = crypto().createHash("sha256").update(SCRIPT).digest("base64");
  const isAlone = report.files.length === 1 && skipped.length === 0;
  const rank = (file: DetailedFile): number => (file.valid ? (file.warnings > 0 ? 1 : 2) : 0);
  const files = report.files
    .toSorted((one, other) => rank(one) - rank(other))
    .map((file, at): Listed => {
      const hasNews = isAlone || rank(file) < 2 || Boolean(file.uncheckedRows ?? file.fixed ?? file.notFixed);
      return { file, causes: groupsOf(file), id: hasNews || !file.complete ? `file-${at + 1}` : undefined };
    });
  yield '<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">';
  yield `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">`;
  yield `<title>csvcheck: ${verdict}</title><style>${STYLE}</style></head><body><main>`;
  yield `<h1 class="${valid ? "passed" : "failed"}">${verdict}</h1><p class="soft">csvcheck looked at ${runVerdict(report)}</p>`;
  if (!isAlone && files.length + skipped.length > 0) yield overview(files, skipped);
  for (const each of files) if (each.id) yield* section(each, isAlone);
  yield `</main><script>${SCRIPT}</script></body></html>`;
}
