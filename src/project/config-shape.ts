// The keys of csvcheck.json.
import * as z from "zod/mini";
import { flag, option, record, text, texts } from "../documents/shapes.js";
import { once } from "../platform/once.js";

export const schemasShape = once(() =>
  z.union(
    [z.string(), z.array(z.string()).check(z.minLength(1, "a list of at least one schema")), z.null()],
    "the path of a schema, a list of them, or null for structure only",
  ),
);

/** A value of `files` in its long form. */
export const mappingShape = once(() =>
  z.strictObject({
    schema: schemasShape(),
    exclude: option(texts(), "Globs of files and folders that this entry leaves out."),
  }),
);

export const configShape = once(() =>
  z.strictObject({
    $schema: option(z.unknown(), "For editors; csvcheck ignores it."),
    files: option(record(), "Globs and the schemas for each, all relative to this file. null checks structure only."),
    exclude: option(texts(), "Globs of files and folders to leave out. A later !glob takes files back in."),
    requireSchema: option(flag(), "Fail each CSV or TSV file below this one that has no schema."),
    strict: option(flag(), "As --strict."),
    baseline: option(text(), "As --baseline, relative to this file."),
  }),
);
