// The schemas that lie in a repository, and the files that they were written for.

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { checkFile } from "../../check-file.js";
import type { Settings } from "../../engine/settings.js";
import type { Outline } from "../../infer/outline.js";
import { attempt, orFailure } from "../../platform/errors.js";
import { realPath, statOf } from "../../platform/paths.js";
import { remembered } from "../../platform/remembered.js";
import { MIB } from "../../platform/sizes.js";
import { listed } from "../../platform/text.js";
import { headerNamesOf, patternColumnFor } from "../../read/detect/header-names.js";
import { Schema } from "../../schema/schema.js";
import { basesOf, type Schemas } from "../schemas.js";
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
  return typeof text === "string" && /\b(?:fields|columns|patternColumns|extends)"?\s*:/.test(text);
}

/** Only a pattern that takes any name at all matches this one. */
const NO_ONES_NAME = "zq_7 Xj";

interface Fit extends Spare {
  /** How many columns the two share, less a little for those that only the schema has. */
  readonly score: number;
  /** The required columns that the file does not have. */
  readonly lacking: number;
}

/** It is called as the file is, or as a folder that the file is in. A `schema.json` goes by its own folder's name. */
function isNamesake({ path }: Spare, file: string): boolean {
  const own = titleOf(path);
  const title = (/^(?:table[-_]?)?schema$/i.test(own) ? posix.basename(posix.dirname(path)) : own).toLowerCase();
  const names = [stemOf(file), ...file.split("/").slice(0, -1)].map((name) => name.toLowerCase());
  return title !== "" && names.some((name) => name.startsWith(title) && !/^\p{L}/u.test(name.slice(title.length)));
}

/** Names alone are also what a form or a grid lists. */
const hasTypes = ({ model: { columns, patternColumns = [] } }: Schema): boolean =>
  [...columns, ...patternColumns].some(({ type }) => type !== "string" && type !== "any");

function fit(spare: Spare, { label, cells, role, width }: Outline): Fit | undefined {
  const { columns, patternColumns = [], dialect } = spare.schema.model;
  const isLinked = isNamesake(spare, label) || posix.dirname(spare.path) === posix.dirname(label);
  if (dialect.header === false) {
    return isLinked && role !== "header" && columns.length === width ? { ...spare, score: 1, lacking: 0 } : undefined;
  }
  const { count, fields } = headerNamesOf(columns).match(cells);
  if (!isLinked && (count === 0 || !hasTypes(spare.schema))) return undefined;
  const patterns = patternColumns.filter((pattern) => isLinked || !patternColumnFor(NO_ONES_NAME, [pattern]));
  const matched = cells.filter((cell, field) => !fields.includes(field) && patternColumnFor(cell, patterns)).length;
  const shared = count + matched;
  const lacking = columns.filter((column, index) => !column.optional && fields[index] === -1).length;
  const fits = shared > 0 && shared >= cells.filter(Boolean).length * MOST && shared >= (shared + lacking) * MOST;
  return fits ? { ...spare, score: shared * (1 + shared / (columns.length + matched)), lacking } : undefined;
}

const isHeirOf = (heir: Fit, base: Fit): boolean =>
  heir.lacking <= base.lacking && basesOf(heir.schema).some((path) => realPath(path) === realPath(base.path));

export class SpareSchemas {
  private readonly all: Spare[];
  /** One for each set of schemas that fit a file equally well. */
  private readonly ties = new Map<string, string>();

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
      .filter((each): each is Spare => each.schema instanceof Schema)
      .filter(({ schema: { model } }) => model.columns.length > 0 || model.patternColumns !== undefined);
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

  get notes(): string[] {
    return [...this.ties.values()];
  }

  /** The schema that best fits a file's header; of equals, the one of its name, and then the nearest. */
  async for(outline: Outline): Promise<string | undefined> {
    const { label } = outline;
    const naming = (spare: Spare): number =>
      isNamesake(spare, label) ? 1 + Number(isNamesake(spare, posix.basename(label))) : 0;
    const nearness = ({ path }: Spare): number => sharedStart([path, label]).split("/").length;
    const order = (one: Fit, other: Fit): number => other.score - one.score || naming(other) - naming(one);
    const fitting = this.all
      .flatMap((spare) => fit(spare, outline) ?? [])
      .sort((one, other) => order(one, other) || nearness(other) - nearness(one));
    const suits = remembered((spare: Fit) => this.suits(spare, label));
    const suiting = async (spares: readonly Fit[]): Promise<Fit[]> => {
      const found: Fit[] = [];
      for (const spare of spares) if (await suits(spare)) found.push(spare);
      return found;
    };
    const heirsOf = (base: Fit): Promise<Fit[]> => suiting(fitting.filter((heir) => isHeirOf(heir, base)));
    const best: Fit[] = [];
    for (const spare of fitting) {
      if (best[0] && order(best[0], spare) !== 0) break;
      // An heir checks all that its base does, but one that is named for other data may ask too much.
      const yields = (await heirsOf(spare)).some((heir) => naming(heir) >= naming(spare));
      if (!yields && (await suits(spare))) best.push(spare);
    }
    const [chosen, ...equals] = best;
    if (!chosen) return undefined;
    const rivals = [...equals, ...(await heirsOf(chosen))].map(({ path }) => path);
    const key = [chosen.path, ...rivals].join("\0");
    if (rivals.length > 0 && !this.ties.has(key)) {
      this.ties.set(
        key,
        `${label} got ${chosen.path}, but fits ${listed(rivals, "and", 2)} as well; see that it is the right one`,
      );
    }
    return chosen.path;
  }
}
