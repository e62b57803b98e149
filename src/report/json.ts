import type { DetailedReport } from "../explain/details.js";
import { unicodeEscape } from "../platform/text.js";

/** JSON that is also safe to print in a terminal or a CI log. The escapes change no value. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|#(?=#(?:vso)?\[)/g,
    unicodeEscape,
  );
}

function* list(name: string, items: readonly unknown[], indent: string, after: string): Iterable<string> {
  yield `${indent}"${name}": [${items.length === 0 ? `]${after}` : ""}`;
  for (const [index, item] of items.entries()) {
    yield `${indent}  ${printableJson(item)}${index < items.length - 1 ? "," : ""}`;
  }
  if (items.length > 0) yield `${indent}]${after}`;
}

/** One finding a line. */
export function* json({ version, valid, files, skipped }: DetailedReport): Iterable<string> {
  yield `{\n  "version": ${version},\n  "valid": ${valid},\n  "files": [`;
  for (const [index, { findings, totals, details: _, ...rest }] of files.entries()) {
    yield "    {";
    for (const [key, value] of Object.entries(rest)) {
      if (value !== undefined) yield `      "${key}": ${printableJson(value)},`;
    }
    yield* list("findings", findings, "      ", ",");
    yield* list("totals", totals, "      ", "");
    yield `    }${index < files.length - 1 ? "," : ""}`;
  }
  yield `  ]${skipped ? "," : ""}`;
  if (skipped) yield* list("skipped", skipped, "  ", "");
  yield "}";
}
