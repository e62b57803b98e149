// An `exclude` list. The last pattern that matches a file decides, and `!pattern` takes it back in.

import { dirname, resolve } from "node:path";
import { statOf } from "../platform/paths.js";
import { Pattern } from "./pattern.js";
import type { Located, Tree } from "./tree.js";

export type Exclusions = (file: Located) => boolean;

export function exclusionsOf(list: readonly string[], folder: string, tree: Tree): Exclusions {
  const rules = list.map((text) => {
    // `!(a|b)` is a glob by itself.
    const takesBack = /^!(?!\()/.test(text) && !statOf(resolve(folder, text));
    const pattern = new Pattern(takesBack ? text.slice(1) : text, folder, tree);
    return { takesBack, pattern, foldersOnly: text.endsWith("/") };
  });
  const excludesAllElse = rules[0]?.takesBack === true;
  return ({ name, entry }) => {
    const last = rules.findLast(({ pattern, foldersOnly }) => {
      const matches = (path: string): boolean => pattern.encloses(foldersOnly ? dirname(path) : path);
      return matches(name) || (entry !== name && matches(entry));
    });
    return last ? !last.takesBack : excludesAllElse;
  };
}
