// The table that the HTML page opens with: every file, and a link to each that has something to mend.

import type { DetailedFile } from "../explain/details.js";
import type { Skipped } from "../findings/report.js";
import { counted, grouped, shorten } from "../platform/text.js";
import type { FindingGroup } from "./groups.js";
import { escapeMarkup } from "./markup.js";
import { verdictOf } from "./summary.js";

export interface Listed {
  readonly file: DetailedFile;
  readonly causes: readonly FindingGroup[];
  /** That of its section, if it has one. */
  readonly id: string | undefined;
}

/** More files than this with nothing to mend are folded away. */
const MAX_OPEN_FILES = 10;
const MAX_PROBLEM_LENGTH = 120;
const HEADINGS = ["File", "Result", "Rows", "Errors", "Warnings", "Main problem"];

const number = (count: number): string => `<td${count === 0 ? ' class="soft"' : ""}>${grouped(count)}</td>`;

function mainProblem({ file, causes, id }: Listed): string {
  const weight = ({ severity, count }: FindingGroup): number => count + (severity === "error" ? file.warnings : 0);
  const [main] = causes.toSorted((one, other) => weight(other) - weight(one));
  if (!main) return id || file.schema === null || file.baselined ? escapeMarkup(verdictOf(file)) : "";
  const more = causes.length > 1 ? ` <span class="soft">and ${grouped(causes.length - 1)} more</span>` : "";
  return escapeMarkup(shorten(main.headline, MAX_PROBLEM_LENGTH)) + more;
}

function fileLine(listed: Listed): string {
  const { file, id } = listed;
  const path = escapeMarkup(file.path);
  const result = file.failure !== undefined ? "not checked" : file.valid ? "passed" : "failed";
  return [
    `<tr><th scope="row">${id ? `<a href="#${id}">${path}</a>` : path}</th>`,
    `<td class="${file.valid ? "passed" : "failed"}">${result}</td>`,
    ...[file.rows, file.errors, file.warnings].map(number),
    `<td>${mainProblem(listed)}</td></tr>`,
  ].join("");
}

const skippedLine = ({ path, reason }: Skipped): string =>
  `<tr><th scope="row">${escapeMarkup(path)}</th><td class="soft">skipped</td><td></td><td></td><td></td><td>${escapeMarkup(reason)}</td></tr>`;

function table(lines: readonly string[]): string {
  const headings = HEADINGS.map((name) => `<th scope="col">${name}</th>`).join("");
  return `<table class="files"><thead><tr>${headings}</tr></thead><tbody>\n${lines.join("\n")}\n</tbody></table>`;
}

export function overview(files: readonly Listed[], skipped: readonly Skipped[]): string {
  const toMend = files.filter(({ id }) => id).map(fileLine);
  const rest = [...files.filter(({ id }) => !id).map(fileLine), ...skipped.map(skippedLine)];
  const folded = `<details><summary>${counted(rest.length, "other file")} with nothing to mend</summary>${table(rest)}</details>`;
  const isFolded = toMend.length > 0 && rest.length > MAX_OPEN_FILES;
  return `<nav id="files" aria-label="Files">${isFolded ? table(toMend) + folded : table([...toMend, ...rest])}</nav>`;
}
