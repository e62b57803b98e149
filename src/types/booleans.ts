import { because, type Hint } from "../findings/remedy.js";
import { listed, nfc, quoted } from "../platform/text.js";
import type { CellSpec, CellType, Complain, Evidence, Patch, TypeEntry } from "./contract.js";

const TRUE = ["true", "True", "TRUE", "1"];
const FALSE = ["false", "False", "FALSE", "0"];

/** Words for true and false that hints and inference recognise, in any letter case. */
export const WORD_PAIRS = [
  ["true", "false"],
  ["1", "0"],
  ["yes", "no"],
  ["y", "n"],
  ["t", "f"],
  ["on", "off"],
  ["ja", "nein"],
  ["oui", "non"],
  ["sí", "no"],
  ["si", "no"],
  ["wahr", "falsch"],
  ["vrai", "faux"],
  ["verdadero", "falso"],
  ["vero", "falso"],
  ["waar", "onwaar"],
] as const;

/** The lists that accept every sample which is a known word, in the spellings that the samples use. */
function booleanSpelling(samples: readonly string[]): Required<Pick<Patch, "trueValues" | "falseValues">> {
  const seen = new Map([...new Set(samples)].map((text) => [text, text.toLowerCase()]));
  const words = new Set(seen.values());
  const used = WORD_PAIRS.filter(([yes, no]) => words.has(yes) || words.has(no));
  const side = (index: 0 | 1): string[] => {
    const found = [...seen].filter(([, word]) => used.some((pair) => pair[index] === word)).map(([text]) => text);
    return found.length > 0 ? found : used.slice(0, 1).map((pair) => pair[index]);
  };
  return { trueValues: side(0), falseValues: side(1) };
}

function hint(text: string, evidence: Evidence): Hint | undefined {
  const [patch] = evidence.best([booleanSpelling([...evidence.samples, text])], text);
  return patch && because("this is another word for true or false", evidence.advise(patch, text));
}

function booleanType({ trueValues, falseValues, exactBooleans }: CellSpec, complain: Complain): CellType<boolean> {
  const values = new Map<string, boolean>();
  // A list that is given wins over the other side's default, so "trueValues": ["0"] works.
  if (!trueValues) for (const text of TRUE) values.set(text, true);
  for (const text of falseValues ?? FALSE) values.set(nfc(text), false);
  for (const [index, text] of (trueValues ?? []).entries()) {
    if (falseValues?.includes(text)) {
      complain(["trueValues", index], `${quoted(text)} is in both trueValues and falseValues`);
    }
    values.set(nfc(text), true);
  }
  const inAnyCase = (text: string): boolean | undefined => {
    if (text.length > "false".length) return undefined;
    if (!trueValues && /^true$/i.test(text)) return true;
    return !falseValues && /^false$/i.test(text) ? false : undefined;
  };
  const isAscii = [...values.keys()].every((text) => /^[ -~]*$/.test(text));
  const longest = isAscii ? Math.max(0, ...[...values.keys()].map((text) => text.length)) : Infinity;
  const lookUp = (text: string): boolean | undefined => (text.length > longest ? undefined : values.get(nfc(text)));
  const words = [...(trueValues ?? ["true", "1"]), ...(falseValues ?? ["false", "0"])];
  return {
    noun: trueValues || falseValues ? `a boolean (${listed(words.map(quoted), "or")})` : "a boolean",
    kind: "boolean",
    parse: (text) => lookUp(text) ?? (exactBooleans ? undefined : inAnyCase(text)),
    literal: (text) => (text === "true" || text === "false" ? text === "true" : values.get(text)),
    key: String,
    screens: () => [{ kind: "set", members: [...values.keys()] }],
    reader: () => ({ kind: "boolean", words: values }),
    hint,
  };
}

export const boolean: TypeEntry = {
  aliases: ["bool"],
  summary: "true or false in any case, 1 or 0; or your own words",
  options: ["trueValues", "falseValues"],
  create: booleanType,
};
