import { stringWidth } from "../platform/libraries.js";
import { visible } from "../platform/text.js";
import type { Excerpt } from "../read/scan/record-reader.js";

export interface Snippet {
  readonly source: string;
  /** Terminal columns before the cell, and those that it takes. */
  readonly indent: number;
  readonly span: number;
}

const ELLIPSIS = "…";

function widthOf(text: string): number {
  // Latin letters and our own marks are one column each, and measuring anything else is slow.
  return /[^ -~\u00ae-\u02ff…→]/.test(text) ? stringWidth().default(text) : text.length;
}

/** A tab gets a visible mark one column wide, so that the caret lines up whatever the tab stops are. */
function shown(text: string): string {
  return visible(text.replaceAll("\t", "→")).replace(/##(vso)?\[/g, "##$1\\[");
}

/** Keeps as much of one end of the text as fits. */
function trim(text: string, room: number, keep: "start" | "end"): string {
  if (widthOf(text) <= room) return text;
  const characters = keep === "start" ? [...text] : [...text].reverse();
  let used = 1;
  const count = characters.findIndex((character) => {
    used += widthOf(character);
    return used > room;
  });
  const kept = characters.slice(0, count);
  return keep === "start" ? kept.join("") + ELLIPSIS : ELLIPSIS + kept.reverse().join("");
}

/** Fits a source line into `room` columns, trimming it around the cell. */
export function snippetOf(excerpt: Excerpt, room: number): Snippet {
  const [fullBefore, fullAfter] = [shown(excerpt.before), shown(excerpt.after)];
  const cell = trim(
    shown(excerpt.cell),
    Math.max(room - widthOf(fullBefore) - widthOf(fullAfter), Math.floor(room * 0.6)),
    "start",
  );
  const spare = room - widthOf(cell);
  // The label goes after the caret, so the cell is kept to the left where the line must be cut.
  const fits = widthOf(fullBefore) + widthOf(fullAfter) <= spare;
  const before = fits ? fullBefore : trim(fullBefore, Math.floor(spare / 2), "end");
  const after = trim(fullAfter, spare - widthOf(before), "start");
  return { source: before + cell + after, indent: widthOf(before), span: Math.max(widthOf(cell), 1) };
}
