// Cells that hold JSON.
import { nfc, visible } from "../platform/text.js";
import {
  BeyondLimit,
  type CellSpec,
  type CellType,
  type Complain,
  LENGTH_OPTIONS,
  type TypeEntry,
} from "./contract.js";
import { type Decimal, formatDecimal, parseDecimal } from "./decimal.js";
import { isObject } from "./json-schema/keywords.js";
import { validatorFor } from "./json-schema/validator.js";

export interface JsonCell {
  readonly text: string;
  readonly value: unknown;
}

const MAX_DEPTH = 64;

/** Calls `visit` for each character outside strings, and for each string with its end. */
function walk(text: string, visit: (start: number, end: number) => void): void {
  for (let at = 0; at < text.length; at++) {
    const start = at;
    if (text[at] === '"') for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
    visit(start, at + 1);
  }
}

export function parseJson(text: string): JsonCell | undefined {
  let depth = 0;
  walk(text, (at) => {
    if (text[at] === "]" || text[at] === "}") depth--;
    else if ((text[at] === "[" || text[at] === "{") && ++depth > MAX_DEPTH) {
      throw new BeyondLimit(`is JSON nested over ${MAX_DEPTH} levels deep`);
    }
  });
  try {
    return { text, value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** The JSON with sorted keys and exact numbers. Numbers pass through JSON.parse as strings, as it would round them. */
export function canonicalJson({ text }: JsonCell): string {
  let tagged = "";
  let digits = "";
  walk(text, (start, end) => {
    const token = text.slice(start, end);
    if (end - start === 1 && (digits ? /[\d.eE+-]/ : /[\d-]/).test(token)) {
      digits += token;
      return;
    }
    if (digits) tagged += `"#${formatDecimal(parseDecimal(digits) as Decimal)}"`;
    digits = "";
    tagged += token.length > 1 ? `"'${token.slice(1)}` : token;
  });
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)))
      : value;
  return nfc(JSON.stringify(JSON.parse(tagged), sorted));
}

/** The items of a JSON array as cells: a string's text, nothing for null, and anything else as it is written. */
function arrayItems(text: string): string[] {
  const items: string[] = [];
  let depth = 0;
  let start = text.indexOf("[") + 1;
  walk(text, (at) => {
    if (text[at] === "[" || text[at] === "{") depth++;
    if (depth === 1 && (text[at] === "," || text[at] === "]")) {
      items.push(text.slice(start, at).trim());
      start = at + 1;
    }
    if (text[at] === "]" || text[at] === "}") depth--;
  });
  return items
    .filter(Boolean)
    .map((item) => (item === "null" ? "" : item.startsWith('"') ? (JSON.parse(item) as string) : item));
}

function container(
  noun: string,
  fits: (value: unknown) => boolean,
  spec: CellSpec,
  complain: Complain,
): CellType<JsonCell> {
  const validator = spec.jsonSchema && validatorFor(spec.jsonSchema, complain);
  const literal = (text: string): JsonCell | undefined => {
    const cell = parseJson(text);
    return cell && fits(cell.value) ? cell : undefined;
  };
  return {
    noun: validator ? `${noun} that fits its jsonSchema` : noun,
    kind: "other",
    parse(text) {
      const cell = literal(text);
      return cell && validator?.validate(text)?.valid !== false ? cell : undefined;
    },
    literal,
    doubts: validator?.doubts,
    key: canonicalJson,
    length: ({ value }) => Object.keys(value as object).length,
    problem(text) {
      const last = literal(text) && validator?.validate(text)?.errors.at(-1);
      return (
        last &&
        `does not fit the jsonSchema at ${visible(`${last.instanceLocation}: ${last.error.replace(/\.$/, "")}`)}`
      );
    },
    // A JSON Schema's own patterns run on the backtracking engine.
    mayRunAway: validator !== undefined,
  };
}

export const object: TypeEntry = {
  summary: "a JSON object",
  options: [...LENGTH_OPTIONS, "jsonSchema"],
  create: (spec, complain) => container("a JSON object", isObject, spec, complain),
};

export const array: TypeEntry = {
  summary: "a JSON array",
  options: [...LENGTH_OPTIONS, "jsonSchema", "items"],
  create: (spec, complain) => ({ ...container("a JSON array", Array.isArray, spec, complain), split: arrayItems }),
};
