import type { Code, Level } from "../findings/codes.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import { RecordReader } from "../read/scan/record-reader.js";
import type { Table } from "../read/table.js";
import type { ColumnSpec, Model } from "../schema/model.js";
import type { Schema } from "../schema/schema.js";
import { levelOf } from "./levels.js";
import type { Plan } from "./plan.js";
import type { Settings } from "./settings.js";
import { type Cause, NONE } from "./tally.js";

/** One file with its schema and plan. It answers what a cause is about. */
export class Subject {
  readonly model: Model;
  readonly reader: RecordReader;
  private columnsByField: Map<number, number> | undefined;

  constructor(
    readonly table: Table,
    readonly schema: Schema,
    readonly plan: Plan,
    readonly settings: Settings,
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
    return this.model.columns[this.columnAt(field)]?.name ?? this.table.header?.names[field];
  }

  /** The columns that a cause reads. Its findings sit on the first. */
  columnsOf({ code, field, check }: Cause): readonly number[] {
    if (check === NONE) return [this.columnAt(field)];
    const isKey = code === "unique" || code === "foreign-key";
    return (
      (isKey ? this.plan.keySets[this.plan.keyChecks[check]?.set ?? NONE] : this.schema.rules[check]?.columns) ?? []
    );
  }

  specOf(cause: Cause): ColumnSpec | undefined {
    return this.model.columns[this.columnsOf(cause)[0] ?? NONE];
  }

  nameOf(cause: Cause): string | undefined {
    return this.specOf(cause)?.name ?? this.nameAt(cause.field);
  }

  level(code: Code, column?: ColumnSpec, check = NONE): Level {
    return levelOf(
      this.model,
      this.settings.strict,
      code,
      column,
      code === "rule" ? this.model.rules[check] : undefined,
    );
  }

  /** A cell's value as its column sees it. */
  valueAt(record: RawRecord, field: number): string {
    const isText = this.schema.columns[this.columnAt(field)]?.isText ?? true;
    return field === NONE ? "" : this.reader.value(record, field, this.plan.keepSpaces && isText);
  }

  valuesOf(record: RawRecord, columns: readonly number[]): string[] {
    return columns.map((column) => this.valueAt(record, this.plan.binding.fields[column] ?? NONE));
  }
}
