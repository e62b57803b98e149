// Writes what stands above a table's rows and below them.

import { BLANK, COMMENTED, REGULAR } from "../../kernel/record-kinds.js";
import type { Syntax } from "../../kernel/syntax.js";
import { eachBlockOf, titleSyntax } from "../../read/margins.js";
import type { Block } from "../../read/scan/block.js";
import type { Table } from "../../read/table.js";
import type { Edits } from "../edits.js";
import { lineEndOf, type RowWriter, textOf } from "./row-writer.js";
import type { TextOutput } from "./text-output.js";

export class Margins {
  constructor(
    private readonly table: Table,
    private readonly edits: Edits,
    private readonly rows: RowWriter,
    private readonly output: TextOutput,
  ) {}

  /** A record for which `lineOf` gives nothing is dropped. */
  private write(text: Buffer, syntax: Syntax, lineOf: (block: Block, record: number) => string | undefined): void {
    const { table, edits, output } = this;
    eachBlockOf(table.kernel, text, syntax, (block) => {
      for (let record = 0; record < block.records; record++) {
        const line = lineOf(block, record);
        if (line !== undefined) output.addText(line + (edits.lineEnd ?? lineEndOf(block, record)));
      }
      output.pass(block, true);
    });
  }

  writeTop(): void {
    const { table, edits, rows } = this;
    const { kernel, syntax, top, dialect, blankLineAbove = Infinity } = table;
    const comment = Buffer.from(syntax.comment).toString("latin1");
    // Where blank lines are all that a check finds above the header, the other lines below the first are comments.
    this.write(top.titles, titleSyntax(kernel, top.titles, syntax), (block, record) => {
      const line = textOf(block, record);
      const isComment = comment !== "" && line.startsWith(comment);
      const isBlank = block.line(record) + 1 >= blankLineAbove && !isComment && !/[\p{L}\d]/u.test(line);
      return edits.dropsBlankLinesAbove && isBlank ? undefined : line;
    });
    let headerRows = dialect.header === false ? 0 : (dialect.headerRows ?? 1);
    this.write(top.header, syntax, (block, record) => {
      const kind = block.kind(record);
      const role = kind !== COMMENTED && headerRows-- > 0 ? "header" : "skipped";
      return kind === COMMENTED || kind === BLANK ? textOf(block, record) : rows.line(block, record, role);
    });
  }

  writeFooter(footer: Buffer): void {
    this.write(footer, this.table.syntax, (block, record) =>
      block.kind(record) === REGULAR ? this.rows.line(block, record, "skipped") : textOf(block, record),
    );
  }
}
