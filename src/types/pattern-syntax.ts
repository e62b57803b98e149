// Rewrites a pattern written for Python, XML Schema or JavaScript into syntax that both of our engines read alike.

export type Engine = "re2" | "javascript";

const WORD = "\\p{L}\\p{M}\\p{N}\\p{Pc}";
const NOT_WORD = "\\p{Pd}\\p{Ps}\\p{Pe}\\p{Pi}\\p{Pf}\\p{Po}\\p{S}\\p{Z}\\p{C}";
const SPACE = "\\t-\\r\\p{Z}";
/** The gaps between the spaces. A list of categories would leave out the code points that have none yet. */
const NOT_SPACE =
  "\\x00-\\x08\\x0e-\\x1f!-\\x9f\u00a1-\u167f\u1681-\u1fff\u200b-\u2027\u202a-\u202e\u2030-\u205e\u2060-\u2fff\u3001-\u{10ffff}";
const CLASSES: Readonly<Record<string, string>> = { w: WORD, W: NOT_WORD, s: SPACE, S: NOT_SPACE };
const ANCHORS: Readonly<Record<string, string>> = { A: "^", Z: "$", z: "$" };

const ESCAPE = String.raw`\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|[uxpP]\{[^}]*\}|[^])`;
const CLASS_BODY = String.raw`(?:\[:\w+:\]|\\[^]|[^\]\\])`;
const TOKEN = new RegExp(
  [
    ESCAPE,
    String.raw`\[(\^?(?:\\[^]|[^\][\\])+)-\[(${CLASS_BODY}+)\]\]`,
    String.raw`\[(\^?\]?${CLASS_BODY}*)\]`,
    String.raw`\{\d*,?\d*\}`,
    String.raw`\(\?P<|\(\?P=\w+\)|[{}\]]`,
  ].join("|"),
  "gu",
);
const IN_CLASS = new RegExp(String.raw`${ESCAPE}|\[:\w+:\]|[[\]]`, "gu");

function codePoint(value: number, engine: Engine): string {
  return `\\${engine === "re2" ? "x" : "u"}{${value.toString(16)}}`;
}

function translateEscape(token: string, engine: Engine, inClass: boolean): string {
  const name = token.slice(1);
  const members = CLASSES[name];
  if (members) {
    return inClass ? members : name === "W" || name === "S" ? `[^${CLASSES[name.toLowerCase()]}]` : `[${members}]`;
  }
  if (!inClass && ANCHORS[name]) return ANCHORS[name];
  const hex = /^(?:[uU]|[ux]\{)([\da-fA-F]+)\}?$/.exec(name)?.[1];
  if (hex) return codePoint(Number.parseInt(hex, 16), engine);
  // Python lets any punctuation be escaped.
  return /^[\dA-Za-z]/.test(name) ? token : codePoint(name.codePointAt(0) ?? 0, engine);
}

function translateClass(body: string, engine: Engine): string {
  // Beside a class such as \w, a hyphen cannot form a range and so stands for itself.
  const hyphensEscaped = body.replace(/\\[wWsSdD]-|-\\[wWsSdD]|\\[\s\S]/gu, (found) =>
    found.length === 3 && found.includes("-") ? found.replace("-", "\\-") : found,
  );
  const members = hyphensEscaped.replace(IN_CLASS, (token) =>
    token.startsWith("[:") ? token : translateEscape(token.length === 1 ? `\\${token}` : token, engine, true),
  );
  return `[${members}]`;
}

export function translatePattern(pattern: string, engine: Engine): string {
  return pattern.replace(TOKEN, (token, kept?: string, subtracted?: string, body?: string) => {
    if (token.startsWith("\\")) return translateEscape(token, engine, false);
    if (kept && subtracted) return `(?:(?!${translateClass(subtracted, engine)})${translateClass(kept, engine)})`;
    if (body !== undefined) return translateClass(body, engine);
    if (token === "(?P<") return "(?<";
    if (token.startsWith("(?P=")) return `\\k<${token.slice(4, -1)}>`;
    return /\d/.test(token) ? token.replace("{,", "{0,") : token.replace(/[{}\]]/g, "\\$&");
  });
}
