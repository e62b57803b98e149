// Reads the keys of the file that a foreign key refers to.

import type { KeyStore, StoredRun } from "../../kernel/key-store.js";
import { CannotCheck, reasonFor } from "../../platform/errors.js";
import { statOf } from "../../platform/paths.js";
import { didYouMean, quoted, visible } from "../../platform/text.js";
import { Table } from "../../read/table.js";
import {
  type ColumnSpec,
  type Dialect,
  EMPTY_MODEL,
  type ForeignKey,
  type Model,
  type ReferencedTable,
} from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import { Column } from "../../types/column.js";
import { checkBody } from "../body.js";
import { bind, planOf, shapeOf } from "../plan.js";
import type { Subject } from "../subject.js";

interface ReferencedKeys {
  readonly runs: readonly StoredRun[];
  readonly hasBrokenRows: boolean;
}

class Undecodable extends Error {
  override message = "some of its keys are not UTF-8, nor in the encoding declared for this file";
}

/** The key's columns have the referring columns' types, unless a package gives them comparable ones of their own. */
function modelFor({ model, schema }: Subject, key: ForeignKey, table: ReferencedTable): Model {
  const names = table.columns?.map(({ name }) => name) ?? [...new Set(key.referencedNames)];
  const columns = names.map((name, index): ColumnSpec => {
    const referring = key.columns[key.referencedNames.indexOf(name)];
    if (referring === undefined) {
      return { name, type: "any", nullable: true, missingValues: [], optional: table.dialect?.header !== false };
    }
    const own = table.columns?.[index];
    const spec =
      own && new Column(own).type.kind === schema.columns[referring]?.type.kind
        ? own
        : (model.columns[referring] as ColumnSpec);
    return { ...spec, name, aliases: [], nullable: true, optional: false, unique: false };
  });
  const dialect = table.dialect ?? { trim: model.dialect.trim };
  return {
    ...EMPTY_MODEL,
    form: "full",
    columns,
    dialect,
    uniqueKeys: [key.referencedNames.map((name) => names.indexOf(name))],
  };
}

async function readKeys(
  subject: Subject,
  model: Model,
  table: Table,
  store: KeyStore,
  isDescribed: boolean,
): Promise<ReferencedKeys> {
  if (table.obstacle) {
    throw new Error("notice" in table.obstacle ? table.obstacle.notice.message : "its header cannot be read");
  }
  const binding = bind(table, model);
  const absent = model.columns.find((column, index) => !column.optional && binding.fields[index] === -1);
  if (absent) {
    throw new Error(`it has no column ${quoted(absent.name)}${didYouMean(absent.name, table.header?.names ?? [])}`);
  }
  const schema = new Schema(model, { types: subject.schema.types });
  const settings = { ...subject.settings, maxFindings: 0, failFast: false, baseline: undefined, onProgress: undefined };
  const shape = shapeOf(table, binding, true);
  const plan = {
    ...planOf(table, schema, binding, { ...shape, minCells: binding.named }, settings),
    seed: subject.plan.seed,
  };
  const runs: StoredRun[] = [];
  let hasBrokenRows = false;
  await checkBody(table, schema, plan, settings, true, ({ keyRuns, oversize, buckets }) => {
    if (oversize) throw new Error("it has a record that is too large");
    if (buckets.some(({ code }) => code === "unclosed-quote")) throw new Error("it has a quote that is never closed");
    const keyFields = plan.keySets.flat().map((column) => binding.fields[column]);
    if (!isDescribed && buckets.some(({ code, field }) => code === "encoding" && keyFields.includes(field))) {
      throw new Undecodable();
    }
    hasBrokenRows ||= buckets.some(({ code }) => code === "row-length" || code === "bad-quote");
    runs.push(...keyRuns.map((run) => store.store(run, 0)));
    return true;
  });
  table.input.origin.verifyUnchanged();
  return { runs, hasBrokenRows };
}

export async function referencedKeys(
  subject: Subject,
  key: ForeignKey,
  referenced: ReferencedTable,
  store: KeyStore,
): Promise<ReferencedKeys> {
  const { signal } = subject.settings;
  const model = modelFor(subject, key, referenced);
  const read = async (dialect: Dialect): Promise<ReferencedKeys> => {
    const table = await Table.open(referenced.paths, model, dialect, subject.table.limits, signal);
    // A table that a package describes is checked by itself, and gets its own findings.
    return readKeys(subject, model, table, store, referenced.dialect !== undefined).finally(() => table.close());
  };
  try {
    if (referenced.paths.some((path) => statOf(path)?.isFile() === false)) throw new Error("it is not a regular file");
    return await read(model.dialect).catch((error) => {
      // A code page cannot be detected, but files that belong together mostly share one.
      const { encoding } = subject.table.dialect;
      if (error instanceof Undecodable && encoding) return read({ ...model.dialect, encoding });
      throw error;
    });
  } catch (error) {
    signal?.throwIfAborted();
    throw new CannotCheck(
      `a foreign key refers to ${visible(referenced.paths.join(" + "))}, which cannot be used: ${reasonFor(error)}`,
    );
  }
}
