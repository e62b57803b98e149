// The types that a column may turn out to have, in order of preference. Text is what is left when none fits.

import { once } from "../platform/once.js";
import { remembered } from "../platform/remembered.js";
import { WORD_PAIRS } from "../types/booleans.js";
import { Column } from "../types/column.js";
import type { Behaviour, CellSpec, Patch } from "../types/contract.js";
import { commonFormats } from "../types/date-formats.js";
import { INTEGER_SPELLINGS, NUMBER_SPELLINGS } from "../types/number-spelling.js";

export interface Candidate {
  /** What the schema will say. */
  readonly options: Patch & { readonly type: string };
  readonly column: Column;
  /** A quick test that all which it accepts passes. */
  readonly hurdle: RegExp | undefined;
  accepts(text: string): boolean;
  /** A column that takes just what it accepts. */
  readonly spec: CellSpec;
  /** They vouch only for cells that it accepts. */
  screens(): ReturnType<Column["screens"]>;
  /** It accepts every plain integer, so it need not be tried while those are all that a column has had. */
  readonly takesIntegers: boolean;
  /** The same for plain numbers with a point. */
  readonly takesDecimals: boolean;
}

/** Warehouses leave out a fraction of zero, so only the format "any" fits. It is too lenient for anything else. */
const TIMESTAMP = "[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:.*";
/** What every format of a date with a time has. There are hundreds, and each is slow the first time that it is tried. */
const DATE_AND_TIME = /\d,?\s|\s\d|T\d|\d{14}|-\d+\.\d+\./is;
const PLAIN_INTEGER = /^(?:0|-?[1-9]\d*)$/;
/** A failed JSON.parse is slow. */
const BRACKET = /[[{]/;
/** These also fit things that are no dates, such as version numbers. */
const UNCONVINCING_FORMATS = new Set(["%H.%M.%S", "%Y%m%d", "%m.%d.%y"]);

/** Much quicker than a column's own `pattern`, and these cannot backtrack. */
const matcherOf = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

/** A date's format has marks that every text in it must have. */
const having = remembered((mark: string) => new RegExp(`[${mark}]`));

function hurdleFor({ type, format }: Candidate["options"]): RegExp | undefined {
  if (type === "object" || type === "array") return BRACKET;
  if (typeof format !== "string") return undefined;
  if (format === "any") return matcherOf(TIMESTAMP);
  const [mark] = /[-/.:]/.exec(format.replace(/%[-:]?./g, "")) ?? [];
  return type === "datetime" ? DATE_AND_TIME : mark ? having(mark) : undefined;
}

/** Those that accept a text. Neighbours mostly share their hurdle, which is then tried once. */
export function accepting(all: readonly Candidate[], text: string): Candidate[] {
  const isInteger = PLAIN_INTEGER.test(text);
  let latest: RegExp | undefined;
  let isCleared = true;
  return all.filter((candidate) => {
    const { hurdle } = candidate;
    if (hurdle !== latest) isCleared = !hurdle || hurdle.test(text);
    latest = hurdle;
    return isCleared && ((isInteger && candidate.takesIntegers) || candidate.accepts(text));
  });
}

function booleanWords(): Patch[] {
  const styles = [
    (word: string) => word,
    (word: string) => word.charAt(0).toUpperCase() + word.slice(1),
    (word: string) => word.toUpperCase(),
  ];
  const inStyles = (word: string, chosen: typeof styles): string[] => [...new Set(chosen.map((style) => style(word)))];
  return WORD_PAIRS.filter(([yes]) => yes !== "1").flatMap(([yes, no]) =>
    [...styles.map((style) => [style]), styles].map((chosen) => ({
      trueValues: inStyles(yes, chosen),
      falseValues: inStyles(no, chosen),
    })),
  );
}

function build(behaviour: Behaviour): Candidate[] {
  const typed = (type: string, patches: readonly Patch[] = [{}]): Candidate["options"][] =>
    patches.map((patch) => ({ type, ...patch }));
  const formats = (["date", "time", "datetime"] as const).flatMap((type) =>
    typed(
      type,
      commonFormats()
        [type].filter((format) => !UNCONVINCING_FORMATS.has(format))
        .map((format) => ({ format })),
    ),
  );
  const numeric = [
    ...typed("integer"),
    ...typed("number", [{}, { nonFinite: true }]),
    ...typed("integer", INTEGER_SPELLINGS),
    ...typed("number", NUMBER_SPELLINGS),
  ];
  const others = [
    ...typed("boolean", [{}, ...booleanWords()]),
    ...["date", "datetime", "time", "yearmonth"].flatMap((type) => typed(type)),
    ...formats,
    { type: "datetime", format: "any" },
    ...typed("object"),
    ...typed("array"),
  ];
  return [...numeric, ...others].map((options): Candidate => {
    const takesIntegers = numeric.includes(options);
    const { multipleOf: _, ...spelling } = options;
    const spec = { ...spelling, nullable: true, missingValues: [""], ...behaviour, refusesLeadingZeros: takesIntegers };
    const column = new Column(spec);
    const pattern = options.format === "any" ? TIMESTAMP : undefined;
    const hurdle = hurdleFor(options);
    const exact = pattern ? { ...spec, pattern } : spec;
    return {
      options,
      column,
      hurdle,
      takesIntegers,
      takesDecimals: options.type === "number" && options.decimalChar === undefined,
      accepts: (text) => (!hurdle || hurdle.test(text)) && column.judge(text) === 0,
      spec: exact,
      screens: once(() => (pattern ? new Column(exact) : column).screens()),
    };
  });
}

const built = new Map<Behaviour, Candidate[]>();

export function candidates(behaviour: Behaviour): readonly Candidate[] {
  const found = built.get(behaviour) ?? build(behaviour);
  built.set(behaviour, found);
  return found;
}
