// What lies in and below the current folder, as `requireSchema` will see it.

import { CannotCheck } from "../../platform/errors.js";
import { statOf } from "../../platform/paths.js";
import { CONFIG_NAME, isDataFile, isDescriptor, SKIPPED_FOLDERS } from "../file-names.js";
import type { IsIgnored } from "../git-ignore.js";
import { child, type Tree } from "../tree.js";

export interface Exclusion {
  readonly path: string;
  readonly reason: string;
}

/** Paths are from the current folder, with forward slashes. */
export interface Inventory {
  readonly data: string[];
  readonly configs: string[];
  /** The other JSON and YAML files. */
  readonly descriptors: string[];
  readonly unlisted: Exclusion[];
}

export function takeInventory(tree: Tree, isIgnored: IsIgnored): Inventory {
  const found: Inventory = { data: [], configs: [], descriptors: [], unlisted: [] };
  const listFor = (name: string): string[] | undefined =>
    name === CONFIG_NAME
      ? found.configs
      : isDataFile(name)
        ? found.data
        : isDescriptor(name)
          ? found.descriptors
          : undefined;
  const walk = (folder: string, start: string): void => {
    const items = tree.list(folder);
    if (items instanceof CannotCheck) {
      if (start === "") throw items;
      found.unlisted.push({ path: start.slice(0, -1), reason: items.message });
      return;
    }
    for (const item of items) {
      const [entry, path] = [child(folder, item.name), start + item.name];
      const list = listFor(item.name);
      if (item.isDirectory()) {
        if (!SKIPPED_FOLDERS.includes(item.name) && !isIgnored(entry, true)) walk(entry, `${path}/`);
      } else if (list && (item.isFile() || statOf(entry)?.isFile()) && !isIgnored(entry, false)) list.push(path);
    }
  };
  walk(tree.realFolder("."), "");
  return found;
}
