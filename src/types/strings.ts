import { because, rewrite } from "../findings/remedy.js";
import { codePointCount, didYouMean, listed, nfc, quoted } from "../platform/text.js";
import {
  type CellSpec,
  type CellType,
  type ColumnTest,
  type Complain,
  LENGTH_OPTIONS,
  type TypeEntry,
} from "./contract.js";
import { parseDecimal } from "./decimal.js";
import { ANY_NUMBER } from "./numbers.js";
import { Pattern } from "./pattern.js";

const MAILBOX = "[\\w!#$%&'*+/=?^`{|}~-]+";
const LABEL = "[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N}-]*[\\p{L}\\p{M}\\p{N}])?";
const HEX = "[0-9a-fA-F]";
const BASE64 = "[A-Za-z0-9+/]";

const FORMATS = new Map([
  [
    "email",
    { noun: "an email address", pattern: new Pattern(`${MAILBOX}(?:\\.${MAILBOX})*@${LABEL}(?:\\.${LABEL})+`) },
  ],
  ["uri", { noun: "a URI with a scheme", pattern: new Pattern('[A-Za-z][A-Za-z0-9+.-]*:[^\\s\\x00-\\x1f\\x7f<>"]+') }],
  ["uuid", { noun: "a UUID", pattern: new Pattern(`${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`) }],
  ["binary", { noun: "base64", pattern: new Pattern(`(?:${BASE64}{4})*(?:${BASE64}{2}==|${BASE64}{3}=)?`) }],
]);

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
  compare: (left, right) => (left === right ? 0 : Buffer.compare(Buffer.from(left), Buffer.from(right))),
  length: codePointCount,
  screens: () => [],
  keyScreens: () => [{ kind: "stable-text" }],
};

function stringType({ format, numeric, ignoresSpaces }: CellSpec, complain: Complain): CellType<string> {
  const plain = { ...TEXT, columnTest: numeric === false ? NOT_ALL_NUMBERS : undefined };
  if (format === undefined) return plain;
  const known = FORMATS.get(format);
  if (!known) {
    const names = [...FORMATS.keys()];
    complain(
      ["format"],
      `unknown string format ${quoted(format)}${didYouMean(format, names) || `; use ${listed(names, "or")}`}`,
    );
    return plain;
  }
  const { noun, pattern } = known;
  return {
    ...plain,
    noun,
    parse(cell) {
      const text = nfc(cell);
      return pattern.test(ignoresSpaces ? text.trim() : text) ? text : undefined;
    },
    screens: () => pattern.screens(),
    keyScreens: () => pattern.screens(),
    hint: (text) =>
      format === "uri" && /^www\./i.test(text)
        ? because("a URI starts with its scheme", rewrite(`https://${text}`))
        : undefined,
  };
}

export const string: TypeEntry = {
  aliases: ["str", "s"],
  summary: "any text; format may be email, uri, uuid or binary",
  options: [...LENGTH_OPTIONS, "format", "numeric"],
  isText: true,
  create: stringType,
};

export const any: TypeEntry = {
  summary: "everything, empty cells too",
  options: LENGTH_OPTIONS,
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
    options: LENGTH_OPTIONS,
    isText: true,
    create: () => ({ ...unscreened, noun: `a valid ${name}`, parse }),
  };
}
