// A JSON Schema's keywords in words.

import type { Code } from "../../findings/codes.js";
import { codePointCount, counted, inlineJson, listed, shorten, visible } from "../../platform/text.js";
import { NOUNS } from "../../types/json-reading.js";
import { jsonFormats } from "../../types/json-schema/formats.js";
import {
  type Definitions,
  isNever,
  type Keyword,
  keywordsOf,
  type Subschema,
  withParts,
} from "../../types/json-schema/subschema.js";

export interface Phrase {
  readonly code: Code;
  /** Completes "… must …". */
  readonly requirement: string;
  /** Completes "VALUE …". */
  readonly problem: string;
}

const MAX_DEPTH = 3;

const being = (code: Code, what: string, problem = `is not ${what}`): Phrase => ({
  code,
  requirement: `be ${what}`,
  problem,
});

function sized(size: number, unit: string, limit: number, isLeast: boolean, code: Code = "length"): Phrase {
  return {
    code,
    requirement: `have at ${isLeast ? "least" : "most"} ${counted(limit, unit)}`,
    problem: `has ${counted(size, unit)}, ${isLeast ? "fewer" : "more"} than ${limit}`,
  };
}

export function oneOf(members: readonly unknown[]): Phrase {
  const shown = members.map((member) => (member === null ? "empty" : shorten(inlineJson(member), 60)));
  return being("enum", `${members.length > 1 ? "one of " : ""}${listed(shown, "or") || "in an empty enum"}`);
}

/** For a keyword that has no schemas inside it. */
export function phraseOf(keyword: Keyword, schema: Subschema, value?: unknown): Phrase | undefined {
  const limit = Number(schema[keyword]);
  const isLeast = keyword.startsWith("min");
  switch (keyword) {
    case "type": {
      const nouns = listed(schema.type?.map((type) => NOUNS[type]) ?? [], "or");
      // Every cell looks like text, so "is not text" would puzzle.
      const isMisread = schema.type?.includes("string") && (typeof value === "number" || typeof value === "boolean");
      return isMisread
        ? being("type", nouns, `is read as a ${typeof value}, but must be ${nouns}`)
        : being("type", nouns);
    }
    case "format":
      return being("type", jsonFormats().get(schema.format ?? "")?.noun ?? "");
    case "enum":
      return oneOf(schema.enum ?? []);
    case "minimum":
      return being("range", `${limit} or more`, `is below the minimum, ${limit}`);
    case "maximum":
      return being("range", `${limit} or less`, `is above the maximum, ${limit}`);
    case "exclusiveMinimum":
      return being("range", `above ${limit}`);
    case "exclusiveMaximum":
      return being("range", `below ${limit}`);
    case "multipleOf":
      return being("multiple-of", `a multiple of ${limit}`);
    case "minLength":
    case "maxLength":
      return sized(codePointCount(String(value)), "character", limit, isLeast);
    case "minItems":
    case "maxItems":
      return sized(Object.keys(Object(value)).length, "item", limit, isLeast);
    case "minProperties":
    case "maxProperties":
      return sized(Object.keys(Object(value)).length, "value", limit, isLeast);
    case "uniqueItems":
      return { code: "unique", requirement: "have no item twice", problem: "has an item twice" };
    case "pattern": {
      const shown = visible(shorten(schema.pattern ?? "", 120));
      return { code: "pattern", requirement: `match ${shown}`, problem: `does not match ${shown}` };
    }
    default:
      return undefined;
  }
}

/** "be 5 or more" as "is 5 or more". */
const asStatement = (requirement: string): string =>
  requirement
    .replace(/^be\b/, "is")
    .replace(/^have\b/, "has")
    .replace(/^match\b/, "matches");

/** What is true of a value that passes: "kind is "paired" and mate is filled". Undefined if that takes too long to say. */
export function statementOf(
  schema: Subschema,
  definitions: Definitions,
  subject = "it",
  depth = 0,
): string | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const inner = (each: Subschema, name = subject): string | undefined =>
    statementOf(each, definitions, name, depth + 1);
  const joined = (parts: readonly (string | undefined)[], word: string): string | undefined =>
    parts.includes(undefined) ? undefined : parts.filter(Boolean).join(` ${word} `);
  const ofKeyword = (keyword: Keyword, part: Subschema): string | undefined => {
    const { properties = {}, required = [], anyOf = [], not = {} } = part;
    if (keyword === "$ref" || keyword === "allOf") return "";
    if (keyword === "type" && (part.type?.includes("object") || keywordsOf(part).length > 1)) return "";
    if (keyword === "properties") {
      const all = Object.entries(properties).map(([name, each]) => inner(each, visible(name)));
      return joined(all, "and");
    }
    if (keyword === "required") {
      const rest = required.filter((name) => !Object.hasOwn(properties, name));
      return rest.length === 0 ? "" : `${listed(rest.map(visible))} ${rest.length > 1 ? "are" : "is"} filled`;
    }
    if (keyword === "anyOf") {
      const all = anyOf.map((each) => inner(each));
      return joined(all, "or");
    }
    if (keyword === "not") return isNever(part) ? `${subject} is empty` : inner(not)?.replace(/^.+$/s, "not ($&)");
    const phrase = phraseOf(keyword, part);
    return phrase && `${subject} ${asStatement(phrase.requirement)}`;
  };
  const parts = withParts([schema], definitions);
  const text = joined(
    parts.flatMap((part) => keywordsOf(part).map((keyword) => ofKeyword(keyword, part))),
    "and",
  );
  return text !== undefined && text.length <= 200 ? text : undefined;
}
