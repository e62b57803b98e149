// From files to a schema that they pass.

import { checkFile } from "../check-file.js";
import type { Settings } from "../engine/settings.js";
import type { FileReport } from "../findings/report.js";
import type { SchemaWriter } from "../languages/language.js";
import { loadSchemaValue } from "../languages/load.js";
import { statOf } from "../platform/paths.js";
import { type Origin, openBytes, openPath } from "../read/sources/origin.js";
import type { Draft, DraftColumn } from "../schema/draft.js";
import type { Schema } from "../schema/schema.js";
import { Extent } from "./extents.js";
import { bearOut, surveyStarts } from "./from-starts.js";
import type { Conclusion } from "./profile.js";
import { guessFromTops, type Reading, surveyFiles } from "./reading.js";
import type { Survey, SurveyedFile } from "./survey.js";
import { eachBlock, type NamedSource, withTable } from "./tables.js";

export interface InferSettings {
  readonly constraints: boolean;
  readonly writer: SchemaWriter;
}

export interface Inference {
  /** Objects in it that are keyed by column name are Maps. */
  readonly schema: object;
  readonly draft: Draft;
  readonly files: readonly SurveyedFile[];
  /** The files that are not UTF-8, when their encoding had to be guessed. */
  readonly undecodable: readonly string[];
  /** Guesses that a person should confirm. */
  readonly notes: readonly string[];
  /** The same where a few cells that keep a column from a type are mistakes. The files then fail in those. */
  readonly firm: Pick<Inference, "draft" | "notes">;
  /** The files checked against the schema. Only one that is not well formed fails. */
  readonly reports: readonly FileReport[];
}

/** Fewer values than this are all different by chance too often. */
const MIN_VALUES_FOR_UNIQUE = 3;
const NO_ROWS_NOTE =
  "there is a header and no row, so the columns take any value; if that line is data, pass --no-header";

function draftOf(
  result: Survey,
  isConstrained: boolean,
): Omit<Draft, "columns"> & { readonly columns: readonly (DraftColumn & Conclusion)[] } {
  const { profiles, layouts, dialect } = result;
  const [{ titleLines = 0, delimiter = "," } = {}] = layouts;
  const columns = profiles.map((profile): DraftColumn & Conclusion => ({
    name: profile.name,
    optional: profile.files < layouts.length,
    constraints: {},
    ...profile.conclude(delimiter === ";", layouts.length > 1),
  }));
  const skips = titleLines > 0 && layouts.every((layout) => layout.titleLines === titleLines);
  // Without a header to match, the delimiter that was found is worth writing down.
  const needsDelimiter =
    dialect.header === false && delimiter !== "," && layouts.every((layout) => layout.delimiter === delimiter);
  return {
    columns,
    dialect: { ...dialect, ...(skips && { skipLines: titleLines }), ...(needsDelimiter && { delimiter }) },
    isConstrained,
    hasOtherColumns: layouts.some(({ hasUnclaimedData }) => hasUnclaimedData),
    isInOrder: layouts.every((layout) => layout.profiles.every((profile, field) => profile === profiles[field])),
  };
}

/** Every column that might be a key is marked unique here. Checking the files then shows which are not. */
async function addConstraints(
  files: readonly NamedSource[],
  result: Survey,
  draft: Draft,
  schema: Schema,
  settings: Settings,
): Promise<void> {
  const extents = schema.columns.map((column) => new Extent(column));
  const byProfile = new Map(result.profiles.map((profile, index) => [profile, extents[index]]));
  const keepSpaces = schema.model.dialect.trim === false;
  for (const [index, file] of files.entries()) {
    const own = result.layouts[index]?.profiles.map((profile) => profile && byProfile.get(profile)) ?? [];
    await withTable(file, result.dialect, settings, (table) =>
      eachBlock(table, settings, (block) => {
        for (const [field, extent] of own.entries()) {
          for (let row = 0; extent && row < block.regular; row++) {
            extent.add(block.value(block.regularRecord(row), field, keepSpaces && extent.column.isText));
          }
        }
      }),
    );
  }
  for (const [index, column] of draft.columns.entries()) {
    const extent = extents[index] as Extent;
    const constraints = extent.constraints();
    const mayBeKey =
      ["integer", "string"].includes(column.options.type) &&
      !column.nullable &&
      !constraints.enum &&
      extent.count >= MIN_VALUES_FOR_UNIQUE;
    column.constraints = { ...constraints, ...(mayBeKey && { unique: true }) };
  }
}

function inferenceOf(
  { survey, notes, undecodable }: Awaited<ReturnType<typeof surveyFiles>>,
  draft: ReturnType<typeof draftOf>,
  reports: readonly FileReport[],
  writer: SchemaWriter,
): Inference {
  const misread = reports
    .filter(({ totals }) => totals.some(({ code, severity }) => code === "encoding" && severity === "warning"))
    .map(({ path }) => `${path} looks like UTF-8, unlike the others; save them all in one encoding`);
  const isBare = draft.dialect.header !== false && reports.every(({ valid, rows }) => valid && rows === 0);
  const notesOn = (columns: readonly Conclusion[]): string[] => [
    ...notes,
    ...misread,
    ...(isBare ? [NO_ROWS_NOTE] : []),
    ...columns.flatMap(({ note }) => note ?? []),
  ];
  // A row that is a mistake, such as one of totals, does not show that a column may be empty.
  const mistakes = new Set(draft.columns.flatMap(({ misfitRows = [] }) => misfitRows));
  const columns = draft.columns.map((column, at) => {
    const typed = { ...column, ...column.nearly };
    const isFilled = !typed.missingValues && survey.profiles[at]?.isEmptyOnlyIn(mistakes);
    return isFilled ? { ...typed, nullable: false } : typed;
  });
  const firm = { draft: { ...draft, columns }, notes: notesOn(columns) };
  const schema = writer.write(draft);
  return { schema, draft, files: survey.layouts, undecodable, notes: notesOn(draft.columns), firm, reports };
}

async function inferFromStarts(
  { dialect, notes }: Reading,
  files: readonly NamedSource[],
  settings: Settings,
  writer: SchemaWriter,
): Promise<Inference | undefined> {
  const survey = await surveyStarts(files, dialect, settings, writer);
  if (!survey) return undefined;
  const draft = draftOf(survey, false);
  const reports = await bearOut(files, survey, draft, settings);
  return reports && inferenceOf({ survey, notes: [...notes], undecodable: [] }, draft, reports, writer);
}

async function inferUnder(
  reading: Reading,
  files: readonly NamedSource[],
  settings: Settings,
  options: InferSettings,
): Promise<Inference> {
  const early = !options.constraints && (await inferFromStarts(reading, files, settings, options.writer));
  if (early) return early;
  const surveyed = await surveyFiles(files, reading, settings, options.writer);
  const result = surveyed.survey;
  const draft = draftOf(result, options.constraints);
  const load = (): Schema => loadSchemaValue(options.writer.write(draft), "the inferred schema");
  const verify = async (maxFindings = settings.maxFindings): Promise<FileReport[]> => {
    const schema = load();
    const reports: FileReport[] = [];
    for (const { source, label } of files) {
      reports.push(await checkFile(source, label, schema, { ...settings, maxFindings, dialect: {} }));
    }
    return reports;
  };
  if (options.constraints) await addConstraints(files, result, draft, load(), settings);
  // Thousands of columns may turn out to be no keys, and need only be counted.
  let reports = await verify(options.constraints ? 0 : undefined);
  const repeating = new Set(
    reports.flatMap(({ totals }) => totals.filter(({ code }) => code === "unique").map(({ column }) => column)),
  );
  for (const { name, constraints } of draft.columns) if (repeating.has(name)) delete constraints.unique;
  if (options.constraints && reports.some(({ totals }) => totals.length > 0)) reports = await verify();
  return inferenceOf(surveyed, draft, reports, options.writer);
}

/** A guess about the first rows is dropped if the files pass only without it. */
async function inferFrom(
  files: readonly NamedSource[],
  settings: Settings,
  options: InferSettings,
): Promise<Inference> {
  const passes = ({ reports }: Inference): boolean => reports.every(({ valid }) => valid);
  const { plain, guessed } = await guessFromTops(files, settings);
  const first = await inferUnder(guessed ?? plain, files, settings, options);
  if (!guessed || passes(first)) return first;
  const second = await inferUnder(plain, files, settings, options);
  return passes(second) ? second : first;
}

/** Files are read several times, so a stream is recorded as it goes by. */
export async function infer(
  files: readonly NamedSource[],
  settings: Settings,
  options: InferSettings,
): Promise<Inference> {
  const recorded: Origin[] = [];
  const rereadable = files.map(({ source, label }): NamedSource => {
    if (source instanceof Uint8Array || (typeof source === "string" && !statOf(source)?.isFIFO())) {
      return { source, label };
    }
    const origin =
      typeof source === "string"
        ? openPath(source, settings.signal)
        : openBytes(source as AsyncIterable<Uint8Array>, settings.signal);
    recorded.push(origin);
    return { label, source: { [Symbol.asyncIterator]: () => origin.chunks(false)[Symbol.asyncIterator]() } };
  });
  try {
    return await inferFrom(rereadable, settings, options);
  } finally {
    for (const origin of recorded) origin.close();
  }
}
