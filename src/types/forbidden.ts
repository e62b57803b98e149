// Patterns that may occur nowhere in a cell. Each is a cause of its own, with its own words and severity.

import { because, byHand } from "../findings/remedy.js";
import { nfc, quoted, shorten, visible } from "../platform/text.js";
import type { Explanation, ForbidSpec } from "./contract.js";
import { type Pattern, patternOf } from "./pattern.js";

export class Forbidden {
  readonly pattern: Pattern;

  /** `partsOf` gives the texts of a cell that are searched: itself, or its items. */
  constructor(
    readonly spec: ForbidSpec,
    private readonly partsOf: (text: string) => readonly string[] = (text) => [text],
  ) {
    this.pattern = patternOf(spec.pattern);
  }

  /** The same ban, for a list of such cells. */
  inItems(itemsOf: (text: string) => readonly string[]): Forbidden {
    return new Forbidden(this.spec, (text) => itemsOf(text).flatMap((item) => this.partsOf(item)));
  }

  isIn(text: string): boolean {
    return this.partsOf(text).some((part) => this.pattern.occursIn(nfc(part)));
  }

  explain(text: string): Explanation {
    const { pattern, spec } = this;
    const part = nfc(this.partsOf(text).find((each) => pattern.occursIn(nfc(each))) ?? "");
    const { start, end } = pattern.find(part) ?? { start: 0, end: 0 };
    const matched = part.slice(start, end);
    const shown = visible(shorten(spec.pattern, 120));
    const words = spec.message === undefined ? "" : ` (${visible(spec.message)})`;
    const where = `character ${[...part.slice(0, start)].length + 1}${part === nfc(text) ? "" : ` of the item ${quoted(part)}`}`;
    return {
      requirement: `not contain ${shown}${words}`,
      problem:
        matched === ""
          ? `matches a forbidden pattern${words}`
          : `contains ${quoted(matched)}${words || ", which is forbidden"}`,
      hint: () =>
        because(`${shown} matches at ${where}`, byHand(matched === "" ? "reword it" : "remove or replace that part")),
    };
  }
}

/** Whether it needs no character to match, as with `x*`, and so occurs in any text. */
export function matchesEverywhere(source: string): boolean {
  const pattern = patternOf(source);
  if (pattern.backtracks || !pattern.occursIn("") || !pattern.occursIn("a")) return false;
  const match = pattern.find("\u{10fffd}");
  return match !== undefined && match.start === match.end;
}
