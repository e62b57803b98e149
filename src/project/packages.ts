// Telling Data Packages from other JSON and YAML, and finding those that describe a file.

import { dirname } from "node:path";
import { Document } from "../documents/document.js";
import { membersOf } from "../documents/tree.js";
import { type DataPackage, readDataPackage } from "../languages/frictionless/data-package.js";
import { isDataPackage } from "../languages/frictionless/frictionless.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { realPath, shownPath, statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { didYouMean } from "../platform/text.js";
import type { ByteSource } from "../read/sources/origin.js";
import { child, type Located } from "./tree.js";

export interface Package extends DataPackage {
  readonly path: string;
}

interface BrokenPackage {
  readonly path: string;
  readonly failure: CannotCheck;
}

export type Resource = DataPackage["resources"][number];

const PACKAGE_PATH = /(?:^|[/\\])datapackage\.\w+$/i;
export const PACKAGE_NAMES = ["datapackage.json", "datapackage.yaml", "datapackage.yml"];
const PACKAGE_KEYS =
  /^(?:\$schema|profile|name|id|title|description|homepage|image|version|created|keywords|contributors|licenses|sources)$/;

/** A workflow, say, that has a package's name. YAML with nothing but a package's keys is a broken package. */
function isOtherYaml({ label, root }: Document): boolean {
  const keys = [...membersOf(root).keys()];
  const hasResources = keys.some((key) => key === "resources" || didYouMean(key, ["resources"]) !== "");
  const isOther = keys.includes("jobs") || (!hasResources && keys.some((key) => !PACKAGE_KEYS.test(key)));
  return /\.ya?ml$/i.test(label) && isOther;
}

/** The package at a path, if it is one. With `amongOthers`, the file may well be some other tool's. */
export function packageAt(path: string, amongOthers: boolean): Package | undefined {
  const hasName = PACKAGE_PATH.test(path);
  const document = orFailure(() => Document.read(path, "package"));
  if (document instanceof CannotCheck) {
    if (hasName) throw document;
    return undefined;
  }
  const isPackage = isDataPackage(document, amongOthers) || (hasName && !(amongOthers && isOtherYaml(document)));
  return isPackage ? { path, ...readDataPackage(document) } : undefined;
}

export const pathsOf = (source: ByteSource | readonly string[]): readonly string[] =>
  typeof source === "string" ? [source] : Array.isArray(source) ? source : [];

/** Or would have, if it could be read. */
export const hasSchema = ({ schema }: Resource): boolean => schema instanceof CannotCheck || schema.label !== null;

export class PackageFinder {
  /** The package in a file with one of the usual names. */
  readonly at = remembered((path: string): Package | BrokenPackage | undefined => {
    const found = orFailure(() => packageAt(shownPath(path), true));
    return found instanceof CannotCheck ? { path: shownPath(path), failure: found } : found;
  });

  /** The packages in a folder and above it. */
  private readonly from: (folder: string) => readonly (Package | BrokenPackage)[] = remembered((folder: string) => {
    const own = PACKAGE_NAMES.map((name) => child(folder, name))
      .filter((path) => statOf(path))
      .flatMap((path) => this.at(path) ?? []);
    return dirname(folder) === folder ? own : [...own, ...this.from(dirname(folder))];
  });

  private readonly real = remembered(realPath);

  private above({ entry }: Located): readonly Package[] {
    return this.from(dirname(entry)).filter((each): each is Package => !("failure" in each));
  }

  brokenAbove({ entry }: Located): BrokenPackage[] {
    return this.from(dirname(entry)).filter((each): each is BrokenPackage => "failure" in each);
  }

  /** The resources above a file that give it a schema. */
  describing(file: Located): { owner: Package; resource: Resource }[] {
    const describes = (resource: Resource): boolean =>
      hasSchema(resource) &&
      [resource.label, ...pathsOf(resource.source)].some((path) => this.real(path) === file.real);
    return this.above(file).flatMap((owner) =>
      owner.resources.filter(describes).map((resource) => ({ owner, resource })),
    );
  }
}
