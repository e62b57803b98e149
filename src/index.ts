// The library. It never prints and never exits.

import { checkFile } from "./check-file.js";
import { settingsFrom } from "./engine/options.js";
import type { Options } from "./engine/public-options.js";
import type { DetailedFile, FileDetails } from "./explain/details.js";
import { type FileReport, type Report, reportOf } from "./findings/report.js";
import { infer } from "./infer/infer.js";
import { printSchema } from "./infer/print.js";
import { isStandardSchema, loadStandardSchema } from "./languages/json-schema/standard-schema.js";
import { schemaWriter } from "./languages/languages.js";
import { loadSchemaFile, loadSchemaValue } from "./languages/load.js";
import { NO_SCHEMA } from "./languages/native/native.js";
import { CannotCheck } from "./platform/errors.js";
import { pathOfUrl } from "./platform/paths.js";
import { didYouMean, listed, quoted } from "./platform/text.js";
import { schemaBeside } from "./project/file-names.js";
import { withReferencedFiles } from "./project/references.js";
import type { FormatOptions } from "./report/format.js";
import { FORMAT_NAMES, type FormatName, render } from "./report/formats.js";
import { rowBatches } from "./rows/batches.js";
import { InvalidData } from "./rows/invalid-data.js";
import { oneByOne } from "./rows/one-by-one.js";
import type { RowOf } from "./rows/row-type.js";
import type { Schema } from "./schema/schema.js";
import { withCustomTypes } from "./types/types.js";

export type { Progress } from "./engine/public-options.js";
export type { Code, Severity } from "./findings/codes.js";
export type { FileReport, Finding, Report, Total } from "./findings/report.js";
export { isa } from "./types/isa.js";
export type { FormatName, FormatOptions, RowOf };
export { InvalidData };

/** A path, bytes, or a stream of bytes. */
export type Source = string | URL | Uint8Array | AsyncIterable<Uint8Array>;

export interface SchemaOptions {
  /** Extra types by name. Each predicate is given the text of a cell that is not missing. */
  readonly types?: Readonly<Record<string, (text: string) => boolean>> | undefined;
}

export interface CheckOptions extends Options, SchemaOptions {}

export interface ReadOptions extends CheckOptions {
  /** "throw", the default, gives no row of an invalid source. "skip" gives those that are valid. */
  readonly invalid?: "throw" | "skip" | undefined;
  /** Called with the report before the first row, and before `InvalidData` is thrown. */
  readonly onReport?: ((report: FileReport) => unknown) | undefined;
}

export interface InferOptions extends Options {
  /** Add bounds, lengths, enums and keys. */
  readonly constraints?: boolean | undefined;
  readonly to?: "csvcheck" | "table-schema" | "json-schema" | undefined;
  /** Called for each guess that a person should confirm, such as the order of day and month. */
  readonly onNote?: ((note: string) => void) | undefined;
}

/** A schema that has been checked and can be used for any number of files. */
export interface LoadedSchema<Row = unknown> {
  readonly columns: readonly string[];
  /** It carries the type of the schema's rows, and is never there. */
  readonly "~row"?: Row;
}

const OPTION_NAMES = [
  "strict",
  "maxFindings",
  "failFast",
  "today",
  "delimiter",
  "encoding",
  "skipLines",
  "header",
  "threads",
  "memoryLimit",
  "maxRecordSize",
  "blockSize",
  "signal",
  "onProgress",
] satisfies (keyof Options)[];
const loaded = new WeakMap<object, Schema>();
/**
 * A result of `check` has exactly the JSON report's keys, so its source lines wait here for `formatReport`. They are
 * found by its `totals`, which a copy with another path or fewer findings still has.
 */
const detailsOf = new WeakMap<FileReport["totals"], FileDetails>();

/** A misspelt option would otherwise be a check that is silently not made. */
function refuseUnknown(options: object, extra: readonly string[]): void {
  const known = [...OPTION_NAMES, ...extra];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new CannotCheck(`unknown option ${quoted(unknown)}${didYouMean(unknown, known)}`);
}

function published({ details, ...report }: DetailedFile): FileReport {
  if (details) detailsOf.set(report.totals, details);
  return report;
}

function named(source: Source): { source: Exclude<Source, URL>; label: string } {
  const resolved = source instanceof URL ? pathOfUrl(source) : source;
  if (typeof resolved === "string") return { source: resolved, label: resolved };
  if (resolved instanceof Uint8Array || Symbol.asyncIterator in Object(resolved)) {
    return { source: resolved, label: "-" };
  }
  throw new TypeError("the source must be a path, bytes or an async iterable of bytes");
}

function schemaFrom(schema: string | object, { types }: SchemaOptions): Schema {
  const table = withCustomTypes(types);
  const isPath = typeof schema === "string" || schema instanceof URL;
  const known = isPath ? undefined : loaded.get(schema);
  if (known) return known;
  if (!isPath && isStandardSchema(schema)) return loadStandardSchema(schema);
  return withReferencedFiles(
    isPath ? loadSchemaFile(named(schema).label, table) : loadSchemaValue(schema, "schema", table),
    (path) => [schemaBeside(path) ?? []].flat(),
  );
}

/** Loads a schema from a JSON or YAML file, a plain object or a zod schema. Throws with every fault that it has. */
export function loadSchema<const Written extends string | URL | object>(
  source: Written,
  options: SchemaOptions = {},
): LoadedSchema<RowOf<Written>> {
  const schema = schemaFrom(source, options);
  const handle = Object.freeze({ columns: schema.model.columns.map(({ name }) => name) });
  loaded.set(handle, schema);
  return handle;
}

/**
 * Checks one source against a loaded schema, a plain object, a zod schema or a path; `null` checks structure only.
 * A source that cannot be read gives a report with `failure`. A bad schema or option, or an abort, rejects.
 */
export async function check(
  source: Source,
  schema: LoadedSchema | object | string | null,
  options: CheckOptions = {},
): Promise<FileReport> {
  refuseUnknown(options, ["types"]);
  const input = named(source);
  const compiled = schema === null ? NO_SCHEMA : schemaFrom(schema, options);
  return published(await checkFile(input.source, input.label, compiled, settingsFrom(options, String)));
}

/**
 * Checks a source, and then gives its rows as objects with a value of its type for each of the schema's columns.
 * Nothing is read until the first row is asked for. A bad schema or option throws at once.
 */
export function readRows<const Written extends string | URL | object>(
  source: Source,
  schema: Written,
  options: ReadOptions = {},
): AsyncIterableIterator<RowOf<Written>> {
  refuseUnknown(options, ["types", "invalid", "onReport"]);
  const { invalid = "throw", onReport } = options;
  if (invalid !== "throw" && invalid !== "skip") {
    throw new CannotCheck(`invalid must be "throw" or "skip", not ${JSON.stringify(invalid)}`);
  }
  const settings = settingsFrom(options, String);
  if (settings.failFast && invalid === "skip") {
    throw new CannotCheck('failFast leaves rows unchecked, so it cannot go with invalid: "skip"');
  }
  if (!schema) throw new CannotCheck("readRows needs a schema; inferSchema can make one");
  const input = named(source);
  const batches = rowBatches(input.source, input.label, schemaFrom(schema, options), settings, async (detailed) => {
    const report = published(detailed);
    await onReport?.(report);
    if (report.failure !== undefined || (!report.valid && invalid === "throw")) throw new InvalidData(report);
  });
  return oneByOne(batches as AsyncGenerator<RowOf<Written>[]>);
}

/** Reads whole sources and returns the shortest schema that they pass, as a plain object. */
export async function inferSchema(
  sources: Source | readonly Source[],
  options: InferOptions = {},
): Promise<Record<string, unknown>> {
  refuseUnknown(options, ["constraints", "to", "onNote"]);
  const files = (Array.isArray(sources) ? sources : [sources]).map(named);
  if (files.length === 0) throw new CannotCheck("inferSchema needs at least one source");
  const { schema, notes } = await infer(files, settingsFrom(options, String), {
    constraints: options.constraints === true,
    writer: schemaWriter(options.to),
  });
  for (const note of notes) options.onNote?.(note);
  return JSON.parse(printSchema(schema));
}

/** Formats what `check` returned, several of those, or a whole JSON report. */
export function formatReport(
  report: FileReport | readonly FileReport[] | Report,
  format: FormatName = "text",
  options: FormatOptions = {},
): string {
  if (!FORMAT_NAMES.includes(format)) {
    throw new CannotCheck(`unknown format ${quoted(String(format))}; use ${listed(FORMAT_NAMES, "or", Infinity)}`);
  }
  const whole = "files" in report ? report : reportOf("findings" in report ? [report] : [...report]);
  const files = whole.files.map((file) => ({ ...file, details: detailsOf.get(file.totals) }));
  return [...render({ ...whole, files }, format, options)].join("");
}
