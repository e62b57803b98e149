// What a stretch of a file shows of its style. Tallies of neighbouring stretches add up to that of both.

import type { Block } from "../../read/scan/block.js";
import type { RawRecord } from "../../read/scan/raw-record.js";
import type { LineEnd } from "../../read/scan/saved-style.js";

export interface Places {
  readonly count: number;
  /** That of the first. */
  readonly line: number;
  readonly cell?: { readonly record: RawRecord; readonly field: number };
}

/** The kinds of place that are counted. `undecodable` lines have an `encoding` finding of their own. */
export type PlaceKind = LineEnd | "misquoted" | "misencoded" | "undecodable";

/** Plain data. Lines count from 0 at its start. */
export interface Tally {
  readonly places: Partial<Record<PlaceKind, Places>>;
  bytes: number;
  lines: number;
  /** How many lines at its end have nothing on them. */
  emptyAtEnd: number;
  /** Its last line has no line end. */
  isUnended: boolean;
}

export const emptyTally = (): Tally => ({ places: {}, bytes: 0, lines: 0, emptyAtEnd: 0, isUnended: false });

/** Notes places that come after those that the tally has. */
export function note({ places }: Tally, kind: PlaceKind, more: Places): void {
  const earlier = places[kind];
  places[kind] = earlier ? { ...earlier, count: earlier.count + more.count } : more;
}

function extend(tally: Tally, { bytes, lines, emptyAtEnd, isUnended }: Omit<Tally, "places">): void {
  if (bytes === 0) return;
  tally.bytes += bytes;
  tally.lines += lines;
  tally.emptyAtEnd = emptyAtEnd + (emptyAtEnd === lines ? tally.emptyAtEnd : 0);
  tally.isUnended = isUnended;
}

export function append(tally: Tally, next: Tally): void {
  for (const [kind, places] of Object.entries(next.places)) {
    note(tally, kind as PlaceKind, { ...places, line: tally.lines + places.line });
  }
  extend(tally, next);
}

/** Moves the tally's end past a block whose places have been noted. */
export function passOver(tally: Tally, block: Block): void {
  let filled = block.records;
  while (filled > 0 && block.start(filled - 1) === block.end(filled - 1)) filled--;
  extend(tally, {
    bytes: block.length,
    lines: block.line(block.records) - block.firstLine,
    emptyAtEnd: block.records - filled,
    isUnended: block.isUnended,
  });
}

/** Several kinds of place as one. */
export function together(all: readonly (Places | undefined)[]): Places | undefined {
  const found = all.filter((places) => places !== undefined).sort((one, other) => one.line - other.line);
  return found[0] && { ...found[0], count: found.reduce((sum, { count }) => sum + count, 0) };
}
