import type { DetailedReport } from "../explain/details.js";
import { compact } from "./compact.js";
import type { Format, FormatOptions } from "./format.js";
import { github } from "./github.js";
import { gitlab } from "./gitlab.js";
import { html } from "./html.js";
import { json } from "./json.js";
import { junit } from "./junit.js";
import { markdown } from "./markdown.js";
import { oneEntryForEachFile } from "./one-file.js";
import { sarif } from "./sarif.js";
import { textReport } from "./text.js";

const FORMATS = { text: textReport, compact, json, github, gitlab, junit, sarif, markdown, html } satisfies Record<
  string,
  Format
>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

const CHUNK_LENGTH = 1 << 16;

/** The report in chunks, since one with every finding can outgrow a single string. */
export function* render(report: DetailedReport, name: FormatName, options: FormatOptions): Iterable<string> {
  let chunk = "";
  for (const piece of FORMATS[name](name === "json" ? report : oneEntryForEachFile(report), options)) {
    chunk += `${piece}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}
