// What the readable formats show beyond the JSON report. It is plain data, so a copy prints as the original does.
import type { Hint } from "../findings/remedy.js";

import type { FileReport, Finding, Report } from "../findings/report.js";
import type { Syntax } from "../kernel/syntax.js";
import type { RawRecord } from "../read/scan/raw-record.js";

/** What the findings of one cause have in common. They share this object. */
export interface CauseDetails {
  readonly headline: string;
  readonly count: number;
  readonly standsAlone?: boolean | undefined;
  /** The schema author's own message. */
  readonly note?: string;
}

interface Replacement {
  /** Set for a whole row, which starts so many lines above its finding. A cell starts where its finding does. */
  readonly linesAbove?: number;
  readonly old: string;
  readonly text: string;
}

export interface FindingDetails {
  readonly cause: CauseDetails;
  /** The words beside the caret. */
  readonly label: string;
  /** Absent for a finding that has no source line. */
  readonly record: RawRecord | undefined;
  /** What the finding's `hint` was worded from. */
  readonly hint: Hint | undefined;
  /** The one value that the cell can mean, even in a file that `--fix` would leave alone. */
  readonly corrected?: string | undefined;
  /** The finding's fix, if that replaces one stretch of text. */
  readonly replacement?: Replacement | undefined;
}

export interface FileDetails {
  readonly header: readonly string[];
  /** How the file was read, where that was not plain: "gzip", "header on line 3". */
  readonly remarks: readonly string[];
  /** The exact number of cells with an error, by column name. */
  readonly failingCells: ReadonlyMap<string, number>;
  readonly syntax: Syntax;
  readonly findings: ReadonlyMap<Finding, FindingDetails>;
}

export interface DetailedFile extends FileReport {
  /** Absent once a report has been through JSON. */
  readonly details?: FileDetails | undefined;
}

export interface DetailedReport extends Report {
  files: DetailedFile[];
}
