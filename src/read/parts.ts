// A table that is stored in several files. Each has its own encoding and line ends, and a later one may lack the header.

import { delimiterOf } from "../kernel/syntax.js";
import type { Dialect } from "../schema/dialect.js";
import type { Model } from "../schema/model.js";
import { foldName } from "./detect/header-names.js";
import type { Family } from "./family.js";
import type { Header } from "./header-rows.js";
import type { ReadLimits } from "./scan/block-reader.js";
import { Table } from "./table.js";

interface FirstPart {
  readonly header: Header | undefined;
  readonly delimiter: string;
  readonly hasTitles: boolean;
  readonly skippedRows: Table["skippedRows"];
}

function sharesNames(header: Header | undefined, { names }: Header): boolean {
  const known = new Set(names.map(foldName).filter(Boolean));
  return (header?.names.filter((name) => known.has(foldName(name))).length ?? 0) * 2 > known.size;
}

export class Parts implements Family {
  private first: Promise<FirstPart | undefined> | undefined;

  constructor(
    readonly paths: readonly string[],
    private readonly model: Model,
    private readonly dialect: Dialect,
    private readonly limits: ReadLimits,
    private readonly signal: AbortSignal | undefined,
  ) {}

  private openWith(index: number, changes: Dialect): Promise<Table> {
    // Were every part to lose its last rows, those of a table that was merely cut up would go unchecked.
    const footer = index < this.paths.length - 1 && { skipFooterRows: 0 };
    const dialect = { ...this.dialect, ...footer, ...changes };
    return Table.open(this.paths[index] as string, this.model, dialect, this.limits, this.signal);
  }

  private async readFirst(): Promise<FirstPart | undefined> {
    // If it cannot be opened, that is its own failure.
    const table = await this.openWith(0, {}).catch(() => undefined);
    table?.close();
    return table && !table.unreadable
      ? {
          header: table.header,
          delimiter: delimiterOf(table.syntax),
          skippedRows: table.skippedRows,
          hasTitles: table.titles.length > 0,
        }
      : undefined;
  }

  /** Rows under a later header are skipped only if they are the first part's own, such as its units. */
  private async openUnderHeader(
    index: number,
    header: Header,
    { skippedRows, hasTitles }: FirstPart,
  ): Promise<Table | undefined> {
    for (const skipLines of new Set([this.dialect.skipLines ?? 0, 0])) {
      const table = await this.openWith(index, { skipLines });
      // Where the table has no title, lines above a later header are its rows.
      const hasHeader = sharesNames(table.header, header) && (hasTitles || table.titles.length === 0);
      if (hasHeader && table.skippedRows.every(({ record }, at) => record.bytes === skippedRows[at]?.record.bytes))
        return table;
      table.close();
      if (hasHeader) return this.openWith(index, { skipLines, skipRowsAfterHeader: 0 });
    }
    return undefined;
  }

  /** The caller must close the table. */
  async open(index: number): Promise<Table> {
    if (index === 0) return this.openWith(0, {});
    this.first ??= this.readFirst();
    const first = await this.first;
    if (!first) return this.openWith(index, {});
    const { header, delimiter } = first;
    const table =
      (header && (await this.openUnderHeader(index, header, first))) ??
      (await this.openWith(index, { header: false, skipLines: 0, skipRowsAfterHeader: 0, delimiter }));
    table.isLaterPart = true;
    table.firstHeader = header;
    if (table.unreadable?.kind === "empty") table.takeAsRows();
    return table;
  }
}

/** One of the parts, with the others that it shares its keys with. */
export interface TablePart {
  readonly parts: Parts;
  readonly index: number;
}
