// `requireSchema`: the files that must have a schema, and the finding for one that has none.

import type { DetailedFile } from "../explain/details.js";
import { CannotCheck } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { realPath, statOf } from "../platform/paths.js";
import type { Config } from "./config.js";
import { CONFIG_NAME, isDataFile, SKIPPED_FOLDERS } from "./file-names.js";
import { gitIgnoreBelow, type IsIgnored } from "./git-ignore.js";
import { PACKAGE_NAMES } from "./packages.js";
import { child, type Located, routeFrom, type Tree } from "./tree.js";

interface Survey {
  readonly data: Located[];
  /** Its own is among them. */
  readonly configs: Located[];
  readonly packages: Located[];
  readonly unlisted: CannotCheck[];
}

function listFor(name: string, { data, configs, packages }: Survey): Located[] | undefined {
  if (name === CONFIG_NAME) return configs;
  return isDataFile(name) ? data : PACKAGE_NAMES.includes(name) ? packages : undefined;
}

/** What lies below a config, as git sees it: a link to a folder is not followed. */
export class Territory {
  private readonly isIgnored: IsIgnored;

  constructor(
    private readonly config: Config,
    private readonly tree: Tree,
  ) {
    this.isIgnored = gitIgnoreBelow(config.folder);
  }

  /** Whether `survey` finds this among its data. */
  has({ entry }: Located): boolean {
    const route = routeFrom(this.config.folder, entry);
    if (!route || !isDataFile(entry) || route.some((name) => SKIPPED_FOLDERS.includes(name))) return false;
    return !this.isIgnored(entry, false);
  }

  readonly survey = once(() => this.walk(this.config.folder, { data: [], configs: [], packages: [], unlisted: [] }));

  private walk(folder: string, found: Survey): Survey {
    const items = this.tree.list(folder);
    if (items instanceof CannotCheck) {
      const name = child(folder, "any.csv");
      if (!this.config.excludes({ name, entry: name, real: name })) found.unlisted.push(items);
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

/** A report on a file's structure, with the error that `requireSchema` in this config adds. */
export function withNoSchema(report: DetailedFile, { path }: Config, maxFindings: number): DetailedFile {
  const kind = { code: "no-schema", severity: "error" } as const;
  const finding = {
    ...kind,
    message: `this file has no schema, and ${path} requires one`,
    hint: 'add it to "files" or "exclude" in the config; "csvcheck infer" writes a schema for it',
  };
  return {
    ...report,
    valid: false,
    errors: report.errors + 1,
    findings: maxFindings > 0 ? [finding, ...report.findings] : report.findings,
    totals: [{ ...kind, count: 1 }, ...report.totals],
  };
}
