import { quoted } from "../platform/text.js";

export interface Token {
  readonly kind: "number" | "text" | "name" | "word" | "mark" | "end";
  readonly text: string;
  readonly at: number;
}

/** A fault in a rule, at an index into its text. */
export class RuleFault extends Error {
  constructor(
    message: string,
    readonly at: number,
  ) {
    super(message);
  }
}

/** The pieces of a pattern for words. Unicode's classes take milliseconds to look up, so a rule in ASCII does without. */
export function wordClasses(source: string): { letter: string; mark: string; digit: string } {
  return /^[\0-\x7f]*$/.test(source)
    ? { letter: "A-Za-z", mark: "", digit: "0-9" }
    : { letter: "\\p{L}", mark: "\\p{M}", digit: "\\p{N}" };
}

function tokenPattern(source: string): RegExp {
  const { letter, mark, digit } = wordClasses(source);
  const number = String.raw`0[xX][\da-fA-F]+(?![${letter}${digit}_])|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
  const word = `[${letter}_][${letter}${mark}${digit}_]*`;
  return new RegExp(`(${number})|(${word})|(['"\`])|(===|!==|[=!<>]=|<>|&&|\\|\\||\\S)`, "gu");
}

const MARKS = new Set(["==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "(", ")", "[", "]", ","]);
const INSTEAD: Readonly<Record<string, string>> = {
  "=": 'write "=="',
  "===": 'write "=="',
  "<>": 'write "!="',
  "!==": 'write "!="',
  "&&": 'write "and"',
  "||": 'write "or"',
  "!": 'write "not"',
  "%": 'there is no remainder or percent; see the option "multipleOf", or put a column name that holds it in backticks',
  "/": "division is not exact, so multiply the other side instead",
};

export function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  const pattern = tokenPattern(source);
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const [text, number, word, quote] = match;
    const at = match.index;
    if (quote) {
      // As in SQL, a quote inside is written twice.
      let end = source.indexOf(quote, at + 1);
      while (end >= 0 && source[end + 1] === quote) end = source.indexOf(quote, end + 2);
      if (end < 0) throw new RuleFault(`this ${quote} is never closed`, at);
      tokens.push({
        kind: quote === "`" ? "name" : "text",
        text: source.slice(at + 1, end).replaceAll(quote + quote, quote),
        at,
      });
      pattern.lastIndex = end + 1;
    } else if (number || word || MARKS.has(text)) {
      tokens.push({ kind: number ? "number" : word ? "word" : "mark", text, at });
    } else {
      throw new RuleFault(
        `${quoted(text)} means nothing in a rule; ${INSTEAD[text] ?? "a column name that holds it goes in backticks"}`,
        at,
      );
    }
  }
  return [...tokens, { kind: "end", text: "", at: source.length }];
}
