// What `init` says. It stays on one screen, however large the repository is.

import { PACKED_SUFFIX } from "../compressions/compressions.js";
import type { FileReport } from "../findings/report.js";
import { counted, grouped, listed, visible } from "../platform/text.js";
import { CONFIG_NAME } from "../project/file-names.js";
import type { Setup } from "../project/init/init.js";
import type { Source } from "../project/init/plan.js";
import { inert } from "../report/log-lines.js";

const HOOK = String.raw`To check every commit, add this to .pre-commit-config.yaml:

repos:
  - repo: local
    hooks:
      - id: csvcheck
        name: csvcheck
        entry: csvcheck --ignore-unrelated
        language: system
        files: (?i)\.([ct]sv${PACKED_SUFFIX}|jsonc?|ya?ml)$
        require_serial: true`;

const MAX_SOURCES = 6;
const MAX_NOTES = 6;
const MAX_EXCLUDED = 4;

function firstOf(lines: readonly string[], most: number, rest: (count: string) => string): readonly string[] {
  return lines.length <= most ? lines : [...lines.slice(0, most - 1), rest(grouped(lines.length - most + 1))];
}

const sum = (reports: readonly FileReport[], countOf: (report: FileReport) => number | undefined): number =>
  reports.reduce((total, report) => total + (countOf(report) ?? 0), 0);

function sourceLine({ path, kind, files }: Source, { entries }: Setup): string {
  const patterns = entries.filter(({ schemas }) => schemas.includes(path)).map(({ pattern }) => pattern);
  const where = listed(kind === "new" || kind === "schema" ? patterns : files, "and", 2);
  const count = files.length > 1 ? ` (${counted(files.length, "file")})` : "";
  return `${kind === "new" ? "wrote" : "using"} ${path} for ${where}${count}`;
}

function baselineLines({ baseline }: Setup): string[] {
  if (!baseline) return [];
  const { path, faulty } = baseline;
  const findings = sum(faulty, ({ errors, warnings }) => errors + warnings);
  const paths = [...new Set(faulty.map((report) => report.path))];
  return [
    `wrote ${path}, which excuses today's ${counted(findings, "finding")} in ${listed(paths, "and", 2)}`,
    "  to see them, run: csvcheck --baseline /dev/null",
  ];
}

function verdictLine({ reports }: Setup): string {
  const files = counted(new Set(reports.map(({ path }) => path)).size, "file");
  const [warnings, unchecked] = [sum(reports, (each) => each.warnings), sum(reports, (each) => each.uncheckedRows)];
  const remarks = [
    ...(warnings > 0 ? [`, with ${counted(warnings, "warning")}`] : []),
    ...(unchecked > 0 ? [`; ${counted(unchecked, "row")} cannot be checked until mended`] : []),
  ];
  return `wrote ${CONFIG_NAME}; "csvcheck" now passes on ${files}${remarks.join("")}`;
}

export function describeSetup(setup: Setup): string {
  const lines = [
    ...firstOf(
      setup.sources.map((source) => sourceLine(source, setup)),
      MAX_SOURCES,
      (count) => `and ${count} more schemas`,
    ),
    ...firstOf(
      setup.notes.map((note) => `note: ${note}`),
      MAX_NOTES,
      (count) => `and ${count} more notes; "csvcheck infer" on a schema's files gives its own`,
    ),
    ...firstOf(
      setup.excluded.map(({ path, reason }) => `excluded ${path} until it is mended: ${reason}`),
      MAX_EXCLUDED,
      (count) => `and ${count} more, under "exclude" in ${CONFIG_NAME}`,
    ),
    ...baselineLines(setup),
    verdictLine(setup),
  ];
  return `${lines.map((line) => inert(visible(line))).join("\n")}\n\n${HOOK}\n`;
}
