import type { Model } from "../schema/model.js";
import { headerNamesOf, type Match } from "./detect/header-names.js";
import { commonest } from "./detect/sample.js";
import type { RowShape } from "./scan/block-reader.js";
import { RecordReader } from "./scan/record-reader.js";
import { COMMON_CODE_PAGES, decodeAs } from "./sources/code-pages.js";
import type { Table } from "./table.js";

/** Where a schema's columns are in one file. */
export interface Binding extends Match {
  /** The number of cells in the header, or in a row when there is no header. */
  readonly width: number;
  /** Header cells with no name that no column claims. */
  readonly unnamed: readonly number[];
  /** The width without unnamed cells at the end. */
  readonly named: number;
  /** The code page in which a header that is not UTF-8 matches the schema. */
  readonly codePage?: string;
}

/** With no header, the first rows show whether the file has the optional columns at the schema's end. */
function widthByRows({ firstRows, dialect }: Table, { columns }: Model): number {
  const widths = firstRows.map(({ cells }) => cells);
  const usual = dialect.shortRows ? Math.max(0, ...widths) : commonest(widths);
  if (columns.length === 0) return usual || 1;
  const least = Math.max(columns.findLastIndex((column) => !column.optional) + 1, 1);
  if (!dialect.shortRows) return usual >= least && usual < columns.length ? usual : columns.length;
  // A later row may be longer, so a column is left out only where its absent cells would be errors.
  const lacking = columns.findIndex(({ nullable }, index) => index >= Math.max(usual, least) && !nullable);
  return lacking < 0 ? columns.length : lacking;
}

function bindByPosition(table: Table, model: Model): Binding {
  const { columns } = model;
  const width = widthByRows(table, model);
  const fields = columns.map((_, index) => (index < width ? index : -1));
  return {
    fields,
    repeats: new Map(),
    otherCases: new Map(),
    count: Math.min(width, columns.length),
    width,
    unnamed: [],
    named: width,
  };
}

export function bind(table: Table, model: Model): Binding {
  const header = table.namingHeader;
  if (table.unreadable) return { ...headerNamesOf(model.columns).match([]), width: 1, unnamed: [], named: 1 };
  if (!header) return bindByPosition(table, model);
  const names = headerNamesOf(model.columns);
  let match: Match & { codePage?: string } = names.match(header.names);
  // A header in the wrong code page is one cause: it gets `encoding`, and its columns are still found.
  if (match.count < model.columns.length && header.names.some((name) => name.includes("\ufffd"))) {
    const reader = new RecordReader(table.syntax);
    for (const codePage of COMMON_CODE_PAGES) {
      const decoded = header.names.map((_, field) =>
        reader.unwrap(decodeAs(reader.bytes(header.record, field), codePage)),
      );
      const other = names.match(decoded);
      if (other.count > match.count) match = { ...other, codePage };
    }
  }
  const claimed = new Set(match.fields);
  const isUnnamed = (name: string, field: number): boolean => name.trim() === "" && !claimed.has(field);
  const unnamed = header.names.flatMap((name, field) => (isUnnamed(name, field) ? [field] : []));
  const named = header.names.findLastIndex((name, field) => !isUnnamed(name, field)) + 1;
  return { ...match, width: header.names.length, unnamed, named: Math.max(named, 1) };
}

/** With `mayTrail`, first rows that all end in the same empty cells are taken to show how every row ends. */
export function shapeOf({ firstRows, dialect }: Table, { width, named }: Binding, mayTrail: boolean): RowShape {
  const { skipFooterRows: footerRows = 0, shortRows = false } = dialect;
  const isPlain = !mayTrail || firstRows.some(({ cells }) => cells === width);
  const cells = isPlain
    ? 0
    : commonest(
        firstRows.filter((row) => row.cells > width && row.emptyAtEnd >= row.cells - width).map((row) => row.cells),
      );
  const trails =
    cells > 0 &&
    firstRows.filter((row) => row.cells === cells && row.emptyAtEnd >= cells - width).length * 2 >= firstRows.length;
  return trails
    ? { minCells: cells, maxCells: cells, emptyFrom: width, footerRows, shortRows }
    : { minCells: named, maxCells: width, emptyFrom: width, footerRows, shortRows };
}

/** Takes in a row whether or not it has the others' trailing delimiter, for readers that only want its values. */
export function lenientShapeOf(table: Table, binding: Binding): RowShape {
  return { ...shapeOf(table, binding, true), minCells: binding.named };
}
