import { because, byHand, either, type Hint, rewrite } from "../../findings/remedy.js";
import { codePointName, nfc, quoted, shorten, visible } from "../../platform/text.js";
import type { CellSpec } from "../contract.js";
import { type Pattern, patternOf } from "../pattern.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

const lookAlikes = (): readonly (readonly [RegExp, string])[] => [
  [/[‘’´ʼ]/g, "'"],
  [/[“”„]/g, '"'],
  [/[\u2010-\u2015\u2212]/g, "-"],
  [/\p{Zs}/gu, " "],
];
const MAX_SEARCHED_LENGTH = 200;

/** Names a character that the pattern has no place for, if the text matches without it and its like. */
function oddCharacterHint(pattern: Pattern, text: string): Hint | undefined {
  const characters = [...new Set(text)];
  const plain = lookAlikes().reduce((so, [odd, usual]) => so.replace(odd, usual), text.normalize("NFKC"));
  const isGuess = plain !== text && pattern.test(plain);
  const beyondAscii = characters.filter((character) => /[^ -~]/.test(character));
  const culprits = isGuess
    ? [characters.filter((character) => !plain.includes(character))]
    : [...characters.map((character) => [character]), beyondAscii];
  for (const set of culprits) {
    const [odd] = set;
    const rest = [...text].filter((character) => !set.includes(character));
    if (odd === undefined || !(isGuess || pattern.test(rest.join("")))) continue;
    // One that can stand in for another is allowed, and the text merely too long.
    if (!isGuess && rest.some((_, at) => pattern.test(rest.with(at, odd).join("")))) return undefined;
    const cause = `the pattern has no place for ${quoted(odd)} (${codePointName(odd)}) here`;
    return because(cause, isGuess ? rewrite(plain) : byHand("remove or replace it"));
  }
  return undefined;
}

function matching({ pattern: source }: CellSpec): Constraint | undefined {
  if (source === undefined) return undefined;
  const pattern = patternOf(source);
  const shown = visible(shorten(source, 120));
  return {
    requirement: `match ${shown}`,
    holds: (_, text) => pattern.test(nfc(text)),
    problem: () => `does not match ${shown}`,
    hint(text) {
      if (pattern.backtracks) return undefined;
      const near = [text.trim(), text.toUpperCase(), text.toLowerCase(), /^\d+$/.test(text) ? `0${text}` : text].find(
        (each) => pattern.test(each),
      );
      if (near === undefined)
        return text.length > MAX_SEARCHED_LENGTH ? undefined : oddCharacterHint(pattern, nfc(text));
      return either({ edit: { kind: "guess", value: near, words: `${quoted(near)} would match` } });
    },
    screens: () => pattern.screens(),
    mayRunAway: () => pattern.backtracks,
  };
}

export const wholePattern: ConstraintEntry = {
  code: "pattern",
  options: {
    pattern: { takes: "pattern", description: "A regular expression that the whole cell must match." },
  },
  fits: () => true,
  create: matching,
};
