// Writes a table's rows with their edits. Runs of rows that only lose padding or change line ends stay in the kernel.

import { keepsSpaces } from "../../explain/fixes/obstacles.js";
import { BLANK, REGULAR } from "../../kernel/record-kinds.js";
import { TRIM_ALWAYS, TRIM_AROUND_QUOTES, TRIM_NEVER } from "../../kernel/trims.js";
import type { Block } from "../../read/scan/block.js";
import { RecordCopier } from "../../read/scan/record-copier.js";
import { type HashedField, RowHashes } from "../../read/scan/row-hashes.js";
import { eachStrayQuote } from "../../read/scan/suspect-cells.js";
import type { Table } from "../../read/table.js";
import type { Edits } from "../edits.js";
import type { Subject } from "../target.js";
import { type Fingerprint, hashedFields } from "./fingerprint.js";
import { lineEndOf, type RowWriter, textOf } from "./row-writer.js";
import type { TextOutput } from "./text-output.js";

const EDITED = 1;

export class RowEditor {
  private readonly fields: readonly HashedField[];
  private readonly hashes: RowHashes;
  private readonly copier: RecordCopier | undefined;

  constructor(
    { kernel, syntax }: Table,
    private readonly subject: Subject,
    private readonly edits: Edits,
    private readonly rows: RowWriter,
    private readonly output: TextOutput,
    private readonly expected: Fingerprint,
  ) {
    this.fields = hashedFields(subject);
    this.hashes = new RowHashes(kernel, this.fields);
    const trimmed = new Set(edits.trimmed);
    const trims = Array.from({ length: subject.file.plan.shape.maxCells }, (_, field) =>
      trimmed.has(field) ? (rows.keepsSpaces[field] ? TRIM_AROUND_QUOTES : TRIM_ALWAYS) : TRIM_NEVER,
    );
    const isPlain = Buffer.byteLength(syntax.delimiter) === 1 && !syntax.escape && !syntax.isAligned;
    const editsEveryRow = edits.order || edits.quotes || edits.width !== undefined || (trimmed.size > 0 && !isPlain);
    this.copier = editsEveryRow ? undefined : new RecordCopier(kernel, trims, edits.lineEnd ?? "");
  }

  /** The corrected values by record and field. The rows' hashes become those that they should then have. */
  private correct(block: Block, sums: Int32Array): Map<number, Map<number, string>> {
    const { hashes } = this;
    const corrected = new Map<number, Map<number, string>>();
    for (const [field, correct] of this.edits.corrected ?? []) {
      const keeps = keepsSpaces(this.subject.file, field);
      const hashed = this.fields.filter((each) => each.field === field);
      for (let index = 0; index < block.regular; index++) {
        const record = block.regularRecord(index);
        if (field >= block.cellCount(record)) continue;
        const value = correct(block.value(record, field, keeps), block.line(record));
        if (value === undefined) continue;
        corrected.set(record, (corrected.get(record) ?? new Map()).set(field, value));
        for (const { place, keepSpaces } of hashed) {
          const old = hashes.ofValue(block.value(record, field, keepSpaces), place);
          sums[index] = (sums[index] as number) - old + hashes.ofValue(value, place);
        }
      }
    }
    return corrected;
  }

  private isDropped(block: Block, record: number): boolean {
    const { dropsBlankRows = false, droppedLines } = this.edits;
    return block.kind(record) === BLANK ? dropsBlankRows : droppedLines?.has(block.line(record)) === true;
  }

  /** Takes the rows that stay into the fingerprint, and marks the records that the kernel cannot copy. */
  private survey(block: Block, sums: Int32Array, corrected: Iterable<number>): Uint8Array {
    const marks = new Uint8Array(block.records);
    for (const record of corrected) marks[record] = EDITED;
    if (this.edits.quoted) eachStrayQuote(block, (record) => marks.fill(EDITED, record, record + 1));
    const stays = (_: number, index: number): boolean => {
      const record = block.regularRecord(index);
      if (!this.isDropped(block, record)) return true;
      marks[record] = EDITED;
      return false;
    };
    this.expected.add(this.edits.droppedLines ? sums.filter(stays) : sums);
    return marks;
  }

  write(block: Block): void {
    const { copier, output, edits } = this;
    const sums = this.hashes.ofBlock(block);
    const corrected = this.correct(block, sums);
    const marks = this.survey(block, sums, corrected.keys());
    for (let record = 0; record < block.records; record++) {
      if (copier && marks[record] !== EDITED && block.kind(record) === REGULAR) {
        const marked = marks.indexOf(EDITED, record);
        const { bytes, next } = copier.copy(block, record, marked < 0 ? block.records : marked);
        output.add(bytes);
        record = next;
        if (record === block.records) break;
      }
      if (this.isDropped(block, record)) continue;
      const isRow = block.kind(record) === REGULAR;
      const line = isRow ? this.rows.line(block, record, "row", corrected.get(record)) : textOf(block, record);
      output.addText(line + (edits.lineEnd ?? lineEndOf(block, record)));
    }
    output.pass(block, !this.isDropped(block, block.records - 1));
  }
}
