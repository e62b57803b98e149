import { because, byHand, either, type Hint, isSameRemedy, onlyIf, rewrite } from "../findings/remedy.js";
import { once } from "../platform/once.js";
import { listed } from "../platform/text.js";
import type { Evidence, Patch, Spelling } from "./contract.js";
import { INTEGER_SPELLINGS, NUMBER_SPELLINGS } from "./number-spelling.js";

const withAffixes = (spellings: readonly Spelling[]): Patch[] => [
  ...spellings,
  ...[{}, ...spellings].map((spelling) => ({ ...spelling, bareNumber: false })),
];
const numberPatches = once((): Patch[] => withAffixes([...NUMBER_SPELLINGS, { decimalChar: "." }]));
const integerPatches = once((): Patch[] => withAffixes(INTEGER_SPELLINGS));
const WHOLE_PATCHES: Patch[] = [{}, { decimalChar: "," }].map((marks) => ({ type: "number", multipleOf: 1, ...marks }));
const fractionPatches = once((): Patch[] =>
  [{}, ...numberPatches()].map((spelling) => ({ type: "number", ...spelling })),
);

/** Any other letters beside a number are more likely a slip, which `bareNumber` would hide. */
const HAS_UNIT =
  /[$¢-¥€₹₽₩₪%‰°]|\d\s+[^\d\s]|[^\d\s]\s+[+-]?\d|^[A-Z]{3}|\d(?:[kmc]?[gml]|[A-Z]{3}|m?s|h|min|lbs?|oz|ft|in|px|pcs|,-)$/;

/** Spellings that no option accepts, because the cell itself needs mending. */
const REWRITES: readonly (readonly [RegExp, (text: string) => Hint])[] = [
  [/[０-９]/, (text) => because("these are full-width digits", rewrite(text.normalize("NFKC")))],
  [/^[\u2010-\u2015\u2212]\s?\d/, (text) => because("that dash is no minus sign", rewrite(`-${text.slice(1).trim()}`))],
  [
    /^\D{0,4}\(\D{0,4}\d[\d.,' ]*\D{0,4}\)$/,
    () => because("brackets mark a negative amount in accounts", byHand("write it with a minus sign")),
  ],
  [/^\d(?:[\d.,]*\d)?-$/, (text) => because("the minus sign goes first", rewrite(`-${text.slice(0, -1)}`))],
  [
    /^[+-]?[\d.]+d[+-]?\d+$/i,
    (text) => because(`"d" exponents are IDL's and Fortran's`, rewrite(text.replace(/d/i, "e"))),
  ],
  [
    /^0x[\da-f]+$/i,
    (text) =>
      because("this is hexadecimal", {
        edit: { kind: "write", value: `${BigInt(text)}`, words: `write ${BigInt(text)}` },
      }),
  ],
  [
    /^(?:'|=")[+-]?[\d.]+"?$/,
    () => because("a spreadsheet marked this number as text", byHand("export it as a number")),
  ],
  [
    /^[\d.]+[OolI][\d.OolI]*$(?<![^l]l)|^[OolI]\d+$/,
    (text) => because("a letter stands for a digit", rewrite(text.replace(/o/gi, "0").replace(/[lI]/g, "1"))),
  ],
  [
    /\d ?(?:[kKMB]|bn|mn)$|\d ?(?:[Hh]undred|[Tt]housand|[MmBb]illion|[Tt]rillion|Mio|Mrd|Tsd|[Ll]akh|[Cc]rore|[Dd]ozen)/,
    () => either(onlyIf("if this means thousands or millions", byHand("write the number in full"))),
  ],
  [/^minus\b|\b(?:debit|credit)\b/i, () => because("a word stands for the sign", byHand("write the sign instead"))],
  [
    /^[<>≤≥~≈]|^(?:about|above|approx|at least|at most|below|ca|circa|less|max|min|more|over|under|up to)\b/i,
    () => because("this is a bound or an estimate", byHand("write a number, or leave the cell empty")),
  ],
];

function describe({ decimalChar, groupChar, bareNumber }: Patch): string {
  const causes = [
    decimalChar && (decimalChar === "," ? "a decimal comma" : "a decimal point"),
    groupChar && "thousands separators",
    bareNumber === false && "a currency or unit",
  ];
  return listed(causes.filter((cause) => typeof cause === "string"));
}

function spellingHint(patches: Patch[], text: string, evidence: Evidence): Hint | undefined {
  const [first, ...rest] = patches;
  if (!first) return undefined;
  // Nothing in a column of values such as 1,234 says what the comma is.
  const rival = first.decimalChar && rest.find(({ groupChar }) => groupChar === first.decimalChar);
  if (!rival || isSameRemedy(evidence.advise(rival, text), evidence.advise(first, text))) {
    const guess = Object.keys(first).length > 1 ? "the column seems to have" : "this looks like";
    return because(`${guess} ${describe(first)}`, evidence.advise(first, text));
  }
  const ways = [first, rival].map((patch) => onlyIf(`for ${describe(patch)}`, evidence.advise(patch, text)));
  return because("this can be read two ways:", ...ways);
}

export function numberHint(text: string, whole: boolean, evidence: Evidence): Hint | undefined {
  for (const [shape, advice] of REWRITES) if (shape.test(text)) return advice(text);
  if (/^[+-]?(?:nan|inf|infinity)$/i.test(text)) {
    if (whole) return undefined;
    return because("NaN and infinities are refused unless asked for", evidence.advise({ nonFinite: true }, text));
  }
  if (/\d\s*(?:DR|CR)\.?$|^(?:DR|CR)\.?\s*\d/i.test(text)) {
    return because(
      "DR and CR mark a debit or a credit, so the sign would be lost",
      byHand("write the amount with a sign instead"),
    );
  }
  const hasUnit = HAS_UNIT.test(text);
  const best = (patches: readonly Patch[]): Patch[] =>
    evidence.best(
      patches.filter(({ bareNumber }) => hasUnit || bareNumber !== false),
      text,
    );
  if (!whole) {
    const [unbounded] = best([{ type: "number" }]);
    if (unbounded)
      return because(
        "it overflows a 64-bit float",
        onlyIf("for numbers of any size", evidence.advise(unbounded, text)),
      );
    return spellingHint(best(numberPatches()), text, evidence);
  }
  const [patch] = best([...integerPatches(), ...WHOLE_PATCHES, ...fractionPatches()]);
  if (!patch) return undefined;
  if (patch.multipleOf) {
    return /\.\d+E\+[1-9]\d$/.test(text)
      ? because(
          "a spreadsheet has rounded this long number to scientific notation",
          byHand("export the column as text"),
        )
      : because("this is a whole number written as a decimal", evidence.advise(patch, text));
  }
  if (patch.type)
    return because(
      "the column holds decimals",
      byHand("write a whole number"),
      onlyIf("to allow them", { change: evidence.advise(patch, text).change }),
    );
  return spellingHint([patch], text, evidence);
}
