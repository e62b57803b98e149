import type { RE2JS } from "re2js";
import { reasonFor } from "../platform/errors.js";
import { re2js } from "../platform/libraries.js";
import { nfc } from "../platform/text.js";
import { alphabetOf, mayOccurIn } from "./alphabets.js";
import { Automaton } from "./automaton.js";
import { BeyondLimit } from "./contract.js";
import { translatePattern } from "./pattern-syntax.js";
import type { Screen } from "./screen.js";

function compileBacktracking(source: string, isWhole: boolean): RegExp {
  const [leading = "", flags = ""] = /^\(\?([is]+)\)/.exec(source) ?? [];
  const translated = translatePattern(source.slice(leading.length), "javascript");
  // Compiled alone first, so that a stray bracket cannot pair up with the wrapper's.
  const alone = new RegExp(translated, `u${flags}`);
  return isWhole ? new RegExp(`^(?:${alone.source})$`, alone.flags) : alone;
}

const TOO_LONG = "is too long for a pattern that backtracks";

/** Matches in linear time with RE2 where it can, and else by backtracking. Compiled on first use. */
export class Pattern {
  private compiled: RE2JS | RegExp | undefined;
  private unanchored: RegExp | undefined;

  constructor(readonly source: string) {}

  get engine(): RE2JS | RegExp {
    try {
      this.compiled ??= re2js().RE2JS.compile(translatePattern(this.source, "re2"));
    } catch {
      this.compiled = compileBacktracking(this.source, true);
    }
    return this.compiled;
  }

  /** Why the pattern does not compile, if it does not. */
  get fault(): string | undefined {
    try {
      return this.engine && undefined;
    } catch (error) {
      return reasonFor(error).split(": ").at(-1)?.toLowerCase();
    }
  }

  get backtracks(): boolean {
    return this.engine instanceof RegExp;
  }

  /** Whether it matches the whole text. */
  test(text: string): boolean {
    const { engine } = this;
    if (!(engine instanceof RegExp)) return engine.testExact(text);
    try {
      return engine.test(text);
    } catch {
      throw new BeyondLimit(TOO_LONG);
    }
  }

  occursIn(text: string): boolean {
    const { engine } = this;
    return engine instanceof RegExp ? this.find(text) !== undefined : engine.test(text);
  }

  /** Its first match anywhere in the text. */
  find(text: string): { start: number; end: number } | undefined {
    const { engine } = this;
    if (!(engine instanceof RegExp)) {
      const matcher = engine.matcher(text);
      return matcher.find() ? { start: matcher.start(), end: matcher.end() } : undefined;
    }
    this.unanchored ??= compileBacktracking(this.source, false);
    try {
      const match = this.unanchored.exec(text);
      return match ? { start: match.index, end: match.index + match[0].length } : undefined;
    } catch {
      throw new BeyondLimit(TOO_LONG);
    }
  }

  /** With every match replaced by a text, which is taken as it stands. Undefined once that is longer than `most`. */
  replace(text: string, replacement: string, most: number): string | undefined {
    let [result, done] = ["", 0];
    for (const [start, end] of this.matchesIn(text)) {
      result += text.slice(done, start) + replacement;
      done = end;
      if (result.length > most) return undefined;
    }
    result += text.slice(done);
    return result.length > most ? undefined : result;
  }

  private *matchesIn(text: string): Iterable<readonly [start: number, end: number]> {
    const { engine } = this;
    if (engine instanceof RegExp) {
      this.unanchored ??= compileBacktracking(this.source, false);
      for (const match of text.matchAll(new RegExp(this.unanchored, `${this.unanchored.flags}g`))) {
        yield [match.index, match.index + match[0].length];
      }
    } else {
      for (const matcher = engine.matcher(text); matcher.find(); ) yield [matcher.start(), matcher.end()];
    }
  }

  screens(): Screen[] | undefined {
    return this.backtracks ? undefined : [{ kind: "pattern", sources: [this.source] }];
  }
}

/** The latest answers of `mayOccurIn`: columns mostly share both their patterns and their alphabets. */
const occurrences = new Map<string, boolean>();

/** Screens that vouch for cells in which none of these occurs, given that some others have vouched for them too. */
export function absenceScreens(absent: readonly Pattern[], others: readonly Screen[] = []): Screen[] | undefined {
  if (absent.length === 0) return [];
  if (absent.some(({ backtracks }) => backtracks)) return undefined;
  const alphabet = others.map(alphabetOf).find((each) => each !== undefined);
  const sources = absent
    .map(({ source }) => source)
    .filter((source) => {
      const key = JSON.stringify([source, alphabet]);
      if (occurrences.size >= MAX_CACHED_PATTERNS) occurrences.clear();
      if (!occurrences.has(key))
        occurrences.set(key, alphabet === undefined || mayOccurIn(automatonOf([source], true), alphabet));
      return occurrences.get(key);
    });
  return sources.length === 0 ? [] : [{ kind: "absent", sources }];
}

/** Columns often share a pattern, and compiling one is costly. */
const patterns = new Map<string, Pattern>();
const MAX_CACHED_PATTERNS = 400;

/** The pattern letter for letter. */
export function exactPatternOf(source: string): Pattern {
  if (patterns.size >= MAX_CACHED_PATTERNS) patterns.clear();
  const found = patterns.get(source) ?? new Pattern(source);
  patterns.set(source, found);
  return found;
}

/** Cells are matched in their normal form, so patterns are put in it too. */
export const patternOf = (source: string): Pattern => exactPatternOf(nfc(source));

/** None of the patterns may backtrack. */
export const automatonOf = (sources: readonly string[], isSearch: boolean): Automaton =>
  new Automaton(
    sources.map((source) => exactPatternOf(source).engine as RE2JS),
    isSearch,
  );
