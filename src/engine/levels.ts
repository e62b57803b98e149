// The settings that decide how grave a fault is, and how much a verdict must hear of each.

import type { Wanted } from "../checks/faults.js";
import type { Code, Level, Severity } from "../findings/codes.js";
import { CODE_NAMES, CODES, type CodeEntry } from "../findings/codes.js";
import type { ColumnSpec, Model } from "../schema/model.js";
import { CELL_CODES } from "../types/column.js";
import { compareDecimals, type Decimal, decimalOf, multiply, parseDecimal } from "../types/decimal.js";
import type { Settings } from "./settings.js";

/** Findings about a column's values, which its `tolerate` governs. */
const VALUE_CODES: ReadonlySet<Code> = new Set<Code>([
  ...CELL_CODES.filter((code) => code !== "limit"),
  "unique",
  "foreign-key",
  "rule",
  "row-order",
  "inconsistent",
]);

export const UNREAD_CELL_CODES: readonly Code[] = ["type", "limit", "encoding"];

export const isValueCode = (code: Code): boolean => VALUE_CODES.has(code);

export const leavesPartUnread = (code: Code): boolean => (CODES[code] as CodeEntry).unread === true;

/** The level before any tolerance. The most specific setting wins: the cause's own, its column's, then its code's. */
export function levelOf(model: Model, strict: boolean, code: Code, column?: ColumnSpec, own?: Severity): Level {
  if (leavesPartUnread(code)) return "error";
  if (own) return own;
  const usual = CODES[code].level;
  const general = model.levels[code] ?? (strict ? "error" : usual);
  if (general === "off" || !column?.severity || code === "encoding" || code === "duplicate-column") return general;
  // A column marked "error" does not turn remarks on its padding into errors.
  return column.severity === "warning" || usual === "error" ? column.severity : general;
}

export function isTolerated({ tolerate }: ColumnSpec, failing: number, rows: number): boolean {
  if (typeof tolerate !== "string") return failing <= (tolerate ?? 0);
  const percent = parseDecimal(tolerate.slice(0, -1)) as Decimal;
  return compareDecimals(decimalOf(failing, 2n), multiply(percent, decimalOf(rows))) <= 0;
}

/** A baseline and `--fail-fast` must look at every fault, where otherwise counting most of them is enough. */
export const looksAtEach = ({ baseline, failFast }: Settings): boolean => baseline !== undefined || failFast;

/** `splitsRows` says that each row will be asked about. */
export function wantedFor({ levels, columns }: Model, settings: Settings, splitsRows: boolean): Wanted {
  return {
    keep: looksAtEach(settings) ? Infinity : settings.maxFindings,
    everyLine: splitsRows,
    stopAtFault: settings.failFast,
    ignoredCodes: CODE_NAMES.filter((code) => levels[code] === "off"),
    isUnforgiving:
      [levels.type, levels["row-length"]].every((level = "error") => level === "error") &&
      columns.every(({ severity, tolerate }) => severity !== "warning" && tolerate === undefined),
    judgeUndecodable: (levels.encoding ?? "error") !== "error",
  };
}
