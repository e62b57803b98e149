// From arguments to the list of jobs.

import { basename } from "node:path";
import { NO_SCHEMA } from "../languages/native/native.js";
import { CannotCheck, UsageFault } from "../platform/errors.js";
import { realPath, statOf } from "../platform/paths.js";
import { visible } from "../platform/text.js";
import type { Schema } from "../schema/schema.js";
import type { Config } from "./config.js";
import { Coverage } from "./coverage.js";
import { expandArgument, type Found } from "./discover.js";
import { CONFIG_NAME, isDescriptor } from "./file-names.js";
import type { JobList } from "./job-list.js";
import { packageAt } from "./packages.js";
import type { Project } from "./project.js";
import { Rechecks } from "./rechecks.js";
import { basesOf, type Schemas } from "./schemas.js";

export interface Request {
  readonly args: readonly string[];
  /** From `--schema` or `--columns`. */
  readonly schema: Schema | undefined;
  readonly project: Project;
  readonly schemas: Schemas;
  /** Pass over JSON and YAML files that govern nothing even without a config, as a hook needs. */
  readonly ignoreUnrelated: boolean;
  readonly stdin: () => AsyncIterable<Uint8Array>;
}

class Planner {
  private readonly coverage: Coverage;
  private readonly rechecks: Rechecks;

  constructor(private readonly request: Request) {
    this.coverage = new Coverage(request.project, request.schemas);
    this.rechecks = new Rechecks(request.project, this.coverage, request.ignoreUnrelated);
  }

  plan(): JobList {
    const { args, project, schema } = this.request;
    const { list } = this.coverage;
    if (args.length === 0 && project.working) this.coverage.addConfig(project.working);
    for (const arg of args) this.addArgument(arg);
    list.asked = new Set(list.jobs);
    if (!schema) this.rechecks.addPeers();
    for (const path of [...project.configPaths, ...(schema?.label ? [schema.label] : [])]) list.descriptors.add(path);
    return list;
  }

  private addArgument(arg: string): void {
    const { list } = this.coverage;
    const { project, schema, stdin } = this.request;
    if (arg === "-") {
      list.addStdin(stdin, schema ?? NO_SCHEMA, project.working);
      return;
    }
    list.guarded(arg, () => {
      const files = expandArgument(arg, project.tree);
      const excluding: (Config | undefined)[] = [];
      for (const found of files) {
        list.guarded(found.path, () => {
          if (isDescriptor(found.path)) this.addDescriptor(found, found.path === arg);
          else excluding.push(this.addData(found));
        });
      }
      const [config] = excluding;
      if (config && excluding.filter(Boolean).length === files.length)
        list.skipped.push({ path: arg, reason: `excluded by ${config.path}` });
    });
  }

  /** Returns the config that excludes the file, if one does. */
  private addData(found: Found): Config | undefined {
    const { list } = this.coverage;
    const { project, schema } = this.request;
    const { file } = found;
    let excludedBy: Config | undefined;
    if (!schema) excludedBy = this.coverage.addData(found);
    else if (project.working?.excludes(file)) excludedBy = project.working;
    else list.add(found, schema, project.working);
    if (!schema) this.rechecks.addReferring(file);
    return excludedBy;
  }

  /** Under `--schema` nothing more is checked, but the files that the run itself reads are no mistake. */
  private governs(found: Found): boolean {
    const { project, schema } = this.request;
    if (!schema) return this.rechecks.addGoverned(found);
    const paths = [project.working?.path, project.working?.baseline, schema.label, ...basesOf(schema)];
    return paths.some((path) => path && realPath(path) === found.file.real);
  }

  /** A JSON or YAML argument stands for the data that depends on it. */
  private addDescriptor(found: Found, isNamed: boolean): void {
    const { project, ignoreUnrelated } = this.request;
    const { path, file } = found;
    if (!statOf(path)) throw new CannotCheck("no such file or folder");
    if (this.governs(found) || project.working?.excludes(file)) return;
    const [nearest] = project.configsAbove(file, 1);
    if (nearest instanceof CannotCheck) throw nearest;
    if (nearest?.excludes(file)) return;
    const passesOver = project.working !== undefined || ignoreUnrelated;
    const described = packageAt(path, passesOver);
    if (described) this.coverage.addPackage(described, nearest ?? project.working);
    else if (!passesOver) {
      throw new UsageFault(
        basename(path) === CONFIG_NAME
          ? `to use a config in another folder, pass it as --config ${visible(path)}`
          : `${visible(path)} is not a CSV file or a Data Package; if it is the schema, pass it as --schema ${visible(path)}`,
      );
    } else if (isNamed && !ignoreUnrelated) {
      const reason = "it governs no data; if it is the schema, pass it as --schema";
      this.coverage.list.skipped.push({ path, reason });
    }
  }
}

export const listJobs = (request: Request): JobList => new Planner(request).plan();
