// What a library user's own schema says of a row, with the codes that csvcheck would give it.

import type { Code } from "../../findings/codes.js";
import { visible } from "../../platform/text.js";
import type { RowIssue } from "../../schema/row-schema.js";
import type { ObjectRow } from "./object-rows.js";
import type { Problem } from "./problems.js";

/** The standard gives an issue no kind, so these are the names that zod, Valibot and ArkType have for theirs. */
const KINDS: readonly (readonly [RegExp, Code])[] = [
  [/^(?:custom|check|partial_check|raw_check|predicate)\b/, "rule"],
  [/^(?:invalid_format )?(?:regex|pattern|starts_with|ends_with|includes)\b/, "pattern"],
  [/^(?:invalid_value|picklist|enum|literal|unit)\b/, "enum"],
  [/^(?:not_multiple_of|multiple_of|divisor)\b/, "multiple-of"],
  [/^(?:too_\w+ (?:string|array)|\w*[lL]ength|non_empty)\b/, "length"],
  [/^(?:too_\w+|(?:min|max|gt|lt)_value|min|max)\b/, "range"],
  [/^(?:invalid_\w+|domain|proto|string|number|boolean|bigint|date|array|object|union)\b/, "type"],
  [/^(?:(?:safe_)?integer|email|url|uuid|iso_\w+|ipv?\d?)\b/, "type"],
];

function codeOf(issue: RowIssue, value: unknown): Code {
  const { code, type, format, origin } = issue as RowIssue & Record<string, unknown>;
  const kind = `${code ?? type} ${format ?? origin}`;
  const known = KINDS.find(([pattern]) => pattern.test(kind))?.[1];
  if (known === "rule") return known;
  return value === undefined || value === null ? "required" : (known ?? "rule");
}

export function problemsOf(issues: readonly RowIssue[], row: ObjectRow, names: ReadonlySet<string>): Problem[] {
  const byCause = new Map<string, Problem>();
  for (const issue of issues) {
    const path = Array.from(issue.path ?? [], (step) => String(typeof step === "object" ? step.key : step));
    const name = names.has(path[0] ?? "") ? path[0] : undefined;
    const within = name === undefined ? path : path.slice(1);
    const code = name === undefined ? "rule" : within.length > 0 ? "type" : codeOf(issue, row[name]);
    const words = visible(within.length > 0 ? `${within.join(".")}: ${issue.message}` : issue.message);
    const earlier = byCause.get(`${code} ${name}`)?.problem;
    const problem = earlier === undefined ? words : `${earlier}; ${words}`;
    byCause.set(`${code} ${name}`, { code, name, requirement: "fit the schema", problem, isSentence: true });
  }
  // A failure need not say why.
  if (issues.length === 0) return [{ code: "rule", requirement: "fit the schema", problem: "does not fit the schema" }];
  return [...byCause.values()];
}
