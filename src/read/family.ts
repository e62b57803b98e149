import type { Table } from "./table.js";

/** Files that share their keys: the parts of one table, or the files of one schema. */
export interface Family {
  readonly paths: readonly string[];
  /** The caller must close the table. */
  open(index: number): Promise<Table>;
}

export interface FamilyMember {
  readonly parts: Family;
  readonly index: number;
}
