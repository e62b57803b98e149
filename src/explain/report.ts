// A file's outcome as its report.

import type { CheckedTable } from "../checks/checked-table.js";
import { NONE } from "../checks/faults.js";
import { isValueCode } from "../engine/levels.js";
import type { FaultGroup, Outcome, Place } from "../engine/outcome.js";
import type { Code } from "../findings/codes.js";
import type { Finding } from "../findings/report.js";
import type { Wording } from "../findings/wording.js";
import { delimiterOf } from "../kernel/syntax.js";
import { shorten, visible } from "../platform/text.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import type { Table } from "../read/table.js";
import type { CauseDetails, DetailedFile, FindingDetails } from "./details.js";
import { fixesFor } from "./fixes/fixes.js";
import { wordHint } from "./hints.js";
import { tryChanges } from "./trials.js";
import { wordingFor } from "./wording.js";

const MAX_VALUE_LENGTH = 1000;

function withoutUndefined<Members extends object>(object: Members): Members {
  const defined: Partial<Members> = {};
  for (const key in object) if (object[key] !== undefined) defined[key] = object[key];
  return defined as Members;
}

/** Where a finding points. */
interface Spot {
  readonly line: number | undefined;
  readonly field: number | undefined;
  readonly row?: number | undefined;
  readonly record: RawRecord | undefined;
}

function spotOf({ table: { header } }: CheckedTable, code: Code, place: Place): Spot {
  const field = place.field === NONE ? undefined : place.field;
  if ("rowFault" in place) {
    const { line, row, record } = place.rowFault;
    return { line, field, record, row: code === "blank-row" || row === 0 ? undefined : row };
  }
  const { line, record } = place.fileFault;
  if (record) return { line, field, record };
  const isInHeader =
    header &&
    line === header.line &&
    place.field < header.record.ends.length &&
    (field !== undefined || code === "missing-column");
  return isInHeader ? { line, field, record: header.record } : { line, field: undefined, record: undefined };
}

/** The schema author's own words for a column, where the finding is about its values. */
function noteOf(file: CheckedTable, code: Code, place: Place): { note?: string } {
  const spec = "rowFault" in place ? file.specOf(place.of.cause) : file.model.columns[place.fileFault.column ?? NONE];
  const isAboutValues = (isValueCode(code) && code !== "rule") || code === "missing-column" || code === "column-type";
  // A JSON Schema's words on a property are about one cell, and its keys have their own.
  if (spec?.json && code === "unique") return {};
  return spec?.message !== undefined && isAboutValues ? { note: visible(spec.message) } : {};
}

function findingAt(
  file: CheckedTable,
  { code, severity, column }: FaultGroup,
  spot: Spot,
  message: string,
  hint: string | undefined,
): Finding {
  const { line, field, row, record } = spot;
  const position = record && file.reader.position(record, field ?? 0);
  const isWholeCell = code !== "bad-quote" && code !== "unclosed-quote" && code !== "missing-column";
  return withoutUndefined<Finding>({
    code,
    severity,
    line: line === undefined ? undefined : line + (position?.lines ?? 0),
    char: position?.char,
    row,
    field: field === undefined ? undefined : field + 1,
    column,
    value:
      record && field !== undefined && isWholeCell ? shorten(file.valueAt(record, field), MAX_VALUE_LENGTH) : undefined,
    message,
    hint,
  });
}

async function findingsOf(file: CheckedTable, outcome: Outcome): Promise<Map<Finding, FindingDetails>> {
  const findings = new Map<Finding, FindingDetails>();
  if (outcome.kept.length === 0) return findings;
  const word = await wordingFor(file, outcome);
  const words = outcome.kept.map(({ place }) => word(place));
  const harmless = await tryChanges(
    file,
    outcome,
    words.map(({ hint }) => hint),
  );
  const fixOf = await fixesFor(file, outcome);
  const causes = new Map<FaultGroup, CauseDetails>();
  for (const [at, { group, place }] of outcome.kept.entries()) {
    const { message, headline = message, label = "", standsAlone, hint: untried } = words[at] as Wording;
    const failsMost =
      "rowFault" in place && outcome.sawEveryRow && (place.of.count + place.of.baselined) * 2 > outcome.summary.rows;
    const hint = untried && harmless(failsMost ? { ...untried, isChangeFirst: true } : untried);
    const cause = causes.get(group) ?? {
      headline,
      count: group.count,
      standsAlone,
      ...noteOf(file, group.code, place),
    };
    causes.set(group, cause);
    const spot = spotOf(file, group.code, place);
    const noted = cause.note === undefined ? message : `${message} (${cause.note})`;
    const finding = findingAt(file, group, spot, noted, (hint && wordHint(hint, file.schema.spell)) || undefined);
    const hasCaret = spot.field !== undefined || spot.row !== undefined || group.code === "blank-row";
    const { fix, ...mended } = fixOf(place);
    if (fix) finding.fix = fix;
    findings.set(finding, { cause, label: hasCaret ? label : "", record: spot.record, hint, ...mended });
  }
  return findings;
}

function remarksOn({ header, input, titles, blankLineAbove, dialect }: Table): string[] {
  return [
    ...(input.compression ? [input.compression.name] : []),
    ...(header && header.line > 1 && (titles.length > 0 || blankLineAbove) ? [`header on line ${header.line}`] : []),
    ...(dialect.header === false ? ["no header"] : []),
  ];
}

export async function explain(file: CheckedTable, outcome: Outcome, path: string): Promise<DetailedFile> {
  const { table, schema } = file;
  const { syntax, header } = table;
  const findings = await findingsOf(file, outcome);
  return {
    path,
    schema: schema.label,
    ...outcome.summary,
    dialect: {
      delimiter: delimiterOf(syntax),
      quote: syntax.quote,
      encoding: table.input.encoding,
      ...(header && { headerLine: header.line }),
    },
    findings: [...findings.keys()],
    totals: outcome.totals,
    details: {
      header: file.headerNames,
      remarks: remarksOn(table),
      failingCells: outcome.cellsWithErrors,
      syntax,
      findings,
    },
  };
}
