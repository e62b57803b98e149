// Entries for `files` that take in a layout's files, and the next ones like them. Each is tried with the real matcher.

import { posix } from "node:path";
import { groupByValue } from "../../platform/group-by.js";
import { shownPath } from "../../platform/paths.js";
import { remembered } from "../../platform/remembered.js";
import { DATA_EXTENSION } from "../file-names.js";
import { Pattern, withoutAliases } from "../pattern.js";
import type { Tree } from "../tree.js";
import { sharedEnds, sharedItems, sharedStart, stemOf, wordsOf } from "./names.js";

export interface Entry {
  readonly pattern: string;
  readonly schemas: readonly (string | null)[];
  readonly exclude: readonly string[];
}

/** Files, and the schemas that they are to get. */
export interface Assignment {
  readonly files: readonly string[];
  readonly schemas: readonly (string | null)[];
}

interface Cover {
  readonly pattern: string;
  readonly files: readonly string[];
  /** The files that it matches and must leave out. */
  readonly others: readonly string[];
}

export interface Surroundings {
  /** Files that any glob may take in, since they are empty or excluded. */
  readonly neutral: ReadonlySet<string>;
  /** For a file that git ignores: itself, or the highest ignored folder above it. */
  ignoredAs(path: string): string | undefined;
}

/** A few folders at the top are more likely different things than a series. */
const MIN_TOP_FOLDERS = 3;

/** A backslash would not do on Windows. */
const plain = (text: string): string => text.replace(/[*?[\]{}()|\\]/g, "?");
/** At the start of an exclusion, `!` would take files back in. */
export const literal = (path: string): string => (path.startsWith("!") ? `./${path}` : path);
const foldersOf = (path: string): string[] => path.split("/").slice(0, -1);
const extensionOf = (path: string): string => DATA_EXTENSION.exec(path)?.[0] ?? "";

/** Globs for the files' own names, the best first. */
function nameGlobs(files: readonly string[]): string[] {
  const stems = files.map(stemOf);
  const [stem = ""] = stems;
  const { start, end } = sharedEnds(stems);
  const around = `${plain(start)}*${plain(end)}`;
  if (stems.every((each) => each === stem)) {
    // One file with a date in its name is the first of a series.
    return files.length > 1
      ? [plain(stem)]
      : /\d{4}/.test(stem.slice(start.length)) && start
        ? [`${plain(start)}*`]
        : [];
  }
  const digits = stems.every((each) => /^\d/.test(each.slice(start.length))) ? [around.replace("*", "[0-9]*")] : [];
  return [...new Set([around, ...digits, `${plain(sharedStart(stems))}*${plain(end)}`])];
}

function globsFor(files: readonly string[]): string[] {
  const routes = files.map(foldersOf);
  const base = sharedItems(routes);
  const rests = routes.map((route) => route.slice(base.length));
  const [rest = []] = rests;
  const between = rests.every(({ length }) => length === rest.length)
    ? rest.map((name, at) => (rests.every((each) => each[at] === name) ? plain(name) : "*"))
    : ["**"];
  const isEverywhere = base.length === 0 && between.length > 0 && between.every((part) => part.startsWith("*"));
  const isTooWide = (name: string): boolean =>
    isEverywhere && name === "*" && new Set(rests.map(([top]) => top)).size < MIN_TOP_FOLDERS;
  // The folders that exist are taken literally.
  return nameGlobs(files)
    .filter((name) => !isTooWide(name))
    .map((name) => literal([...base, ...between, name + extensionOf(files[0] ?? "")].join("/")));
}

/** Smaller sets that may each have a glob: by the first folder that differs, or else the first word. */
function divide(files: readonly string[]): string[][] {
  const depth = sharedItems(files.map(foldersOf)).length;
  const byFolder = groupByValue(files, (file) => foldersOf(file)[depth]);
  if (byFolder.length > 1) return byFolder;
  const words = sharedItems(files.map((file) => wordsOf(posix.basename(file)))).length;
  return groupByValue(files, (file) => wordsOf(posix.basename(file))[words]);
}

class Globber {
  private readonly matches = remembered((glob: string): string[] =>
    withoutAliases(new Pattern(glob, ".", this.tree).files()).map(({ name }) => shownPath(name)),
  );
  private readonly taken = new Set<string>();

  constructor(
    private readonly tree: Tree,
    private readonly surroundings: Surroundings,
  ) {}

  private tryGlob(pattern: string, files: readonly string[], own: ReadonlySet<string>): Cover | undefined {
    const { neutral, ignoredAs } = this.surroundings;
    const matches = this.matches(pattern);
    const matched = new Set(matches);
    if (this.taken.has(pattern) || !files.every((file) => matched.has(file))) return undefined;
    const others = matches.filter((file) => !own.has(file) && !neutral.has(file));
    if (others.filter((file) => !ignoredAs(file)).length >= files.length) return undefined;
    return { pattern, files: matches.filter((file) => own.has(file) || neutral.has(file)), others };
  }

  cover(files: readonly string[], own: ReadonlySet<string>): Cover[] {
    const [best] = globsFor(files)
      .flatMap((glob) => this.tryGlob(glob, files, own) ?? [])
      .sort((one, other) => Number(one.others.length > 0) - Number(other.others.length > 0));
    if (best?.others.length === 0) return this.take(best);
    if (files.length === 1) return [{ pattern: literal(files[0] as string), files, others: [] }];
    const parts = divide(files);
    // Whole folders make better entries than one glob with holes in it.
    const isByFolder = parts.every((part) => part.length > 1) && new Set(files.map(posix.dirname)).size > 1;
    if (best && !(isByFolder && parts.length <= best.others.length + 1)) return this.take(best);
    return parts.flatMap((part) => this.cover(part, own));
  }

  private take(cover: Cover): Cover[] {
    this.taken.add(cover.pattern);
    return [cover];
  }

  /** A narrower glob of another layout is left out whole, so that its next file does not get two schemas. */
  exclusions(cover: Cover, coverOf: ReadonlyMap<string, Cover>): string[] {
    const own = new Set(cover.files);
    const takenBack = new Set<string>();
    const leftOut = cover.others.map((file) => {
      const other = coverOf.get(file);
      const size = ({ files, others }: Cover): number => files.length + others.length;
      if (!other || size(other) >= size(cover)) return literal(this.surroundings.ignoredAs(file) ?? file);
      for (const each of other.others) if (own.has(each)) takenBack.add(`!${literal(each)}`);
      return other.pattern;
    });
    return [...new Set(leftOut), ...takenBack];
  }
}

/** A neutral file that no glob takes in is checked for its structure, if it is among `loose`. */
export function entriesFor(
  assignments: readonly Assignment[],
  loose: readonly string[],
  tree: Tree,
  surroundings: Surroundings,
): Entry[] {
  const globber = new Globber(tree, surroundings);
  const covers = assignments.flatMap(({ files, schemas }) => {
    const own = new Set(files);
    return groupByValue(files, extensionOf).flatMap((alike) =>
      globber.cover(alike, own).map((cover) => ({ ...cover, schemas })),
    );
  });
  const coverOf = new Map(covers.flatMap((cover) => cover.files.map((file) => [file, cover] as const)));
  return [
    ...covers.map((cover) => ({ ...cover, exclude: globber.exclusions(cover, coverOf) })),
    ...loose
      .filter((file) => !coverOf.has(file))
      .map((file) => ({ pattern: literal(file), schemas: [null], exclude: [] })),
  ];
}
