// What the HTML page says to do. Its reader has the data, and not the schema.

import type { DetailedFile } from "../explain/details.js";
import { wordEdits } from "../explain/hints.js";
import { CODES, type Code } from "../findings/codes.js";
import type { Finding } from "../findings/report.js";

/** These take the place of advice that is about both. */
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
  style: "Save the file in the way that was agreed.",
  "extra-column": "Remove the column, unless it was asked for.",
  "unnamed-column": "Name the column, or remove it.",
  preamble: "Start the file with its header, and the rows that were agreed to stand under it.",
  "schema-ignored": "Nothing in the data needs to change for this.",
  "header-spelling": "Rename the column.",
};

export const usualAdvice = (code: Code): string => FIXES[code] ?? CODES[code].fix;

export const sentence = (text: string): string =>
  `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? "" : "."}`;

/** Undefined where no more can be said than of any finding of its code. */
export function adviceOn(file: DetailedFile, finding: Finding): string | undefined {
  const hint = file.details?.findings.get(finding)?.hint;
  const words = hint && wordEdits(hint);
  if (words) return words;
  if (finding.fix) return finding.fix.description;
  return hint?.cause && `${hint.cause.replace(/:$/, "")}. ${usualAdvice(finding.code)}`;
}
