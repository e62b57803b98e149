// One record with its cells edited. Text has one character for each byte.

import { CellWriter } from "../../explain/fixes/cell-writer.js";
import { keepsSpaces } from "../../explain/fixes/obstacles.js";
import { visible } from "../../platform/text.js";
import type { Block } from "../../read/scan/block.js";
import type { Edits } from "../edits.js";
import { Refused, type Subject } from "../target.js";

/** A record as it is written, and its line end. */
export const textOf = (block: Block, record: number): string => block.ascii(block.start(record), block.end(record));
export const lineEndOf = (block: Block, record: number): string =>
  block.ascii(block.end(record), block.start(record + 1));

/** A `skipped` row stands under the header or below the rows, unchecked. */
export type Role = "row" | "header" | "skipped";

export class RowWriter {
  /** By field: spaces around an unquoted cell are part of its value, under any of the file's schemas. */
  readonly keepsSpaces: readonly boolean[];
  private readonly writer: CellWriter;
  private readonly isAligned: boolean;

  constructor(
    private readonly subject: Subject,
    private readonly edits: Edits,
  ) {
    const { file, all } = subject;
    const quotesAll = all.some(({ model }) => model.style?.quotes === "all");
    this.writer = new CellWriter(file.table.syntax, quotesAll);
    this.isAligned = file.table.syntax.isAligned === true;
    this.keepsSpaces = file.headerNames.map((_, field) => all.some((each) => keepsSpaces(each, field)));
  }

  private edit(cells: string[], field: number, edit: (cell: string, keeps: boolean) => string): void {
    const cell = cells[field];
    if (cell !== undefined) cells[field] = edit(cell, this.keepsSpaces[field] === true);
  }

  private isEmpty(cell: string): boolean {
    const [, core] = this.writer.split(cell);
    return core === "" || core === this.subject.file.table.syntax.quote.repeat(2);
  }

  /** In place of a cell that a short row lacked. */
  private absentCell(field: number): string {
    for (const file of this.subject.all) {
      if (file.schema.columns[file.columnAt(field)]?.isMissing("") !== false) continue;
      throw new Refused(`a short row lacks ${visible(file.nameAt(field) ?? "")}, and an empty cell would be a value`);
    }
    return this.writer.withValue("", "", false);
  }

  /** Aligned columns keep their gaps where they are. */
  private reordered(cells: readonly string[], order: readonly number[]): string[] {
    const length = order.findLastIndex((field) => field < cells.length) + 1;
    const moved = order.slice(0, length).map((field, place) => {
      const cell = cells[field] ?? this.absentCell(field);
      if (!this.isAligned) return cell;
      const [before, , after] = this.writer.split(cells[place] ?? "");
      return before + this.writer.split(cell)[1] + after;
    });
    return [...moved, ...cells.slice(order.length)];
  }

  /** Units and totals follow their columns. A note does not, even if it has as many commas as a row. */
  private isByColumn(cells: readonly string[]): boolean {
    const { binding, headerCells } = this.subject.file.plan;
    const isProse = !this.isAligned && !headerCells[1]?.startsWith(" ") && cells.some((cell) => /^ \p{L}/u.test(cell));
    return cells.length >= binding.named && !isProse && cells.slice(1).some((cell) => !this.isEmpty(cell));
  }

  private editValues(cells: string[], role: Role, values: ReadonlyMap<number, string> | undefined): void {
    const { writer, edits } = this;
    for (const [field, value] of (role === "header" ? edits.names : values) ?? []) {
      this.edit(cells, field, (cell, keeps) => writer.withValue(cell, value, keeps));
    }
    if (role !== "row") return;
    for (const field of edits.trimmed ?? []) this.edit(cells, field, (cell, keeps) => writer.trimmed(cell, keeps));
    for (const field of edits.quoted ?? []) {
      this.edit(cells, field, (cell, keeps) => (writer.hasStrayQuote(cell) ? writer.quoted(cell, keeps) : cell));
    }
  }

  private restyle(cells: string[], role: Role): void {
    const { writer, edits } = this;
    if (!edits.quotes || (edits.quotes === "minimal" && cells.every((cell) => this.isEmpty(cell)))) return;
    for (const [field, cell] of cells.entries()) {
      const keeps = role === "row" && this.keepsSpaces[field] === true;
      cells[field] = edits.quotes === "all" ? writer.quoted(cell, keeps) : writer.unquoted(cell, keeps);
    }
  }

  private joined(cells: readonly string[], block: Block, record: number): string {
    if (!this.isAligned) return cells.join(this.writer.delimiter);
    const gapBefore = (field: number): string =>
      field < block.cellCount(record)
        ? block.ascii(block.cellEnd(record, field - 1), block.cellStart(record, field))
        : " ";
    return cells.reduce((line, cell, field) => line + gapBefore(field) + cell);
  }

  /** Without its line end. `values` are the corrected ones, by field. */
  line(block: Block, record: number, role: Role, values?: ReadonlyMap<number, string>): string {
    const { writer } = this;
    const { width = Infinity, order } = this.edits;
    let cells: string[] = [];
    for (let field = 0, count = block.cellCount(record); field < count; field++) {
      cells.push(block.ascii(block.cellStart(record, field), block.cellEnd(record, field)));
    }
    const [first = ""] = cells;
    if (cells.length > width && cells.slice(width).every((cell) => this.isEmpty(cell))) cells.length = width;
    this.editValues(cells, role, values);
    this.restyle(cells, role);
    const moves = order !== undefined && (role !== "skipped" || this.isByColumn(cells));
    if (moves) cells = this.reordered(cells, order);
    const line = this.joined(cells, block, record);
    if (!writer.isNoRow(line) || (cells[0] === first && writer.isNoRow(textOf(block, record)))) return line;
    const field = moves ? (order[0] ?? 0) : 0;
    const guarded = writer.quoted(cells[0] ?? "", role === "row" && this.keepsSpaces[field] === true);
    cells[0] = guarded === cells[0] && field === 0 && !values?.has(0) ? first : guarded;
    return this.joined(cells, block, record);
  }
}
