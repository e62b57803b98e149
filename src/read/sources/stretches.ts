// A file's text from any line on. Places here count the file's own bytes from after its mark, which in an encoding
// other than UTF-8 are not those of its text.

import { Transcoder } from "../../kernel/transcoder.js";
import { KIB } from "../../platform/sizes.js";
import { type DirectFile, type Fill, fillFromFile } from "./input.js";

export interface Stretch {
  readonly fill: Fill;
  /** How many bytes of its text come from before the stop. It is infinite until they have all been filled. */
  length(): number;
  /** The place of a line's start or the text's end, by how many bytes of the stretch's text lie before it. */
  placeAfter(textBytes: number): number;
}

/** How far the file and the text have come, at the start of a character. */
type Checkpoint = readonly [place: number, textBytes: number];

const LF = 10;
const CR = 13;
const PIECE_BYTES = 64 * KIB;
const SEARCHED_BYTES = 4 * KIB;

export class Stretches {
  private readonly unit: number;
  private readonly transcoder: Transcoder | undefined;

  constructor(private readonly file: DirectFile) {
    this.unit = file.encoding.startsWith("utf-16") ? 2 : 1;
    this.transcoder = file.encoding === "utf-8" ? undefined : new Transcoder(file.encoding);
  }

  private read(place: number, target: Uint8Array, at: number, length: number): number {
    return fillFromFile(this.file, place)(target, at, length) as number;
  }

  private unitAt(bytes: Buffer, at: number): number {
    if (this.unit === 1) return bytes[at] as number;
    return this.file.encoding === "utf-16be" ? bytes.readUInt16BE(at) : bytes.readUInt16LE(at);
  }

  /** The place after each CR and LF from one place up to another, and whether a line starts there. */
  private *breaks(from: number, to: number): Generator<[place: number, isLineStart: boolean]> {
    const { unit } = this;
    const bytes = Buffer.allocUnsafe(SEARCHED_BYTES + unit);
    for (let base = from; base < to; base += SEARCHED_BYTES) {
      const count = this.read(base, bytes, 0, bytes.length);
      for (let at = 0; at + unit <= Math.min(count, SEARCHED_BYTES); at += unit) {
        const code = this.unitAt(bytes, at);
        if (code !== LF && code !== CR) continue;
        const hasMore = at + unit * 2 <= count;
        yield [base + at + unit, hasMore && (code === LF || this.unitAt(bytes, at + unit) !== LF)];
      }
    }
  }

  *lineStarts(from: number, to: number): Generator<number> {
    for (const [place, isLineStart] of this.breaks(from - this.unit, to)) if (isLineStart) yield place;
  }

  /** The text from a checkpoint on has as many CRs and LFs as the file has. This finds the last one in both. */
  private placeFrom(start: number, textBytes: number, transcoder: Transcoder): number {
    const end = this.file.size - this.file.markLength;
    let [breaks, last, left] = [0, LF, textBytes];
    transcoder.forget();
    for (let place = start; left > 0 && place <= end; place += SEARCHED_BYTES) {
      const text = transcoder.decode(SEARCHED_BYTES, (target, at) => this.read(place, target, at, SEARCHED_BYTES));
      for (let at = 0; at < text.length && left > 0; at++, left--) {
        last = text[at] as number;
        if (last === LF || last === CR) breaks++;
      }
    }
    if (left > 0 || (last !== LF && last !== CR)) return end;
    if (breaks > 0) for (const [place] of this.breaks(start, end)) if (--breaks === 0) return place;
    return start;
  }

  /** Only the latest one can be filled from, and only until it is asked for a place. */
  between(start: number, stop: number): Stretch {
    const { transcoder } = this;
    if (!transcoder) {
      return { fill: fillFromFile(this.file, start), length: () => stop - start, placeAfter: (bytes) => start + bytes };
    }
    const checkpoints: Checkpoint[] = [[start, 0]];
    let [place, textBytes, length] = [start, 0, Infinity];
    let text: Buffer = Buffer.alloc(0);
    let hasEnded = false;
    const decodeMore = (wanted: number): void => {
      const size = Math.min(Math.max(wanted, SEARCHED_BYTES), PIECE_BYTES, place < stop ? stop - place : Infinity);
      const before = place;
      text = transcoder.decode(size, (target, at) => {
        place += this.read(place, target, at, size);
        return place - before;
      });
      hasEnded = place === before;
      textBytes += text.length;
      checkpoints.push([place - transcoder.held, textBytes]);
      // A character that the stop cuts in two starts before it.
      if (place === stop && !hasEnded) length = textBytes + Number(transcoder.held > 0);
    };
    transcoder.forget();
    return {
      fill(target, at, wanted) {
        while (text.length === 0 && !hasEnded) decodeMore(wanted);
        const count = text.copy(target, at, 0, Math.min(wanted, text.length));
        text = text.subarray(count);
        return count;
      },
      length: () => length,
      placeAfter: (bytes) => {
        const [from, before] = checkpoints.findLast((each) => each[1] <= bytes) as Checkpoint;
        return this.placeFrom(from, bytes - before, transcoder);
      },
    };
  }

  /** The place of a line's start, by how many bytes of text lie before it. */
  placeOf(textBytes: number): number {
    return this.transcoder ? this.placeFrom(0, textBytes, this.transcoder) : textBytes;
  }

  close(): void {
    this.transcoder?.close();
  }
}
