import { listed, quoted } from "../platform/text.js";
import type { Evidence, Patch, Spelling } from "./contract.js";
import { INTEGER_SPELLINGS, NUMBER_SPELLINGS } from "./number-spelling.js";

const withAffixes = (spellings: readonly Spelling[]): Patch[] => [
  ...spellings,
  ...[{}, ...spellings].map((spelling) => ({ ...spelling, bareNumber: false })),
];
const NUMBER_PATCHES = withAffixes([...NUMBER_SPELLINGS, { decimalChar: "." }]);
const INTEGER_PATCHES = withAffixes(INTEGER_SPELLINGS);
const WHOLE_PATCHES: Patch[] = [{}, { decimalChar: "," }].map((marks) => ({ type: "number", multipleOf: 1, ...marks }));
const FRACTION_PATCHES: Patch[] = [{}, ...NUMBER_PATCHES].map((spelling) => ({ type: "number", ...spelling }));

/** Any other letters beside a number are more likely a slip, which `bareNumber` would hide. */
const HAS_UNIT =
  /[$¢-¥€₹₽₩₪%‰°]|\d\s+[^\d\s]|[^\d\s]\s+[+-]?\d|^[A-Z]{3}|\d(?:[kmc]?[gml]|[A-Z]{3}|m?s|h|min|lbs?|oz|ft|in|px|pcs|,-)$/;

/** Spellings that no option accepts, because the cell itself needs mending. */
const REWRITES: readonly (readonly [RegExp, (text: string) => string])[] = [
  [/[０-９]/, (text) => `these are full-width digits; write ${quoted(text.normalize("NFKC"))}`],
  [/^[\u2010-\u2015\u2212]\s?\d/, (text) => `that dash is no minus sign; write ${quoted(`-${text.slice(1).trim()}`)}`],
  [
    /^\D{0,4}\(\D{0,4}\d[\d.,' ]*\D{0,4}\)$/,
    () => "brackets mark a negative amount in accounts; write it with a minus sign",
  ],
  [/^\d(?:[\d.,]*\d)?-$/, (text) => `the minus sign goes first; write ${quoted(`-${text.slice(0, -1)}`)}`],
  [
    /^[+-]?[\d.]+d[+-]?\d+$/i,
    (text) => `"d" exponents are IDL's and Fortran's; write ${quoted(text.replace(/d/i, "e"))}`,
  ],
  [/^0x[\da-f]+$/i, (text) => `this is hexadecimal; write ${BigInt(text)}`],
  [/^(?:'|=")[+-]?[\d.]+"?$/, () => "a spreadsheet marked this number as text; export it as a number"],
  [
    /^[\d.]+[OolI][\d.OolI]*$(?<![^l]l)|^[OolI]\d+$/,
    (text) => `a letter stands for a digit; write ${quoted(text.replace(/o/gi, "0").replace(/[lI]/g, "1"))}`,
  ],
  [/^[\d.,]+ ?(?:[kKMB]|bn|mn)$/, () => "if this means thousands or millions, write the number in full"],
  [/^[<>≤≥~]/, () => "this is a bound or an estimate; write a number, or leave the cell empty"],
];

function describe({ decimalChar, groupChar, bareNumber }: Patch): string {
  const causes = [
    decimalChar && (decimalChar === "," ? "a decimal comma" : "a decimal point"),
    groupChar && "thousands separators",
    bareNumber === false && "a currency or unit",
  ];
  return listed(causes.filter((cause) => typeof cause === "string"));
}

function spellingHint(patches: Patch[], evidence: Evidence): string | undefined {
  const [first, ...rest] = patches;
  if (!first) return undefined;
  // Nothing in a column of values such as 1,234 says what the comma is.
  const rival = first.decimalChar && rest.find(({ groupChar }) => groupChar === first.decimalChar);
  if (!rival || evidence.advise(rival) === evidence.advise(first)) {
    return `${Object.keys(first).length > 1 ? "the column seems to have" : "this looks like"} ${describe(first)}; ${evidence.advise(first)}`;
  }
  return `this can be read two ways: for ${describe(first)}, ${evidence.advise(first)}; for ${describe(rival)}, ${evidence.advise(rival)}`;
}

export function numberHint(text: string, whole: boolean, evidence: Evidence): string | undefined {
  for (const [shape, advice] of REWRITES) if (shape.test(text)) return advice(text);
  if (/^[+-]?(?:nan|inf|infinity)$/i.test(text)) {
    if (whole) return undefined;
    return `NaN and infinities are refused unless asked for; ${evidence.advise({ nonFinite: true })}`;
  }
  const hasUnit = HAS_UNIT.test(text);
  const best = (patches: readonly Patch[]): Patch[] =>
    evidence.best(
      patches.filter(({ bareNumber }) => hasUnit || bareNumber !== false),
      text,
    );
  if (!whole) {
    const [unbounded] = best([{ type: "number" }]);
    if (unbounded) return `it overflows a 64-bit float; for numbers of any size, ${evidence.advise(unbounded)}`;
    return spellingHint(best(NUMBER_PATCHES), evidence);
  }
  const [patch] = best([...INTEGER_PATCHES, ...WHOLE_PATCHES, ...FRACTION_PATCHES]);
  if (!patch) return undefined;
  if (patch.multipleOf) {
    return /\.\d+E\+[1-9]\d$/.test(text)
      ? "a spreadsheet has rounded this long number to scientific notation; export the column as text"
      : `this is a whole number written as a decimal; ${evidence.advise(patch)}`;
  }
  if (patch.type) return `the column holds decimals; to allow them, ${evidence.advise(patch)}`;
  return spellingHint([patch], evidence);
}
