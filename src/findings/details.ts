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
  /** Undefined for a finding that has no source line. */
  excerpt(): Excerpt | undefined;
  /** The cells of the finding's row, if it has one that is small enough to show. */
  cells(): string[] | undefined;
}

export interface FileDetails {
  readonly header: readonly string[];
  /** How the file was read, where that was not plain: "gzip", "header on line 3". */
  readonly remarks: readonly string[];
  /** The exact number of cells with an error, by column name. */
  readonly failingCells: ReadonlyMap<string, number>;
}

/** Like a WeakMap, which makes garbage collection crawl once it has a million keys. JSON and spreads skip the property. */
class Attachment<Owner extends object, Value> {
  private readonly key = Symbol("details");

  set(owner: Owner, value: Value): void {
    Object.defineProperty(owner, this.key, { value });
  }

  get(owner: Owner): Value | undefined {
    return (owner as Record<symbol, Value>)[this.key];
  }
}

export const findingDetails = new Attachment<Finding, FindingDetails>();
export const fileDetails = new Attachment<FileReport, FileDetails>();
