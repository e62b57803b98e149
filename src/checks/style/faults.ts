// One fault for each key of a style that a file breaks.

import { LINE_ENDS } from "../../read/scan/saved-style.js";
import type { Style } from "../../schema/style.js";
import { type FileFault, NONE } from "../faults.js";
import type { StyleProblem } from "../problems.js";
import { type Places, type Tally, together } from "./tally.js";

/** How a file is saved, from its first byte. */
export interface Saved {
  readonly tally: Tally;
  readonly hasMark: boolean;
  /** As it was read. */
  readonly encoding: string;
  /** Set when the whole file is in another encoding than the style's. */
  readonly otherEncoding: string | undefined;
}

type Breach = Places & Pick<FileFault, "follows"> & { readonly problem: StyleProblem };

const AT_START: Places = { count: 1, line: 0 };
const BAD_BYTES: FileFault = { code: "encoding", problem: { kind: "undecodable-name" } };

function encodingBreach({ encoding: wanted }: Style, { tally, encoding, otherEncoding }: Saved): Breach | undefined {
  if (wanted === undefined) return undefined;
  if (otherEncoding) return { ...AT_START, problem: { kind: "other-encoding", wanted, found: otherEncoding } };
  const { misencoded, undecodable } = tally.places;
  const places = together([misencoded, undecodable]);
  const follows = misencoded ? undefined : BAD_BYTES;
  return places && { ...places, follows, problem: { kind: "misencoded", wanted, read: encoding } };
}

function bomBreach({ bom: wanted }: Style, { hasMark }: Saved): Breach | undefined {
  return wanted === undefined || wanted === hasMark ? undefined : { ...AT_START, problem: { kind: "bom", wanted } };
}

function lineEndBreach({ lineEnd }: Style, { tally: { places } }: Saved): Breach | undefined {
  const present = LINE_ENDS.filter((kind) => places[kind]).sort(
    (one, other) => (places[one]?.line ?? 0) - (places[other]?.line ?? 0),
  );
  const wanted = lineEnd === "consistent" ? present[0] : lineEnd;
  const found = present.filter((kind) => kind !== wanted);
  const wrong = together(found.map((kind) => places[kind]));
  return wanted && wrong && { ...wrong, problem: { kind: "line-end", wanted, found } };
}

function finalNewlineBreach({ finalNewline: wanted }: Style, { tally }: Saved): Breach | undefined {
  const { lines, emptyAtEnd, isUnended } = tally;
  if (wanted === undefined || lines === 0) return undefined;
  const found = isUnended ? 0 : Math.min(emptyAtEnd + 1, lines);
  const count = Math.abs(found - Number(wanted));
  return count === 0 ? undefined : { count, line: lines - count, problem: { kind: "final-newline", wanted, found } };
}

function quotesBreach({ quotes: wanted }: Style, { tally: { places } }: Saved): Breach | undefined {
  return wanted && places.misquoted && { ...places.misquoted, problem: { kind: "quotes", wanted } };
}

const BREACHES: Readonly<Record<keyof Style, (style: Style, saved: Saved) => Breach | undefined>> = {
  encoding: encodingBreach,
  bom: bomBreach,
  lineEnd: lineEndBreach,
  finalNewline: finalNewlineBreach,
  quotes: quotesBreach,
};

export function styleFaults(style: Style, saved: Saved): FileFault[] {
  return (Object.keys(BREACHES) as (keyof Style)[]).flatMap((key) => {
    const breach = BREACHES[key](style, saved);
    if (!breach) return [];
    const { count, line, cell, problem, follows } = breach;
    // An entry for one line in another encoding must not excuse a whole file in it.
    const found = problem.kind === "other-encoding" ? ` ${problem.found}` : "";
    const identity = `${key} ${style[key]}${found}`;
    return [{ code: "style", problem, line: line + 1, ...cell, column: NONE, identity, places: count, follows }];
  });
}
