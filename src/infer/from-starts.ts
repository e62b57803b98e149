// A short cut for large files. Most show all there is to learn in their first rows, and checking the rest against that
// is several times quicker than surveying it. The short cut can only say "nothing new": on any finding all is surveyed.

import { checkFile } from "../check-file.js";
import { BLOCKS_PER_RANGE, type Settings } from "../engine/settings.js";
import type { FileReport } from "../findings/report.js";
import type { SchemaWriter } from "../languages/language.js";
import { statOf } from "../platform/paths.js";
import type { Dialect } from "../schema/dialect.js";
import type { Draft } from "../schema/draft.js";
import { type ColumnSpec, EMPTY_MODEL } from "../schema/model.js";
import { Schema } from "../schema/schema.js";
import { Survey, type SurveyedFile } from "./survey.js";
import type { NamedSource } from "./tables.js";

/** The files must be this many times larger than their starts. */
const WORTHWHILE = 4;

const isPlain = ({ rows, undecodable, hasUnclaimedData }: SurveyedFile): boolean =>
  undecodable === "" &&
  !hasUnclaimedData &&
  rows.short + rows.long + rows.comments + rows.brokenQuotes + rows.strays === 0;

export async function surveyStarts(
  files: readonly NamedSource[],
  dialect: Dialect,
  settings: Settings,
  writer: SchemaWriter,
): Promise<Survey | undefined> {
  const start = settings.blockSize * BLOCKS_PER_RANGE;
  const sizes = files.map(({ source }) => (typeof source === "string" && statOf(source)?.size) || 0);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (settings.plain || sizes.includes(0) || total < start * files.length * WORTHWHILE) return undefined;
  const survey = new Survey(dialect, settings, writer);
  for (const file of files) await survey.add(file, start);
  return survey.layouts.every(isPlain) ? survey : undefined;
}

/** The files' reports, if all their rows bear the survey out. Its counts of rows are then put right. */
export async function bearOut(
  files: readonly NamedSource[],
  survey: Survey,
  { columns: drafted, dialect }: Draft,
  settings: Settings,
): Promise<FileReport[] | undefined> {
  const columns: ColumnSpec[] = [];
  for (const [at, profile] of survey.profiles.entries()) {
    const spec = profile.settled();
    if (!spec) return undefined;
    columns.push({ ...spec, name: profile.name, optional: drafted[at]?.optional === true });
  }
  const schema = new Schema({ ...EMPTY_MODEL, columns, dialect });
  const reports: FileReport[] = [];
  for (const [at, { source, label }] of files.entries()) {
    const report = await checkFile(source, label, schema, {
      ...settings,
      dialect: {},
      strict: true,
      failFast: true,
      maxFindings: 0,
    });
    if (!report.valid || report.totals.length > 0) return undefined;
    (survey.layouts[at] as SurveyedFile).rows.regular = report.rows;
    reports.push(report);
  }
  return reports;
}
