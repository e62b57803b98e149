// Decides which schema each file gets, and writes those that are new.

import { posix } from "node:path";
import type { Settings } from "../../engine/settings.js";
import { type Outline, outlineOf } from "../../infer/outline.js";
import { printSchema } from "../../infer/print.js";
import { UnreadableTable } from "../../infer/tables.js";
import { nativeWriter } from "../../languages/native/write.js";
import { CannotCheck, FileFailure } from "../../platform/errors.js";
import { groupByValue } from "../../platform/group-by.js";
import { statOf } from "../../platform/paths.js";
import { gitIgnoreBelow, type IsIgnored } from "../git-ignore.js";
import { Project } from "../project.js";
import { Schemas } from "../schemas.js";
import { linkStatOf, Tree } from "../tree.js";
import { type Governor, Governors } from "./governed.js";
import { type Exclusion, type Inventory, takeInventory } from "./inventory.js";
import { Layouts } from "./layouts.js";
import { schemaNames } from "./names.js";
import type { NewFiles } from "./new-files.js";
import { pinned } from "./pin.js";
import { SpareSchemas } from "./spare-schemas.js";

/** A schema, a package or a config, and the files that it is for. */
export interface Source {
  readonly path: string;
  readonly kind: Governor["kind"] | "new";
  readonly files: readonly string[];
}

export interface Plan {
  readonly sources: readonly Source[];
  /** The schemas of each file that a config below covers. */
  readonly delegated: ReadonlyMap<string, readonly (string | null)[]>;
  /** Files with no table in them yet. */
  readonly empty: readonly string[];
  readonly excluded: readonly Exclusion[];
  readonly notes: readonly string[];
  ignoredAs(path: string): string | undefined;
}

/** A file of either name would be taken for something else. */
const SPECIAL_NAME = /^(?:csvcheck|datapackage)$/i;

function schemaFolder(tree: Tree, isIgnored: IsIgnored): string {
  const isUsable =
    !linkStatOf("schemas") || (statOf("schemas")?.isDirectory() && !isIgnored(tree.locate("schemas").entry, true));
  return isUsable ? "schemas" : "csvcheck-schemas";
}

/** Where git ignores all the data, that is what the user wants checked. */
function findData(tree: Tree, notes: string[]): { inventory: Inventory; isIgnored: IsIgnored } {
  for (const isIgnored of [gitIgnoreBelow(tree.realFolder(".")), () => false]) {
    const inventory = takeInventory(tree, isIgnored);
    if (inventory.data.length > 0) return { inventory, isIgnored };
    notes.push("git ignores all the data, so the check needs a copy of it, and only the globs catch a new file");
  }
  throw new CannotCheck("there is no .csv or .tsv file in or below this folder");
}

export async function makePlan(settings: Settings, output: NewFiles): Promise<Plan> {
  const tree = new Tree();
  const notes: string[] = [];
  const { inventory, isIgnored } = findData(tree, notes);
  const schemas = new Schemas(new Project({ alone: true }));
  const governors = new Governors(inventory, tree, schemas);
  const spares = new SpareSchemas(inventory.descriptors, inventory.data, schemas, settings);
  const excluded = [...inventory.unlisted, ...governors.excluded];
  const governed: { file: string; governor: Governor }[] = [];
  const outlines: Outline[] = [];
  const empty: string[] = [];
  for (const file of inventory.data) {
    try {
      const governor = governors.of(file);
      if (governor) {
        governed.push({ file, governor });
        continue;
      }
      const outline = await outlineOf({ label: file, source: file }, settings);
      const path = await spares.for(outline);
      if (path) governed.push({ file, governor: { path, kind: "schema" } });
      else outlines.push(outline);
    } catch (error) {
      if (!(error instanceof FileFailure)) throw error;
      if (error instanceof UnreadableTable && error.unreadable.kind === "empty") empty.push(file);
      else excluded.push({ path: file, reason: error.reason });
    }
  }
  notes.push(...governors.notes, ...spares.notes);

  const layouts = new Layouts(settings);
  await layouts.add(outlines);
  const folder = schemaFolder(tree, isIgnored);
  const sources: Source[] = [];
  // The layout with most files has first pick of the names.
  for (const layout of layouts.found.toSorted((one, other) => other.files.length - one.files.length)) {
    const draft = await pinned(layout, settings);
    const columns = draft.dialect.header === false ? [] : draft.columns.map(({ name }) => name);
    const names = schemaNames(layout.files, columns).map((name) => name.replace(SPECIAL_NAME, "$&-table"));
    const path = output.reserve(names.map((name) => `${folder}/${name}`));
    output.write(path, printSchema(nativeWriter.write(draft)));
    sources.push({ path, kind: "new", files: layout.files });
    notes.push(...layout.inference.firm.notes.map((note) => `${path}: ${note}`));
  }
  for (const set of groupByValue(governed, ({ governor }) => governor.path)) {
    const [{ governor }] = set as [(typeof governed)[number]];
    sources.push({ path: governor.path, kind: governor.kind, files: set.map(({ file }) => file) });
  }

  const ignoredAs = (path: string, isFolder = false): string | undefined => {
    const above = posix.dirname(path);
    const { name } = tree.locate(path);
    return (above === "." ? undefined : ignoredAs(above, true)) ?? (isIgnored(name, isFolder) ? path : undefined);
  };
  return {
    sources,
    delegated: new Map(governed.flatMap(({ file, governor }) => (governor.schemas ? [[file, governor.schemas]] : []))),
    empty,
    excluded: [...excluded, ...layouts.excluded],
    notes,
    ignoredAs: (path) => ignoredAs(path),
  };
}
