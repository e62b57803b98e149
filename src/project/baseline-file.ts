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

type Entry = z.infer<ReturnType<typeof entryShape>>;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function entriesIn(text: string, shown: string): Entry[] {
  if (text === "") return [];
  const value = parsed(text) as { version?: unknown } | null | undefined;
  if (typeof value?.version === "number" && value.version > VERSION) {
    throw new CannotCheck(`${shown} is a version ${value.version} baseline, which needs a newer csvcheck`);
  }
  const result = z.object({ version: z.literal(VERSION), findings: z.array(entryShape()) }).safeParse(value);
  if (!result.success) {
    throw new CannotCheck(
      `${shown} is not a csvcheck baseline; if it is a damaged one, delete it and run with --update-baseline`,
    );
  }
  return result.data.findings;
}

/** The counts of each file. */
export function readBaseline(path: string, keys: BaselineKeys): Map<string, Tally> {
  const action = `read the baseline ${visible(path)}`;
  const bytes = attempt(action, () => readFileSync(path));
  const files = new Map<string, Tally>();
  const placeOf = ({ file, code, column, hash }: Entry) => {
    const tally = files.get(file) ?? new Tally();
    files.set(file, tally);
    return { tally, ...keys.ofStored(code, column, hash) };
  };
  const isRead = readAsWritten(bytes, OPENING, (line) => {
    const { data } = entryShape().safeParse(parsed(line));
    return data && placeOf(data);
  });
  if (isRead) return files;
  files.clear();
  const text = attempt(action, () => bytes.toString().trim());
  for (const entry of entriesIn(text, visible(path))) {
    const place = placeOf(entry);
    place.tally.append(place, entry.count);
  }
  return files;
}

export function* baselineLines(files: ReadonlyMap<string, Tally>, keys: BaselineKeys): Iterable<string> {
  let separator = "";
  yield OPENING;
  for (const [file, tally] of [...files].sort(([one], [other]) => (one < other ? -1 : 1))) {
    for (const entry of tally.each(keys.byKind)) {
      yield `${separator}\n    ${inlineJson({ file, ...keys.written(entry), count: entry.count })}`;
      separator = ",";
    }
  }
  yield `${separator && "\n  "}]\n}\n`;
}
