// The schemas that lie in a repository, and the files that they were written for.

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { checkFile } from "../../check-file.js";
import type { Settings } from "../../engine/settings.js";
import type { Outline } from "../../infer/outline.js";
import { attempt, orFailure } from "../../platform/errors.js";
import { statOf } from "../../platform/paths.js";
import { MIB } from "../../platform/sizes.js";
import { headerNamesOf } from "../../read/detect/header-names.js";
import { Schema } from "../../schema/schema.js";
import type { Schemas } from "../schemas.js";
import { sharedStart, stemOf } from "./names.js";

interface Spare {
  readonly path: string;
  readonly schema: Schema;
}

/** The share of a header's names that a schema must have. */
const MOST = 0.75;
/** A column that fails in every one of so many rows was meant for another table. */
const MIN_ROWS_TO_REFUTE = 3;

const titleOf = (path: string): string => posix.basename(path).replace(/(?:[._-]schema)?\.\w+$/i, "");

/** Loading every JSON and YAML file of a large repository would take long. */
function mayBeSchema(path: string, stems: ReadonlySet<string>): boolean {
  if ((statOf(path)?.size ?? Infinity) > MIB) return false;
  if (/schema/i.test(path) || stems.has(titleOf(path))) return true;
  const text = orFailure(() => attempt("read it", () => readFileSync(path, "latin1")));
  return typeof text === "string" && /\b(?:fields|columns)"?\s*:/.test(text);
}

/** How many columns the two share, less a little for those that only the schema has; 0 if it is not for this file. */
function fit({ schema: { model } }: Spare, { cells, role, width }: Outline): number {
  const { columns } = model;
  if (model.dialect.header === false) return role !== "header" && columns.length === width ? 1 : 0;
  const { count, fields } = headerNamesOf(columns).match(cells);
  const lacking = columns.filter((column, index) => !column.optional && fields[index] === -1).length;
  const fits = count >= cells.filter(Boolean).length * MOST && count >= (count + lacking) * MOST;
  return fits ? count * (1 + count / columns.length) : 0;
}

export class SpareSchemas {
  private readonly all: Spare[];

  constructor(
    descriptors: readonly string[],
    data: readonly string[],
    schemas: Schemas,
    private readonly settings: Settings,
  ) {
    const stems = new Set(data.map(stemOf));
    this.all = descriptors
      .filter((path) => mayBeSchema(path, stems))
      .map((path) => ({ path, schema: schemas.at(path) }))
      .filter((each): each is Spare => each.schema instanceof Schema && each.schema.model.columns.length > 0);
  }

  private async suits({ schema }: Spare, path: string): Promise<boolean> {
    const report = await checkFile(path, path, schema, { ...this.settings, dialect: {}, maxFindings: 0 });
    const { rows, totals, failure } = report;
    const refutes = totals.some(
      ({ code, severity, count }) =>
        code === "delimiter" || (severity === "error" && rows >= MIN_ROWS_TO_REFUTE && count >= rows),
    );
    return failure === undefined && !refutes;
  }

  /** The schema that best fits a file's header; of equals, the one of its name, and then the nearest. */
  async for(outline: Outline): Promise<string | undefined> {
    const { label } = outline;
    const isNamesake = ({ path }: Spare): number => Number(stemOf(label).startsWith(titleOf(path)));
    const nearness = ({ path }: Spare): number => sharedStart([path, label]).split("/").length;
    const ranked = this.all
      .map((spare) => ({ ...spare, score: fit(spare, outline) }))
      .filter(({ score }) => score > 0)
      .sort(
        (one, other) =>
          other.score - one.score || isNamesake(other) - isNamesake(one) || nearness(other) - nearness(one),
      );
    for (const spare of ranked) if (await this.suits(spare, label)) return spare.path;
    return undefined;
  }
}
