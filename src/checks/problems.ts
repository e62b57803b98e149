// What checks find, as data for explain/ to word. A check with nothing subtle to say uses the kind "stated".

import type { Wording } from "../findings/wording.js";
import type { Oversize } from "../read/scan/oversize.js";
import type { LineEnd } from "../read/scan/saved-style.js";
import type { Unreadable } from "../read/unreadable.js";
import type { Consistency, ForeignKey, Member, RuleSpec, UniqueKey } from "../schema/model.js";
import type { Explanation } from "../types/contract.js";

export type FileProblem =
  | ({ readonly kind: "stated" } & Wording)
  | { readonly kind: "unreadable"; readonly unreadable: Exclude<Unreadable, { kind: "oversize" | "broken-quote" }> }
  | { readonly kind: "oversize"; readonly oversize: Oversize }
  | { readonly kind: "looks-like-utf8" }
  | { readonly kind: "undecodable-name" }
  | HeaderProblem
  | StyleProblem
  | { readonly kind: "unnamed-column"; readonly hasData: boolean }
  | { readonly kind: "trailing-delimiter"; readonly inHeader: boolean }
  | { readonly kind: "key-off"; readonly columns: readonly Member[]; readonly absent: readonly number[] }
  | { readonly kind: "unknown-exception"; readonly name: string }
  | { readonly kind: "no-peers" }
  /** A rule over all the rows, with the problem that a group would have. */
  | { readonly kind: "whole-table"; readonly of: RowProblem; readonly evidence: readonly string[] }
  | { readonly kind: "column-type" }
  | { readonly kind: "row-count"; readonly rows: number };

export type HeaderProblem =
  | { readonly kind: "blank-line-above" }
  | { readonly kind: "row-above"; readonly text: string }
  | { readonly kind: "titles" }
  | { readonly kind: "duplicate-column"; readonly firstField: number }
  /** `near` is the header that was probably meant for it. */
  | { readonly kind: "missing-column"; readonly near: string | undefined }
  | { readonly kind: "no-column" }
  /** `meant` is the optional column that it probably is. */
  | { readonly kind: "extra-column"; readonly meant: string | undefined }
  | { readonly kind: "header-spelling" }
  | { readonly kind: "column-order"; readonly expected: number };

export type StyleProblem =
  | { readonly kind: "other-encoding"; readonly wanted: string; readonly found: string }
  /** Some lines are not in the wanted encoding. */
  | { readonly kind: "misencoded"; readonly wanted: string; readonly read: string }
  | { readonly kind: "bom"; readonly wanted: boolean }
  | { readonly kind: "line-end"; readonly wanted: LineEnd; readonly found: readonly LineEnd[] }
  /** `found` is the number of line ends after the last character. */
  | { readonly kind: "final-newline"; readonly wanted: boolean; readonly found: number }
  | { readonly kind: "quotes"; readonly wanted: "minimal" | "all" };

export type RowProblem =
  | ({ readonly kind: "stated" } & Pick<Explanation, "requirement" | "problem">)
  | { readonly kind: "row-length" | "broken-quote" | "stray-quote" | "undecodable" | "padding" }
  | { readonly kind: "blank-row"; readonly isRefused?: boolean }
  /** The column's own judgement, which it can explain. */
  | { readonly kind: "cell" }
  | { readonly kind: "repeated-header" | "conflict-marker" | "dashes" | "control" | "only-space" | "swallowed-rows" }
  | { readonly kind: "undeclared-header" }
  | { readonly kind: "rule" | "group-rule" | "group-not-judged"; readonly rule: RuleSpec }
  /** An expression of that other problem's check could not be evaluated. */
  | { readonly kind: "beyond-limit"; readonly of: RowProblem }
  /** Each fault's evidence has what is wrong with it, and may go on with the value that was probably meant. */
  | {
      readonly kind: "row-schema";
      readonly requirement: string;
      readonly isSentence?: boolean;
      readonly members?: readonly string[] | undefined;
    }
  | { readonly kind: "row-order"; readonly step: number }
  | { readonly kind: "inconsistent"; readonly spec: Consistency; readonly member: Member }
  | { readonly kind: "repeated-key"; readonly key: UniqueKey }
  | {
      readonly kind: "foreign-key";
      readonly key: ForeignKey;
      readonly hasUnreadRows?: boolean;
      /** For some of the keys that were not found, the one that was probably meant. */
      readonly near?: ReadonlyMap<string, string>;
      /** For those that were kept, the one key that differs only in case. */
      readonly otherCase?: ReadonlyMap<string, string>;
    };
