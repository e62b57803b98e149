// Finds the dialect that files need, and surveys them under it. Each guess gets a note.

import type { Settings } from "../engine/settings.js";
import type { SchemaWriter } from "../languages/language.js";
import { counted, grouped, listed, quoted, visible } from "../platform/text.js";
import { withoutHeader } from "../read/detect/first-row.js";
import { guessCodePage } from "../read/sources/code-pages.js";
import type { Dialect } from "../schema/dialect.js";
import type { RowCounts } from "./odd-rows.js";
import { type Outline, outlineOf } from "./outline.js";
import { Survey, type SurveyedFile } from "./survey.js";
import type { NamedSource } from "./tables.js";

export interface Reading {
  readonly dialect: Dialect;
  readonly notes: readonly string[];
}

/** A setting that may explain odd rows. It is tried on the files, and kept if it does. */
interface Explanation {
  readonly dialect: Dialect;
  isLikely(survey: Survey): boolean;
  holds(before: Survey, after: Survey): boolean;
  readonly note: string;
}

export const NO_HEADER_NOTE =
  "the first line looks like data, so there is no header; rename field1 and the rest, or pass --header";

/** Among many files with no header, this share may start with a line that looks like one. */
const DISSENT = 0.1;
/** Rarer short rows than one in this many are mistakes, and not how the file is written. */
const ROWS_PER_SHORT_ROW = 20;

const total = ({ layouts }: Survey, key: Exclude<keyof RowCounts, "strayLines">): number =>
  layouts.reduce((sum, { rows }) => sum + rows[key], 0);

/** With no header, the usual width may be that of the short rows. */
const unevenRows = (survey: Survey): number =>
  total(survey, "short") + (survey.dialect.header === false ? total(survey, "long") : 0);

const hasUnevenComments = ({ layouts }: Survey): boolean =>
  layouts.some(({ hasCommentsAbove }) => hasCommentsAbove) &&
  new Set(layouts.map(({ titleLines }) => titleLines)).size > 1;

const EXPLANATIONS: readonly Explanation[] = [
  {
    dialect: { escape: "\\" },
    isLikely: (survey) => total(survey, "backslashes") > 0,
    holds: (before, after) => total(after, "brokenQuotes") === 0 && total(after, "regular") > total(before, "regular"),
    note: "a backslash was read as escaping the quote after it",
  },
  {
    dialect: { comment: "#" },
    isLikely: (survey) =>
      (total(survey, "comments") > 0 || hasUnevenComments(survey)) &&
      !survey.profiles.some(({ name }) => name.startsWith("#")),
    // No row of the right length may be lost.
    holds: (before, after) => total(after, "regular") === total(before, "regular") && total(after, "regular") > 0,
    note: 'lines that start with "#" were read as comments',
  },
  {
    dialect: { shortRows: true },
    isLikely: (survey) => unevenRows(survey) > 1 && unevenRows(survey) * ROWS_PER_SHORT_ROW >= total(survey, "regular"),
    // Notes under a table would become rows, and make text of its first column.
    holds: (before, after) =>
      before.profiles.every((profile, at) => !profile.hasType || after.profiles[at]?.hasType === true),
    note: 'many rows end early, so "shortRows" reads their absent cells as missing',
  },
];

function guessOf(outlines: readonly Outline[]): Reading | undefined {
  const [first] = outlines as [Outline];
  const { width, labelRows, groupLines } = first;
  if (groupLines !== undefined && outlines.every((each) => each.groupLines === groupLines)) {
    return {
      dialect: { skipLines: groupLines },
      notes: [`line ${groupLines} only names groups of columns, and was skipped`],
    };
  }
  if (
    outlines.every((each) => each.width === width) &&
    outlines.length - withoutHeader(outlines).length <= outlines.length * DISSENT
  ) {
    return { dialect: { header: false }, notes: [NO_HEADER_NOTE] };
  }
  const isRepeated = outlines.length > 1 && new Set(outlines.map((each) => JSON.stringify(each.labelRows))).size === 1;
  const underHeader = isRepeated ? labelRows : first.underHeader;
  const count = underHeader.length;
  if (count === 0 || (!isRepeated && outlines.some((each) => each.underHeader.length !== count))) return undefined;
  const example = quoted(underHeader[0]?.join(", ") ?? "");
  return {
    dialect: { skipRowsAfterHeader: count },
    notes: [`skipped ${counted(count, "row")} under the header as no data, starting with ${example}`],
  };
}

/** `plain` takes the first line for the header and the rest for data. `guessed` is there if that looks wrong. */
export async function guessFromTops(
  files: readonly NamedSource[],
  settings: Settings,
): Promise<{ plain: Reading; guessed: Reading | undefined }> {
  const outlines: Outline[] = [];
  let plainFiles = 0;
  let isPlain = false;
  for (const file of files) {
    const outline = await outlineOf(file, settings);
    outlines.push(outline);
    if (outline.role === "header" && outline.labelRows.length === 0 && !outline.groupLines) plainFiles++;
    isPlain = settings.dialect.header === false || plainFiles > files.length * DISSENT;
    if (isPlain) break;
  }
  const delimiter = outlines[0]?.delimiter;
  // A header is the default, so a schema need not say that there is one.
  const { header, ...others } = settings.dialect;
  const dialect = { ...others, ...(header === false && { header }), ...(delimiter && { delimiter }) };
  const guess = isPlain ? undefined : guessOf(outlines);
  return {
    plain: { dialect, notes: [] },
    guessed: guess && { ...guess, dialect: { ...dialect, ...guess.dialect } },
  };
}

function strayNote({ label, rows: { strays, strayLines } }: SurveyedFile): string {
  const more = strays - strayLines.length;
  const lines = listed([...strayLines.map(String), ...(more > 0 ? [`${grouped(more)} more`] : [])]);
  const what = strays === 1 ? `line ${lines} is` : `lines ${lines} are`;
  return `${visible(label)}: ${what} the header again or a merge-conflict marker, and had no say in the types`;
}

export async function surveyFiles(
  files: readonly NamedSource[],
  reading: Reading,
  settings: Settings,
  writer: SchemaWriter,
): Promise<{ survey: Survey; notes: string[]; undecodable: string[] }> {
  const run = async (dialect: Dialect): Promise<Survey> => {
    const result = new Survey(dialect, settings, writer);
    for (const file of files) await result.add(file);
    return result;
  };
  const notes = [...reading.notes];
  let survey = await run(reading.dialect);
  const undecodable = survey.layouts.filter((layout) => layout.undecodable !== "" && !reading.dialect.encoding);
  if (undecodable.length > 0) {
    const encoding = guessCodePage(undecodable.map((layout) => layout.undecodable).join(""));
    notes.push(
      `the text is not UTF-8, and was read as ${encoding}; if that is wrong, name the encoding with --encoding`,
    );
    survey = await run({ ...survey.dialect, encoding });
  }
  for (const { dialect, isLikely, holds, note } of EXPLANATIONS) {
    const tried = isLikely(survey) && (await run({ ...survey.dialect, ...dialect }));
    if (!tried || !holds(survey, tried)) continue;
    notes.push(note);
    survey = tried;
  }
  notes.push(...survey.layouts.filter(({ rows }) => rows.strays > 0).map(strayNote));
  return { survey, notes, undecodable: undecodable.map(({ label }) => label) };
}
