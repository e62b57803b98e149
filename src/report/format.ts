import type { DetailedReport } from "../explain/details.js";

export interface FormatOptions {
  /** Colour the text and compact formats with terminal escapes. */
  readonly color?: boolean;
  /** The columns that source lines are trimmed to fit. */
  readonly width?: number;
  /** Leave warnings and valid files out of the text and compact formats. */
  readonly quiet?: boolean;
  /** List every file in the text format, however many there are. */
  readonly verbose?: boolean;
  /** The repository's folder. The github, gitlab and sarif formats give paths from it. */
  readonly root?: string;
}

/** Yields a report piece by piece, each to be followed by a line end. */
export type Format = (report: DetailedReport, options: FormatOptions) => Iterable<string>;
