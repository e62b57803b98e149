// What lies below a folder, as git sees it: a link to a folder is not followed.

import { CannotCheck } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { realPath, statOf } from "../platform/paths.js";
import type { Config } from "./config.js";
import { CONFIG_NAME, isDataFile, isNamedAsSchema, SKIPPED_FOLDERS } from "./file-names.js";
import { gitIgnoreBelow, type IsIgnored } from "./git-ignore.js";
import { PACKAGE_NAMES } from "./packages.js";
import { child, type Located, routeFrom, type Tree } from "./tree.js";

interface Survey {
  readonly data: Located[];
  /** Its own is among them. */
  readonly configs: Located[];
  readonly packages: Located[];
  /** Those with a name like `NAME.schema.json`. */
  readonly schemas: Located[];
  readonly unlisted: CannotCheck[];
}

function listFor(name: string, { data, configs, packages, schemas }: Survey): Located[] | undefined {
  if (name === CONFIG_NAME) return configs;
  if (isNamedAsSchema(name)) return schemas;
  return isDataFile(name) ? data : PACKAGE_NAMES.includes(name) ? packages : undefined;
}

export type Root = Pick<Config, "folder" | "excludes">;

export class Territory {
  private readonly isIgnored: IsIgnored;

  constructor(
    private readonly root: Root,
    private readonly tree: Tree,
  ) {
    this.isIgnored = gitIgnoreBelow(root.folder);
  }

  /** Whether `survey` finds this among its data. */
  has({ entry }: Located): boolean {
    const route = routeFrom(this.root.folder, entry);
    if (!route || !isDataFile(entry) || route.some((name) => SKIPPED_FOLDERS.includes(name))) return false;
    return !this.isIgnored(entry, false);
  }

  readonly survey = once(() =>
    this.walk(this.root.folder, { data: [], configs: [], packages: [], schemas: [], unlisted: [] }),
  );

  private walk(folder: string, found: Survey): Survey {
    const items = this.tree.list(folder);
    if (items instanceof CannotCheck) {
      const name = child(folder, "any.csv");
      if (!this.root.excludes({ name, entry: name, real: name })) found.unlisted.push(items);
      return found;
    }
    for (const item of items) {
      const entry = child(folder, item.name);
      const list = listFor(item.name, found);
      if (item.isDirectory()) {
        if (!SKIPPED_FOLDERS.includes(item.name) && !this.isIgnored(entry, true)) this.walk(entry, found);
      } else if (list && (item.isFile() || statOf(entry)?.isFile()) && !this.isIgnored(entry, false)) {
        list.push({ name: entry, entry, real: item.isFile() ? entry : realPath(entry) });
      }
    }
    return found;
  }
}
