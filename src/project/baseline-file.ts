// Reads and writes a baseline's file.

import { readFileSync } from "node:fs";
import * as z from "zod/mini";
import { attempt, CannotCheck } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { inlineJson, visible } from "../platform/text.js";
import type { BaselineKeys } from "./baseline-keys.js";
import { readAsWritten } from "./baseline-lines.js";
import { Tally } from "./tally.js";

const VERSION = 1;
const OPENING = `{\n  "version": ${VERSION},\n  "findings": [`;

const entryShape = once(() =>
  z.object({
    file: z.string(),
    code: z.string(),
    column: z.optional(z.string()),
    hash: z.string(),
    count: z.int().check(z.gte(1)),
  }),
);

const baselineShape = once(() =>
  z.object({
    version: z.literal(VERSION),
    findings: z.array(entryShape()),
    schemas: z.optional(z.array(z.object({ file: z.string(), schema: z.string() }))),
  }),
);

type Entry = z.infer<ReturnType<typeof entryShape>>;

export interface Stored {
  /** The counts of each file. */
  readonly files: ReadonlyMap<string, Tally>;
  /** The schemas that `--schema` gave each file, of which nothing else would tell a later update. */
  readonly schemas: readonly { readonly file: string; readonly schema: string }[];
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function contentOf(text: string, shown: string): z.infer<ReturnType<typeof baselineShape>> {
  if (text === "") return { version: VERSION, findings: [] };
  const value = parsed(text) as { version?: unknown } | null | undefined;
  if (typeof value?.version === "number" && value.version > VERSION) {
    throw new CannotCheck(`${shown} is a version ${value.version} baseline, which needs a newer csvcheck`);
  }
  const result = baselineShape().safeParse(value);
  if (!result.success) {
    throw new CannotCheck(
      `${shown} is not a csvcheck baseline; if it is a damaged one, delete it and run with --update-baseline`,
    );
  }
  return result.data;
}

export function readBaseline(path: string, keys: BaselineKeys): Stored {
  const action = `read the baseline ${visible(path)}`;
  const bytes = attempt(action, () => readFileSync(path));
  const files = new Map<string, Tally>();
  const placeOf = ({ file, code, column, hash }: Entry) => {
    const tally = files.get(file) ?? new Tally();
    files.set(file, tally);
    return { tally, ...keys.ofStored(code, column, hash) };
  };
  const tail = readAsWritten(bytes, OPENING, (line) => {
    const { data } = entryShape().safeParse(parsed(line));
    return data && placeOf(data);
  });
  const rest = tail && /^\s*\]/.test(tail) ? baselineShape().safeParse(parsed(OPENING + tail)).data : undefined;
  if (rest?.findings.length === 0) return { files, schemas: rest.schemas ?? [] };
  files.clear();
  const text = attempt(action, () => bytes.toString().trim());
  const { findings, schemas = [] } = contentOf(text, visible(path));
  for (const entry of findings) {
    const place = placeOf(entry);
    place.tally.append(place, entry.count);
  }
  return { files, schemas };
}

export function* baselineLines({ files, schemas }: Stored, keys: BaselineKeys): Iterable<string> {
  let separator = "";
  yield OPENING;
  for (const [file, tally] of [...files].sort(([one], [other]) => (one < other ? -1 : 1))) {
    for (const entry of tally.each(keys.byKind)) {
      yield `${separator}\n    ${inlineJson({ file, ...keys.written(entry), count: entry.count })}`;
      separator = ",";
    }
  }
  yield `${separator && "\n  "}]`;
  const lines = schemas.map((each) => `\n    ${inlineJson(each)}`).sort();
  yield lines.length > 0 ? `,\n  "schemas": [${lines.join(",")}\n  ]\n}\n` : "\n}\n";
}
