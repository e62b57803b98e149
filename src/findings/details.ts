// What the readable formats show beyond the JSON report. It is kept beside the report, out of its stable shape.
import type { FileReport, Finding } from "./report.js";

/** A source line cut around a cell. */
export interface Excerpt {
  readonly before: string;
  readonly cell: string;
  readonly after: string;
}

/** What the findings of one check have in common. They share this object. */
export interface CauseDetails {
  readonly headline: string;
  readonly count: number;
  /** The schema author's own message. */
  readonly note?: string;
}

export interface FindingDetails {
  readonly cause: CauseDetails;
  /** The words beside the caret. */
  readonly label: string;
  readonly excerpt?: Excerpt;
  /** The cells of the finding's row. */
  readonly cells?: () => string[];
}

export interface FileDetails {
  readonly header: readonly string[];
  /** How the file was read, where that was not plain: "gzip", "header on line 3". */
  readonly remarks: readonly string[];
  /** The exact number of cells with an error, by column name. */
  readonly failingCells: ReadonlyMap<string, number>;
}

export const findingDetails = new WeakMap<Finding, FindingDetails>();
export const fileDetails = new WeakMap<FileReport, FileDetails>();
