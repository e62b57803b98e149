// csvcheck.json: which schemas govern which files.
import { dirname, join, resolve } from "node:path";
import { Document } from "../documents/document.js";
import { memberOf, membersOf, type Node } from "../documents/tree.js";
import { shownPath, statOf } from "../platform/paths.js";
import { quoted } from "../platform/text.js";
import { configShape, mappingShape, schemasShape } from "./config-shape.js";
import { type Exclusions, exclusionsOf } from "./exclusions.js";
import { CONFIG_NAME, isDescriptor } from "./file-names.js";
import { Pattern, withoutAliases } from "./pattern.js";
import type { Located, Tree } from "./tree.js";

/** One entry of `files`. */
export interface Mapping {
  readonly pattern: string;
  /** Null checks structure only. */
  readonly schemas: readonly (string | null)[];
  /** The files that it names and that are not excluded. Throws if it names none at all. */
  expand(): readonly Located[];
  /** Whether `expand` has this file, by whatever name. */
  covers(file: Located): boolean;
  /** Whether it has this very entry, and not only a link to the same bytes. */
  names(file: Located): boolean;
  /** Whether it has this file by a name that the config excludes. */
  losesToExclusion(file: Located): boolean;
}

export interface Config {
  readonly path: string;
  /** Absolute, with links followed. */
  readonly folder: string;
  readonly mappings: readonly Mapping[];
  readonly requireSchema: boolean;
  readonly strict: boolean;
  readonly baseline: string | undefined;
  readonly excludes: Exclusions;
}

export function findConfig(folder = resolve(".")): string | undefined {
  const path = join(folder, CONFIG_NAME);
  if (statOf(path)) return shownPath(path);
  return dirname(folder) === folder ? undefined : findConfig(dirname(folder));
}

function readMapping(document: Document, node: Node): { schemas: (string | null)[]; exclude: string[] } {
  const { schema = null, exclude = [] } =
    node.value instanceof Map
      ? document.members(node, mappingShape(), `the entry for ${quoted(String(node.key))}`)
      : { schema: typeof node.value === "string" ? node.value : document.read(node, schemasShape()), exclude: [] };
  return { schemas: [schema].flat(), exclude };
}

/** For habits from `.gitignore` and from Windows. */
function adviceOn(pattern: string): string {
  if (/^!(?!\()/.test(pattern)) return '; to leave files out, list them under "exclude"';
  if (pattern.startsWith("/")) return '; a path from the config\'s folder has no "/" at its start';
  return /\\[\w*]/.test(pattern) ? '; write "/" between folders' : "";
}

export function loadConfig(path: string, tree: Tree): Config {
  const document = Document.read(path, "config");
  const { root } = document;
  const {
    exclude = [],
    requireSchema = false,
    strict = false,
    baseline,
  } = document.members(root, configShape(), "the config");
  const entries = [...membersOf(memberOf(root, "files"))].map(([pattern, node]) => ({
    pattern,
    node,
    ...readMapping(document, node),
  }));
  if (
    entries.some(({ pattern }) => pattern === "") ||
    [exclude, entries.flatMap((each) => each.exclude)].flat().some((glob) => /^!?$/.test(glob))
  ) {
    document.fault(root, "a glob cannot be empty");
  }
  document.assertSound();
  const folder = tree.realFolder(dirname(path));
  const beside = (name: string): string => shownPath(resolve(folder, name));
  const excludes = exclusionsOf(exclude, folder, tree);

  const mappings = entries.map(({ pattern, node, schemas, exclude: own }): Mapping => {
    const matcher = new Pattern(pattern, folder, tree);
    const leavesOut = exclusionsOf(own, folder, tree);
    const isKept = (file: Located): boolean => !isDescriptor(file.name) && !excludes(file) && !leavesOut(file);
    return {
      pattern,
      schemas: schemas.map((schema) => (schema === null ? null : beside(schema))),
      expand() {
        const found = matcher.files();
        if (found.length > 0) return withoutAliases(found.filter(isKept));
        throw document.refusal(node.keyOffset ?? 0, `no file matches ${quoted(pattern)}${adviceOn(pattern)}`);
      },
      covers: (file) => matcher.reaches(file, isKept),
      names: (file) => matcher.reaches(file, ({ entry }) => entry === file.entry),
      losesToExclusion: (file) => matcher.reaches(file, excludes),
    };
  });
  return {
    path,
    folder,
    mappings,
    requireSchema,
    strict,
    baseline: baseline === undefined ? undefined : beside(baseline),
    excludes,
  };
}
