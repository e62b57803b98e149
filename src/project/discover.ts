// The files that an argument stands for.

import { isAbsolute, join } from "node:path";
import { CannotCheck } from "../platform/errors.js";
import { shownPath, statOf, withSlashes } from "../platform/paths.js";
import { Pattern, withoutAliases } from "./pattern.js";
import { type Located, linkStatOf, Tree } from "./tree.js";

export interface Found {
  /** What the report calls it. */
  readonly path: string;
  readonly file: Located;
}

/** The CSV and TSV files in and below a folder. */
function filesBelow(folder: string, tree = new Tree()): Found[] {
  const start = withSlashes(join(folder, "_")).slice(0, -1);
  const files = withoutAliases(new Pattern(folder, ".", tree).files());
  return files.map((file) => ({ path: start + file.route.join("/"), file }));
}

function expandGlob(glob: string, tree: Tree): Found[] {
  const files = withoutAliases(new Pattern(glob, ".", tree).files());
  return files.map((file) => ({ path: isAbsolute(glob) ? withSlashes(file.name) : shownPath(file.name), file }));
}

/** A name that exists is never read as a glob. */
export function expandArgument(arg: string, tree = new Tree()): Found[] {
  const own = arg === "-" ? undefined : linkStatOf(arg);
  const isFolder = (own?.isSymbolicLink() ? statOf(arg) : own)?.isDirectory();
  if (!isFolder && (own || !/[*?[{]/.test(arg))) return [{ path: arg, file: tree.locate(arg, own) }];
  const found = isFolder ? filesBelow(arg, tree) : expandGlob(arg, tree);
  if (found.length > 0) return found;
  throw new CannotCheck(isFolder ? "the folder has no .csv or .tsv file" : "no file matches");
}
