// The type that a column of text would have, were it not for a few cells.

import { counted, inlineJson, listed, quoted, visible } from "../platform/text.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import { isMissingMarker } from "../types/missing.js";
import type { Candidate } from "./candidates.js";
import { eachMisfit, type Rows } from "./misfits.js";

interface Contender {
  readonly candidate: Candidate;
  readonly misfits: { readonly label: string; readonly line: number; readonly text: string }[];
}

const MAX_MISFITS = 20;
/** There must be this many cells of the type for each that is not. */
const FITS_PER_MISFIT = 3;
const SHOWN_MISFITS = 5;
const SAMPLED_CELLS = 7;
/** Enough for an integer beside a number, or both orders of day and month. */
const KEPT_CONTENDERS = 2;
/** Numbers, dates, times, booleans and JSON, roughly. Other text is not worth trying every type on. */
const MAY_BE_TYPED =
  /^\d[\d\s.,:/'+TZ-]*(?:e[+-]?\d+|UTC|[AP]M)?$|^[-+]?[\d\s.,']+$|^[[{]|^(?:true|false|yes|no|[yntf])$|^(?:\d\d?[ -])?[a-z]{3,9}[ -](?:\d\d?, )?\d{2,4}$/i;
/** Such digits are a code, which is text on purpose. */
const LEADING_ZERO = /^0\d+$/;

function sampleOf({ block }: Rows, cells: ColumnCells): string[] {
  const sample: string[] = [];
  const step = Math.max(1, Math.floor(block.regular / SAMPLED_CELLS));
  for (let index = 0; index < block.regular && sample.length < SAMPLED_CELLS; ) {
    const text = block.value(block.regularRecord(index), cells.field);
    const isFilled = text !== "" && !isMissingMarker(text);
    if (isFilled) sample.push(text);
    index += isFilled ? step : 1;
  }
  return sample;
}

export class NearTypes {
  private contenders: Contender[];

  /** `candidates` were left until this block. With `hasFitted`, they have been tried on some values. */
  constructor(candidates: readonly Candidate[], hasFitted: boolean, rows: Rows, cells: ColumnCells) {
    const sample = sampleOf(rows, cells);
    const holdsForHalf = (test: (text: string) => boolean): boolean => {
      let spare = Math.floor(sample.length / 2);
      return sample.every((text) => test(text) || spare-- > 0);
    };
    // Earlier blocks have spoken for the candidates, and a short one may be nothing but the cells that are wrong.
    const likely = hasFitted
      ? candidates
      : holdsForHalf((text) => MAY_BE_TYPED.test(text)) && !sample.some((text) => LEADING_ZERO.test(text))
        ? candidates.filter(({ accepts }) => holdsForHalf(accepts))
        : [];
    this.contenders = likely.map((candidate) => ({ candidate, misfits: [] }));
  }

  observe(rows: Rows, cells: ColumnCells): void {
    const { block, label } = rows;
    this.contenders = this.contenders
      .filter(({ candidate, misfits }) =>
        eachMisfit(candidate, rows, cells, undefined, (index) => {
          const record = block.regularRecord(index);
          const text = block.value(record, cells.field);
          return misfits.push({ label, line: block.line(record), text }) <= MAX_MISFITS && !LEADING_ZERO.test(text);
        }),
      )
      .sort((one, other) => one.misfits.length - other.misfits.length)
      .slice(0, KEPT_CONTENDERS);
  }

  describe(filled: number, namesFiles: boolean): string | undefined {
    const [best] = this.contenders;
    if (!best || best.misfits.length * (FITS_PER_MISFIT + 1) > filled) return undefined;
    const { type, ...spelling } = best.candidate.options;
    const places = best.misfits.map(
      ({ label, line, text }) => `${quoted(text)} ${namesFiles ? `at ${visible(label)}:${line}` : `on line ${line}`}`,
    );
    const spelt = Object.keys(spelling).length > 0 ? ` ${inlineJson(spelling)}` : "";
    return `would be ${type}${spelt} but for ${counted(places.length, "cell")}: ${listed(places, "and", SHOWN_MISFITS)}`;
  }
}
