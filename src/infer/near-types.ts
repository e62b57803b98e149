// The type that a column of text would have, were it not for a few cells.

import { counted, inlineJson, listed, quoted, visible } from "../platform/text.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import { isMissingMarker } from "../types/missing.js";
import type { Candidate } from "./candidates.js";
import { eachMisfit, type Rows } from "./misfits.js";

interface Cell {
  readonly label: string;
  readonly line: number;
  readonly text: string;
}

interface Contender {
  readonly candidate: Candidate;
  readonly misfits: Cell[];
}

export const rowName = (label: string, line: number): string => `${label}:${line}`;

export const MAX_MISFITS = 20;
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

function likelyAmong(candidates: readonly Candidate[], sample: readonly string[]): readonly Candidate[] {
  const holdsForHalf = (test: (text: string) => boolean): boolean => {
    let spare = Math.floor(sample.length / 2);
    return sample.every((text) => test(text) || spare-- > 0);
  };
  const mayBeTyped =
    sample.length > 0 &&
    holdsForHalf((text) => MAY_BE_TYPED.test(text)) &&
    !sample.some((text) => LEADING_ZERO.test(text));
  return mayBeTyped ? candidates.filter(({ accepts }) => holdsForHalf(accepts)) : [];
}

export class NearTypes {
  private contenders: Contender[] = [];
  /** The cells of first files that were too short to rule out a type, while none is chosen. */
  private early: Cell[] | undefined;

  /** `candidates` were left until this block. With `hasFitted`, they have been tried on some values. */
  constructor(
    private readonly candidates: readonly Candidate[],
    hasFitted: boolean,
    private readonly markers: Set<string>,
  ) {
    // Earlier blocks have spoken for the candidates, and a short one may be nothing but the cells that are wrong.
    if (hasFitted) this.contenders = candidates.map((candidate) => ({ candidate, misfits: [] }));
    else this.early = [];
  }

  private choose(early: Cell[], rows: Rows, cells: ColumnCells): void {
    const { block, label, strays } = rows;
    this.contenders = likelyAmong(this.candidates, sampleOf(rows, cells)).map((candidate) => ({
      candidate,
      misfits: early.filter(({ text }) => !candidate.accepts(text)),
    }));
    if (this.contenders.length > 0 || early.length + block.regular > SAMPLED_CELLS) this.early = undefined;
    for (let index = 0; this.early && index < block.regular; index++) {
      const record = block.regularRecord(index);
      const text = strays.has(index) ? "" : block.value(record, cells.field);
      if (LEADING_ZERO.test(text)) this.early = undefined;
      else if (isMissingMarker(text)) this.markers.add(text);
      else if (text !== "") early.push({ label, line: block.line(record), text });
    }
  }

  observe(rows: Rows, cells: ColumnCells): void {
    if (this.early) this.choose(this.early, rows, cells);
    const { block, label } = rows;
    this.contenders = this.contenders
      .filter(({ candidate, misfits }) =>
        eachMisfit(candidate, rows, cells, this.markers, (index) => {
          const record = block.regularRecord(index);
          const text = block.value(record, cells.field);
          return misfits.push({ label, line: block.line(record), text }) <= MAX_MISFITS && !LEADING_ZERO.test(text);
        }),
      )
      .sort((one, other) => one.misfits.length - other.misfits.length)
      .slice(0, KEPT_CONTENDERS);
  }

  /** No type is in the running, and none can come into it. */
  get isOver(): boolean {
    return !this.early && this.contenders.length === 0;
  }

  /** The type, the rows that fall short of it, and that in words. */
  best(filled: number, namesFiles: boolean): { candidate: Candidate; rows: string[]; words: string } | undefined {
    const [best] = this.contenders;
    if (!best || best.misfits.length * (FITS_PER_MISFIT + 1) > filled) return undefined;
    const { type, ...spelling } = best.candidate.options;
    const places = best.misfits.map(
      ({ label, line, text }) => `${quoted(text)} ${namesFiles ? `at ${visible(label)}:${line}` : `on line ${line}`}`,
    );
    const spelt = Object.keys(spelling).length > 0 ? ` ${inlineJson(spelling)}` : "";
    const words = `${type}${spelt} but for ${counted(places.length, "cell")}: ${listed(places, "and", SHOWN_MISFITS)}`;
    return { candidate: best.candidate, rows: best.misfits.map(({ label, line }) => rowName(label, line)), words };
  }
}
