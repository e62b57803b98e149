// Rows that wait for a merge, as bytes. JSON would take longer to write and read.

import type { Piece, Spool } from "../../platform/spool.js";

export interface RowToSort {
  /** One character for each byte. */
  readonly text: string;
  /** Those that it is sorted by. Null is a missing value. */
  readonly cells: readonly (string | null)[];
}

/** The text and cells of each row end to end; and for each, its length, its number of cells and their lengths. */
export interface PackedRows {
  readonly texts: Piece;
  readonly lengths: Piece;
}

const MISSING = -1;

export function pack(rows: readonly RowToSort[], spool: Spool): PackedRows {
  let texts = "";
  const lengths: number[] = [];
  for (const { text, cells } of rows) {
    texts += text;
    lengths.push(text.length, cells.length);
    for (const cell of cells) {
      texts += cell ?? "";
      lengths.push(cell?.length ?? MISSING);
    }
  }
  return { texts: spool.add(Buffer.from(texts)), lengths: spool.add(Buffer.from(Int32Array.from(lengths).buffer)) };
}

export function* unpack(run: readonly PackedRows[], spool: Spool): Iterator<RowToSort> {
  for (const packed of run) {
    const texts = spool.bytesOf(packed.texts).toString();
    const lengths = new Int32Array(packed.lengths.length / Int32Array.BYTES_PER_ELEMENT);
    spool.copy(packed.lengths, 0, lengths.byteLength, new Uint8Array(lengths.buffer), 0);
    let [at, offset] = [0, 0];
    const nextText = (): string | null => {
      const length = lengths[at++] as number;
      if (length === MISSING) return null;
      offset += length;
      return texts.slice(offset - length, offset);
    };
    while (at < lengths.length) {
      const text = nextText() ?? "";
      const cells: (string | null)[] = [];
      for (let count = lengths[at++] as number; count > 0; count--) cells.push(nextText());
      yield { text, cells };
    }
  }
}
