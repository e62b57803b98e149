import { CODES, type Code, type CodeEntry, type Level } from "../findings/codes.js";
import type { ColumnSpec, Model, RuleSpec } from "../schema/model.js";
import { CELL_CODES } from "../types/column.js";
import { compareDecimals, type Decimal, decimalOf, multiply, parseDecimal } from "../types/decimal.js";

/** Findings about a column's values, which its `tolerate` governs. */
const VALUE_CODES: ReadonlySet<Code> = new Set<Code>([
  ...CELL_CODES.filter((code) => code !== "limit"),
  "unique",
  "foreign-key",
  "rule",
]);

export function isValueCode(code: Code): boolean {
  return VALUE_CODES.has(code);
}

/** The level before any tolerance. The most specific setting wins: the rule's, the column's, then the code's. */
export function levelOf(model: Model, strict: boolean, code: Code, column?: ColumnSpec, rule?: RuleSpec): Level {
  const { level, unread }: CodeEntry = CODES[code];
  if (unread) return "error";
  const general = model.levels[code] ?? (strict ? "error" : level);
  if (rule?.severity) return rule.severity;
  if (general === "off" || !column?.severity || code === "encoding" || code === "duplicate-column") return general;
  // A column marked "error" does not turn remarks on its padding into errors.
  return column.severity === "warning" || level === "error" ? column.severity : general;
}

export function isTolerated({ tolerate }: ColumnSpec, failing: number, rows: number): boolean {
  if (typeof tolerate !== "string") return failing <= (tolerate ?? 0);
  const percent = parseDecimal(tolerate.slice(0, -1)) as Decimal;
  return compareDecimals(decimalOf(failing, 2n), multiply(percent, decimalOf(rows))) <= 0;
}
