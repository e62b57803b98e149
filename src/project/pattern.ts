// The one matcher: a file, folder or glob, as an argument, a key of `files` or an item of `exclude`.

import { isAbsolute, join, parse, posix, resolve, sep } from "node:path";
import { CannotCheck } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { inRealFolder, isInside, realPath, statOf, withSlashes } from "../platform/paths.js";
import { isDataFile, SKIPPED_FOLDERS } from "./file-names.js";
import { Glob, type Progress } from "./glob.js";
import { child, type Located, routeFrom, type Tree } from "./tree.js";

export interface Match extends Located {
  /** The names that lead to it from the pattern's own folder. */
  readonly route: readonly string[];
  /** A symbolic link is among those. */
  readonly isLinked: boolean;
}

/** A folder on a walk. */
interface Stop extends Omit<Match, "entry"> {
  readonly progress: Progress;
  readonly from?: Stop;
}

/** A link back to a folder that the walk came through would lead round for ever. */
const leadsBack = (real: string, stop: Stop | undefined): boolean =>
  stop !== undefined && (isInside(real, stop.real) || leadsBack(real, stop.from));

/** Splits a pattern into the part that exists, which is never read as a glob, and the rest. */
function split(text: string, folder: string): { base: string; parts: string[] } {
  const { root } = parse(text);
  // Windows shells pass a glob on as it was typed, backslashes and all.
  const parts = posix
    .normalize(withSlashes(text.slice(root.length)))
    .split("/")
    .filter(Boolean)
    // Only at the start of a glob does `**.csv` reach into folders.
    .map((part, at) => (at > 0 ? part.replace(/^\*\*(?=[^*,})])/, "*") : part));
  let base = resolve(folder, root);
  for (const part of [...parts]) {
    const stats = statOf(join(base, part));
    if (!stats || (parts.length > 1 && !stats.isDirectory())) break;
    base = join(base, part);
    parts.shift();
  }
  // An absolute path may reach the project through a link, where the project's own files are known without it.
  return { base: isAbsolute(text) ? inRealFolder(base) : base, parts };
}

/** One name for each entry that links give several: its own, if that is among them. */
export function withoutAliases(matches: readonly Match[]): readonly Match[] {
  if (!matches.some(({ isLinked }) => isLinked)) return matches;
  const seen = new Set(matches.filter(({ isLinked }) => !isLinked).map(({ entry }) => entry));
  return matches.filter(({ isLinked, entry }) => !isLinked || (!seen.has(entry) && seen.add(entry)));
}

export class Pattern {
  private readonly base: string;
  private readonly kind: "file" | "folder" | "glob";
  private readonly skipped: readonly string[];
  private readonly glob: () => Glob;

  constructor(
    text: string,
    folder: string,
    private readonly tree: Tree,
  ) {
    const { base, parts } = split(text, folder);
    this.base = base;
    this.kind = parts.length > 0 ? "glob" : statOf(base)?.isDirectory() ? "folder" : "file";
    this.skipped = SKIPPED_FOLDERS.filter((name) => !parts.includes(name));
    this.glob = once(() => (this.kind === "glob" ? Glob.of(parts) : Glob.below(isDataFile)));
  }

  private readonly ownFile = once((): Match => ({ ...this.tree.locate(this.base), route: [], isLinked: false }));

  /** A folder that cannot be listed is an error below a folder, where a glob passes over it. */
  private walk(stop: Stop, onlyLinked: boolean, found: Match[]): Match[] {
    const glob = this.glob();
    const items = this.tree.list(stop.real);
    if (items instanceof CannotCheck) {
      if (this.kind === "folder" && !onlyLinked) throw items;
      return found;
    }
    for (const item of items) {
      const isLink = item.isSymbolicLink();
      const isLinked = isLink || stop.isLinked;
      if (onlyLinked && !isLinked && !item.isDirectory()) continue;
      const progress = glob.advance(stop.progress, item.name);
      if (progress.length === 0) continue;
      const entry = child(stop.real, item.name);
      const target = isLink ? statOf(entry) : item;
      const real = isLink ? realPath(entry) : entry;
      const match = { name: child(stop.name, item.name), entry, real, route: [...stop.route, item.name], isLinked };
      if (!target?.isDirectory()) {
        if (glob.accepts(progress, match.route) && (this.kind === "folder" || target?.isFile())) found.push(match);
      } else if (glob.goesOn(progress) && !this.skipped.includes(item.name) && !(isLink && leadsBack(real, stop))) {
        this.walk({ ...match, progress, from: stop }, onlyLinked, found);
      }
    }
    return found;
  }

  private walkFromBase(onlyLinked: boolean): Match[] {
    const real = this.tree.realFolder(this.base);
    return this.walk(
      { name: this.base, real, route: [], isLinked: false, progress: this.glob().start },
      onlyLinked,
      [],
    );
  }

  /** Every file that it stands for, under each of its names. */
  files(): Match[] {
    if (this.kind === "file") return [this.ownFile()];
    const found = this.walkFromBase(false);
    return this.kind === "glob" ? found.sort((one, other) => (one.name < other.name ? -1 : 1)) : found;
  }

  /** Nothing leads from a file back to the links to it, so they have to be looked for. */
  private readonly linked = once(() => {
    const byFile = new Map<string, Match[]>();
    for (const match of this.walkFromBase(true)) byFile.set(match.real, [...(byFile.get(match.real) ?? []), match]);
    return byFile;
  });

  /** Whether `files` has this file, under a name that passes a test. */
  reaches({ real }: Located, passes: (file: Located) => boolean): boolean {
    if (this.kind === "file") return this.ownFile().real === real && passes(this.ownFile());
    const route = routeFrom(this.tree.realFolder(this.base), real);
    const isMatch = route && this.glob().matches(route) && !route.some((name) => this.skipped.includes(name));
    if (isMatch && passes({ name: child(this.base, route.join(sep)), entry: real, real })) return true;
    return this.linked().get(real)?.some(passes) ?? false;
  }

  /** Whether it matches an absolute path or a folder above it, going by names alone. */
  encloses(path: string): boolean {
    const route = routeFrom(this.base, path);
    if (this.kind !== "glob") return route !== undefined || path === this.base;
    return route?.some((_, last) => this.glob().matches(route.slice(0, last + 1))) ?? false;
  }
}
