// What fixing needs of a file. Where its drafts are kept, and what else reads it, is the caller's business.

import { openSource } from "../check-file.js";
import type { CheckedTable } from "../checks/checked-table.js";
import type { Outcome } from "../engine/outcome.js";
import type { Settings } from "../engine/settings.js";
import type { DetailedFile } from "../explain/details.js";
import type { TablePart } from "../read/parts.js";
import type { ByteSource } from "../read/sources/origin.js";
import type { Table } from "../read/table.js";
import type { Schema } from "../schema/schema.js";

/** The file under one of its schemas. */
export interface View {
  readonly schema: Schema;
  readonly settings: Settings;
  /** Otherwise none of its findings is fixed, though no fix may add to them. */
  readonly isInRun: boolean;
  /** The latest draft, or else the file. */
  source(): ByteSource | TablePart;
}

/** A finished check. Its table is closed, so only what is known of the file's top can be asked of it. */
export interface Checked {
  readonly report: DetailedFile;
  /** Both are absent if the check failed. */
  readonly file?: CheckedTable | undefined;
  readonly outcome?: Outcome | undefined;
}

/** What fixes are planned from and made by. */
export interface Subject {
  readonly view: View;
  readonly file: CheckedTable;
  readonly outcome: Outcome;
  /** The file under each of its schemas, this one too. */
  readonly all: readonly CheckedTable[];
}

/** The bytes are valid only during the call. */
export type Sink = (bytes: Uint8Array) => void;

export interface Target {
  readonly views: readonly View[];
  /** One for each view. */
  check(): Promise<Checked[]>;
  /** Checks the other files whose findings may depend on this one: on how it is read, or on its rows too. */
  checkOthers(areRowsChanged: boolean): Promise<Checked[]>;
  /** Makes a new draft, which is read from then on. */
  write(fill: (sink: Sink) => Promise<void>): Promise<void>;
  /** Accepts the latest draft. */
  keep(): void;
  /** Goes back to the draft that was last accepted, or to the file. */
  undo(): void;
}

/** A fix cannot be made without harm. Its message says why. */
export class Refused extends Error {}

export async function withTable<Result>(
  view: View,
  task: (table: Table, source: ByteSource | TablePart) => Promise<Result>,
): Promise<Result> {
  const source = view.source();
  const table = await openSource(source, view.schema, view.settings);
  try {
    return await task(table, source);
  } finally {
    table.close();
  }
}
