import { codePointCount, compareCodePoints, didYouMean, listed, nfc, quoted } from "../platform/text.js";
import {
  type CellSpec,
  type CellType,
  type ColumnTest,
  type Complain,
  LENGTH_OPTIONS,
  type TypeEntry,
} from "./contract.js";
import { parseDecimal } from "./decimal.js";
import { soleFormat } from "./formats.js";
import { jsonText } from "./json-reading.js";
import { ANY_NUMBER } from "./number-screens.js";
import { STRING_FORMATS } from "./string-formats.js";

const NOT_ALL_NUMBERS: ColumnTest = {
  test: (text) => parseDecimal(text) === undefined,
  others: ANY_NUMBER,
  requirement: "hold at least one value that is not a number",
  kind: "a string column",
  problem: "holds only numbers",
  fix: { numeric: true },
};

const TEXT: CellType<string> = {
  noun: "text",
  kind: "text",
  parse: nfc,
  key: (value) => value,
  compare: compareCodePoints,
  length: codePointCount,
  screens: () => [],
  keyScreens: () => [{ kind: "stable-text" }],
  reader: () => ({ kind: "text" }),
};

const TEXT_OPTIONS = [...LENGTH_OPTIONS, "ignoreCase"] as const;

function stringType(spec: CellSpec, complain: Complain): CellType<string> {
  if (spec.json) return jsonText(TEXT, spec, spec.json);
  const { numeric, ignoresSpaces } = spec;
  const format = soleFormat(spec, complain);
  const plain = { ...TEXT, columnTest: numeric === false ? NOT_ALL_NUMBERS : undefined };
  if (format === undefined) return plain;
  const known = STRING_FORMATS.get(format);
  if (!known) {
    const names = [...STRING_FORMATS.keys()];
    complain(
      ["format"],
      `unknown string format ${quoted(format)}${didYouMean(format, names) || `; use ${listed(names, "or")}`}`,
    );
    return plain;
  }
  const { noun, pattern, accepts = (text: string) => pattern.test(text) } = known;
  return {
    ...plain,
    noun,
    parse(cell) {
      const text = nfc(cell);
      return accepts(ignoresSpaces ? text.trim() : text) ? text : undefined;
    },
    screens: () => pattern.screens(),
    hint: (text) => known.hint?.(text),
  };
}

export const string: TypeEntry = {
  aliases: ["str", "s"],
  summary: "any text; format may be email, uri, uuid, binary, hostname, ipv4 or ipv6",
  options: [...TEXT_OPTIONS, "format", "numeric"],
  suitsFormat: (format) => STRING_FORMATS.has(format),
  isText: true,
  create: stringType,
};

export const any: TypeEntry = {
  summary: "everything, empty cells too",
  options: TEXT_OPTIONS,
  isText: true,
  nullableByDefault: true,
  create: () => TEXT,
};

/** A type that a user of the library supplies as a predicate. */
export function customType(name: string, accepts: (text: string) => boolean): TypeEntry {
  const { screens: _, keyScreens: __, ...unscreened } = TEXT;
  const parse = (text: string): string | undefined => {
    const answer: unknown = accepts(text);
    // A promise is truthy whatever it holds, so an async predicate would pass every cell.
    if (answer instanceof Promise) throw new TypeError(`the predicate of type ${quoted(name)} must not be async`);
    return answer ? nfc(text) : undefined;
  };
  return {
    summary: name,
    options: TEXT_OPTIONS,
    isText: true,
    create: () => ({ ...unscreened, noun: `a valid ${name}`, parse }),
  };
}
