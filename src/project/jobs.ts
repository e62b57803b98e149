// From arguments and a config to the list of what is checked against what.

import { basename, resolve } from "node:path";
import { Document } from "../documents/document.js";
import type { Skipped } from "../findings/report.js";
import { readDataPackage } from "../languages/frictionless/data-package.js";
import { isDataPackage } from "../languages/frictionless/frictionless.js";
import { loadSchemaFile } from "../languages/load.js";
import { NO_SCHEMA } from "../languages/native/native.js";
import { CannotCheck, orFailure, UsageFault } from "../platform/errors.js";
import { isSameFile, shownPath, statOf } from "../platform/paths.js";
import { visible } from "../platform/text.js";
import type { ByteSource } from "../read/sources/origin.js";
import { Schema } from "../schema/schema.js";
import { CONFIG_NAME, type Config, type Mapping } from "./config.js";
import { dataBeside, expandGlob, filesBelow, isDescriptor, isGlob, schemaBeside } from "./discover.js";

export interface Job {
  readonly label: string;
  /** Several paths are the parts of one table. */
  readonly source: ByteSource | readonly string[];
  /** Or why it cannot be checked. */
  readonly schema: Schema | CannotCheck;
}

export interface Request {
  readonly args: readonly string[];
  /** From `--schema` or `--columns`. */
  readonly schema: Schema | undefined;
  readonly config: Config | undefined;
  /** Pass over JSON and YAML files that govern nothing even without a config, as a hook needs. */
  readonly ignoreUnrelated: boolean;
  readonly stdin: () => AsyncIterable<Uint8Array>;
}

const PACKAGE_NAME = /(?:^|[/\\])datapackage\.\w+$/i;

function referencedFiles(schema: Schema | CannotCheck): string[] {
  return schema instanceof Schema ? schema.model.foreignKeys.flatMap(({ table }) => table?.paths ?? []) : [];
}

/** The files that an argument stands for. A name that exists is never read as a glob. */
export function expandArgument(arg: string): string[] {
  const stats = arg === "-" ? undefined : statOf(arg);
  const found = stats?.isDirectory() ? filesBelow(arg) : !stats && isGlob(arg) ? expandGlob(arg) : [arg];
  if (found.length > 0) return found;
  throw new CannotCheck(stats ? "the folder has no .csv or .tsv file" : "no file matches");
}

export class JobList {
  readonly skipped: Skipped[] = [];
  /** Schemas, packages and the like: files that no output may replace, beside the jobs' own. */
  readonly descriptors = new Set<string>();
  private readonly byKey = new Map<string, Job>();
  private readonly schemas = new Map<string, Schema | CannotCheck>();
  private readonly expanded = new Set<Mapping>();
  private readonly inPackages = new Set<string>();

  constructor(private readonly request: Request) {
    const { args, config, schema } = request;
    if (args.length === 0 && config) this.addProject(config);
    for (const arg of args) {
      this.guarded(arg, () => {
        const paths = expandArgument(arg);
        for (const path of paths) this.guarded(path, () => this.addPath(path, path === arg));
      });
    }
    if (schema?.label) this.descriptors.add(schema.label);
  }

  /** A file that a package covers is not checked again for its structure alone. */
  get jobs(): Job[] {
    return [...this.byKey.values()].filter(
      ({ schema, label }) => schema !== NO_SCHEMA || !this.inPackages.has(resolve(label)),
    );
  }

  /** Every file that the run reads. */
  get inputs(): string[] {
    const sources = this.jobs.flatMap(({ source }) =>
      typeof source === "string" || Array.isArray(source) ? source : [],
    );
    return [
      ...sources,
      ...this.descriptors,
      ...[...new Set(this.jobs.map(({ schema }) => schema))].flatMap(referencedFiles),
    ];
  }

  private guarded(label: string, task: () => void): void {
    const failure = orFailure(task);
    if (failure instanceof CannotCheck) this.byKey.set(`failed ${label}`, { label, source: [], schema: failure });
  }

  private schemaAt(path: string | null | undefined): Schema | CannotCheck {
    if (!path) return NO_SCHEMA;
    const schema = this.schemas.get(resolve(path)) ?? orFailure(() => loadSchemaFile(path));
    this.schemas.set(resolve(path), schema);
    this.descriptors.add(path);
    return schema;
  }

  private add(path: string, schema: Schema | CannotCheck): void {
    const key = `${schema instanceof Schema ? schema.label : schema.message}\0${resolve(path)}`;
    if (!this.byKey.has(key)) {
      this.byKey.set(key, { label: path, source: path === "-" ? this.request.stdin() : path, schema });
    }
  }

  private addMapping(mapping: Mapping): void {
    if (this.expanded.has(mapping)) return;
    this.expanded.add(mapping);
    this.guarded(mapping.pattern, () => {
      for (const path of mapping.expand()) {
        if (!isDescriptor(path)) this.add(path, this.request.schema ?? this.schemaAt(mapping.schema));
      }
    });
  }

  private addProject(config: Config): void {
    for (const mapping of config.mappings) this.addMapping(mapping);
  }

  private addPath(path: string, isNamed: boolean): void {
    if (path === "-") this.add(path, this.request.schema ?? NO_SCHEMA);
    else if (isDescriptor(path)) this.addDescriptor(path);
    else this.addData(path, isNamed);
  }

  private addData(path: string, isNamed: boolean): void {
    const { config, schema } = this.request;
    if (config?.excludes(path)) {
      if (isNamed) this.skipped.push({ path, reason: `excluded by ${config.path}` });
    } else if (schema) this.add(path, schema);
    else {
      const covering = config?.mappings.filter((mapping) => mapping.covers(path)) ?? [];
      for (const mapping of covering) this.add(path, this.schemaAt(mapping.schema));
      if (covering.length === 0) this.add(path, this.schemaAt(schemaBeside(path)));
    }
    if (!config || schema) return;
    const refersToIt = (mapping: Mapping): boolean =>
      referencedFiles(this.schemaAt(mapping.schema)).some((file) => isSameFile(file, path));
    for (const mapping of config.mappings) if (refersToIt(mapping)) this.addMapping(mapping);
  }

  /** Adds the data that a schema, config or baseline governs, and returns whether the file is one of those. */
  private addDependents(path: string): boolean {
    const { config, schema } = this.request;
    const isThis = (other: string | null | undefined): boolean => typeof other === "string" && isSameFile(other, path);
    const governsAll = isThis(config?.path) || isThis(config?.baseline);
    if (schema) return governsAll || isThis(schema.label);
    const governed = config?.mappings.filter((mapping) => governsAll || isThis(mapping.schema)) ?? [];
    for (const mapping of governed) this.addMapping(mapping);
    const beside = dataBeside(path).filter(
      (data) => !config?.excludes(data) && !config?.mappings.some((mapping) => mapping.covers(data)),
    );
    for (const data of beside) this.add(data, this.schemaAt(shownPath(path)));
    return governsAll || governed.length + beside.length > 0;
  }

  /** A JSON or YAML argument stands for the data that depends on it. */
  private addDescriptor(path: string): void {
    const { config, ignoreUnrelated } = this.request;
    if (!statOf(path)) throw new CannotCheck("no such file or folder");
    if (this.addDependents(path) || config?.excludes(path)) return;
    const passesOver = config !== undefined || ignoreUnrelated;
    const isNamedPackage = PACKAGE_NAME.test(path);
    const document = orFailure(() => Document.read(path, "package"));
    if (document instanceof CannotCheck && isNamedPackage) throw document;
    if (document instanceof Document && (isNamedPackage || isDataPackage(document, passesOver))) {
      this.addPackage(document);
    } else if (!passesOver) {
      if (basename(path) === CONFIG_NAME) {
        throw new UsageFault(`to use a config in another folder, pass it as --config ${visible(path)}`);
      }
      throw new UsageFault(
        `${visible(path)} is not a CSV file or a Data Package; if it is the schema, pass it as --schema ${visible(path)}`,
      );
    }
  }

  private addPackage(document: Document): void {
    const { resources, skipped, parts } = readDataPackage(document);
    for (const path of [document.label, ...parts]) this.descriptors.add(path);
    this.skipped.push(...skipped);
    for (const [index, resource] of resources.entries()) {
      this.byKey.set(`${resolve(document.label)}\0${index}`, resource);
      this.inPackages.add(resolve(resource.label));
    }
  }
}
