import type { FamilyMember } from "../read/family.js";
import type { TablePart } from "../read/parts.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import { RecordReader } from "../read/scan/record-reader.js";
import type { Table } from "../read/table.js";
import type { ColumnSpec, Model } from "../schema/model.js";
import type { Schema } from "../schema/schema.js";
import { type Cause, NONE } from "./faults.js";
import type { Plan } from "./plan.js";

/** An open table with the schema and the plan that it is checked by. */
export class CheckedTable {
  readonly model: Model;
  readonly reader: RecordReader;
  private names: string[] | undefined;
  private columnsByField: Map<number, number> | undefined;

  constructor(
    readonly table: Table,
    readonly schema: Schema,
    readonly plan: Plan,
    /** Set when the table is stored in several files. */
    readonly part: TablePart | undefined,
    /** Set when all the files of its schema are known. */
    readonly peers: FamilyMember | undefined,
  ) {
    this.model = schema.model;
    this.reader = new RecordReader(table.syntax, table.input.encoding !== "utf-8");
  }

  /** The index of the schema's column in a field, or NONE. */
  columnAt(field: number): number {
    this.columnsByField ??= new Map(this.plan.binding.fields.map((each, column) => [each, column]));
    return field === NONE ? NONE : (this.columnsByField.get(field) ?? NONE);
  }

  /** The schema's name for a field, else the file's. */
  nameAt(field: number): string | undefined {
    return this.model.columns[this.columnAt(field)]?.name ?? this.table.namingHeader?.names[field];
  }

  /** A name for every field. */
  get headerNames(): readonly string[] {
    this.names ??= Array.from(
      { length: this.plan.binding.width },
      (_, field) => this.nameAt(field) ?? `field ${field + 1}`,
    );
    return this.names;
  }

  /** The column that a cause's findings count against. */
  specOf({ columns, field }: Cause): ColumnSpec | undefined {
    return this.model.columns[columns ? (columns[0] ?? NONE) : this.columnAt(field)];
  }

  nameOf(cause: Cause): string | undefined {
    return this.specOf(cause)?.name ?? this.nameAt(cause.field);
  }

  /** A cell's value as its column sees it. */
  valueAt(record: RawRecord, field: number): string {
    const isText = this.schema.columns[this.columnAt(field)]?.isText ?? true;
    return field === NONE ? "" : this.reader.value(record, field, this.plan.keepSpaces && isText);
  }

  /** The same as it was judged, which differs only if it has bad bytes. */
  judgedValueAt(record: RawRecord, field: number): string {
    const isText = this.schema.columns[this.columnAt(field)]?.isText ?? true;
    return this.reader.judgedValue(record, field, this.plan.keepSpaces && isText);
  }

  valuesOf(record: RawRecord, columns: readonly number[]): string[] {
    return columns.map((column) => this.valueAt(record, this.plan.binding.fields[column] ?? NONE));
  }
}
