// A file's rows and values in a few numbers, to compare what was meant to be written with what is read back.

import { keepsSpaces } from "../../explain/fixes/obstacles.js";
import { bind, shapeOf } from "../../read/binding.js";
import { type HashedField, RowHashes } from "../../read/scan/row-hashes.js";
import type { Table } from "../../read/table.js";
import { eachBlock } from "../blocks.js";
import type { Edits } from "../edits.js";
import { Refused, type Subject } from "../target.js";

const MIXER = 0x9e3779b1;

export class Fingerprint {
  private rows = 0;
  private sum = 0;
  private inOrder = 0;

  add(hashes: Int32Array): void {
    let { sum, inOrder } = this;
    for (let index = 0; index < hashes.length; index++) {
      // Were hashes only added up, two rows could swap a cell unnoticed.
      const spread = Math.imul(hashes[index] as number, MIXER);
      const mixed = Math.imul(spread ^ (spread >>> 15), MIXER);
      sum = (sum + mixed) | 0;
      inOrder = (Math.imul(inOrder, MIXER) + mixed) | 0;
    }
    this.rows += hashes.length;
    this.sum = sum;
    this.inOrder = inOrder;
  }

  equals(other: Fingerprint, isInOrder: boolean): boolean {
    return this.rows === other.rows && this.sum === other.sum && (!isInOrder || this.inOrder === other.inOrder);
  }
}

/** Every field, in each way that one of the file's schemas reads it. */
export function hashedFields({ file, all }: Subject): HashedField[] {
  return file.headerNames.flatMap((_, field) =>
    [...new Set(all.map((each) => keepsSpaces(each, field)))].map((keepSpaces) => ({
      field,
      place: field * 2 + Number(keepSpaces),
      keepSpaces,
    })),
  );
}

/** All that says how a table's text is cut into rows and cells. */
export function layoutOf({ syntax, bodyOffset, dialect, header }: Table): string {
  return JSON.stringify([syntax, bodyOffset, dialect.skipFooterRows ?? 0, header?.names]);
}

function isReadAlike(draft: Table, { file: { table } }: Subject, { names, order, width, savedAs }: Edits): boolean {
  const renamed = table.header?.names.map((name, field) => names?.get(field) ?? name);
  const expected = renamed?.map((_, place) => renamed[order?.[place] ?? place]).slice(0, width);
  const top = ({ syntax, titles, skippedRows }: Table): unknown[] => [
    syntax.delimiter,
    titles.map(({ text }) => text),
    skippedRows.length,
  ];
  return (
    !draft.unreadable &&
    draft.input.encoding === (savedAs ?? table.input).encoding &&
    JSON.stringify([draft.header?.names, top(draft)]) === JSON.stringify([expected, top(table)])
  );
}

/** Reads a draft as a check would, from its encoding on. */
export async function readBack(draft: Table, subject: Subject, edits: Edits, expected: Fingerprint): Promise<void> {
  if (!isReadAlike(draft, subject, edits)) throw new Refused("the file would be read differently");
  const binding = bind(draft, subject.file.model);
  const placeOf = (field: number): number => edits.order?.indexOf(field) ?? field;
  const fields = hashedFields(subject)
    .map((each) => ({ ...each, field: placeOf(each.field) }))
    .filter(({ field }) => field < binding.width);
  const hashes = new RowHashes(draft.kernel, fields);
  const found = new Fingerprint();
  // The narrowest row that the check of the original took in is a row here too.
  const { minCells, shortRows } = subject.file.plan.shape;
  const own = shapeOf(draft, binding, true);
  const shape = { ...own, minCells: Math.min(minCells, binding.named), shortRows: shortRows === true };
  await eachBlock(draft, shape, subject.view.settings, (block) => found.add(hashes.ofBlock(block)));
  if (!found.equals(expected, !edits.sorts)) throw new Refused("a row or a value would change");
}
