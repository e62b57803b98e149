// The hunks of a unified diff, in one pass and bounded memory. The usual algorithms hold both files, and take
// quadratic time when every line has changed. This one may give a longer diff than theirs, and never a wrong one.

import { KIB, MIB } from "../../platform/sizes.js";
import { type Piece, Spool } from "../../platform/spool.js";
import type { Sink } from "../target.js";
import { Lines } from "./lines.js";

const CONTEXT = 3;
/** How far ahead the two texts are searched for a line that they share. */
const REACH = 2000;
const PIECE_BYTES = 64 * KIB;
const HUNK_MEMORY = 16 * MIB;

/** A hunk starts with its length, so it is held until it ends. */
class Hunk {
  private readonly spool = new Spool(HUNK_MEMORY);
  private readonly pieces: Piece[] = [];
  private text = "";
  private oldLines = 0;
  private newLines = 0;

  constructor(
    private readonly oldAbove: number,
    private readonly newAbove: number,
  ) {}

  add(sign: " " | "-" | "+", line: string): void {
    this.text += sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`);
    this.oldLines += Number(sign !== "+");
    this.newLines += Number(sign !== "-");
    if (this.text.length < PIECE_BYTES) return;
    this.pieces.push(this.spool.add(Buffer.from(this.text, "latin1")));
    this.text = "";
  }

  end(sink: Sink): void {
    const range = (above: number, count: number): string => `${above + Number(count > 0)},${count}`;
    sink(Buffer.from(`@@ -${range(this.oldAbove, this.oldLines)} +${range(this.newAbove, this.newLines)} @@\n`));
    for (const piece of this.pieces) sink(this.spool.bytesOf(piece));
    sink(Buffer.from(this.text, "latin1"));
    this.spool.close();
  }
}

/** How many lines of each text stand before the nearest that they share. */
function linesToReplace(before: Lines, after: Lines): [number, number] {
  const [inBefore, inAfter] = [new Map<string, number>(), new Map<string, number>()];
  let [olds, news] = [0, 0];
  for (let ahead = 0; ahead < REACH; ahead++) {
    const [one, other] = [before.peek(ahead), after.peek(ahead)];
    if (one === undefined && other === undefined) break;
    if (one !== undefined && !inBefore.has(one)) inBefore.set(one, ahead);
    if (other !== undefined && !inAfter.has(other)) inAfter.set(other, ahead);
    if (one !== undefined && inAfter.has(one)) return [ahead, inAfter.get(one) as number];
    if (other !== undefined && inBefore.has(other)) return [inBefore.get(other) as number, ahead];
    olds += Number(one !== undefined);
    news += Number(other !== undefined);
  }
  return [olds, news];
}

export function* writeHunks(old: Iterable<Buffer>, fixed: Iterable<Buffer>, sink: Sink): Iterable<void> {
  const [before, after] = [new Lines(old), new Lines(fixed)];
  let hunk: Hunk | undefined;
  let same: string[] = [];
  const endHunk = (): void => {
    for (const line of same.slice(0, CONTEXT)) hunk?.add(" ", line);
    hunk?.end(sink);
    hunk = undefined;
  };
  while (before.peek() !== undefined || after.peek() !== undefined) {
    if (before.peek() === after.peek()) {
      after.take();
      if (same.push(before.take()) <= CONTEXT * 2) continue;
      endHunk();
      same = same.slice(-CONTEXT);
      continue;
    }
    if (!hunk) same = same.slice(-CONTEXT);
    hunk ??= new Hunk(before.taken - same.length, after.taken - same.length);
    for (const line of same.splice(0)) hunk.add(" ", line);
    const [olds, news] = linesToReplace(before, after);
    for (let count = 0; count < olds; count++) hunk.add("-", before.take());
    for (let count = 0; count < news; count++) hunk.add("+", after.take());
    // So that the caller can let a signal through.
    if (olds === REACH) yield;
  }
  endHunk();
}
