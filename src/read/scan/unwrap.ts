import type { Syntax } from "../../kernel/syntax.js";
import { escapeRegExp } from "../../platform/text.js";

const SPACE = 32;
const TAB = 9;

export type Unwrap = (raw: string, keepSpaces?: boolean) => string;

/** Returns the function from a cell as it is written to its value: without padding, quotes and escapes. */
export function unwrapper({ delimiter, quote, escape: escaper, isAligned }: Syntax): Unwrap {
  const quoteCode = quote ? quote.charCodeAt(0) : -1;
  const delimiterCode = delimiter.length === 1 && !isAligned ? delimiter.charCodeAt(0) : -1;
  const isPadding = (code: number): boolean => (code === SPACE || code === TAB) && code !== delimiterCode;
  const escapable = (): string => [quote, escaper, delimiter, "\r", "\n"].filter(Boolean).map(escapeRegExp).join("|");
  const escaped = escaper ? new RegExp(`${escapeRegExp(escaper)}(${escapable()})`, "g") : undefined;
  const escapedOrDoubled =
    escaped && quote ? new RegExp(`${escaped.source}|${escapeRegExp(quote)}(${escapeRegExp(quote)})`, "g") : undefined;
  return (raw, keepSpaces = false) => {
    let start = 0;
    let end = raw.length;
    while (start < end && isPadding(raw.charCodeAt(start))) start++;
    while (start < end && isPadding(raw.charCodeAt(end - 1))) end--;
    if (start < end && raw.charCodeAt(start) === quoteCode) {
      const inner = raw.slice(start + 1, end - 1);
      if (escapedOrDoubled) return inner.replace(escapedOrDoubled, "$1$2");
      return inner.includes(quote) ? inner.replaceAll(quote + quote, () => quote) : inner;
    }
    const text = keepSpaces || end - start === raw.length ? raw : raw.slice(start, end);
    return escaped ? text.replace(escaped, "$1") : text;
  };
}
