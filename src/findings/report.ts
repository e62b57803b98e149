import type { Code, Severity } from "./codes.js";

/** What `--fix` would do about a finding. */
export interface Fix {
  /** False if it takes `--unsafe-fixes`. */
  safe: boolean;
  description: string;
  /** What the cell would hold. */
  value?: string;
}

export interface Finding {
  code: Code;
  severity: Severity;
  /** The physical line where the cell starts, from 1. */
  line?: number;
  /** The character on that line, in code points from 1. */
  char?: number;
  /** The data row, from 1. */
  row?: number;
  /** The cell's position in its row, from 1. */
  field?: number;
  /** The schema's name for the column, else the file's. */
  column?: string;
  value?: string;
  message: string;
  hint?: string;
  fix?: Fix;
}

/** The exact count of one kind of finding, however many of them were kept. */
export interface Total {
  code: Code;
  column?: string;
  severity: Severity;
  count: number;
}

interface DetectedDialect {
  delimiter: string;
  quote: string;
  encoding: string;
  headerLine?: number;
}

export interface FileReport {
  path: string;
  /** Null when only the file's structure was checked. */
  schema: string | null;
  valid: boolean;
  /** False when part of the file could not be read, or the check stopped early. */
  complete: boolean;
  rows: number;
  /** Rows whose cells were not checked, where there are any that can be counted. */
  uncheckedRows?: number;
  errors: number;
  warnings: number;
  /** Findings that a baseline excused. */
  baselined?: number;
  /** Findings that `--fix` mended. The rest of the report is about the file as it is now. */
  fixed?: number;
  /** Why `--fix` left the file, or some of its findings, alone. */
  notFixed?: string;
  /** Why the file could not be checked. */
  failure?: string;
  dialect?: DetectedDialect;
  findings: Finding[];
  totals: Total[];
}

export interface Skipped {
  path: string;
  reason: string;
}

export interface Report {
  version: 1;
  valid: boolean;
  files: FileReport[];
  skipped?: Skipped[];
}

export function reportOf(files: FileReport[], skipped: Skipped[] = []): Report {
  return { version: 1, valid: files.every((file) => file.valid), files, ...(skipped.length > 0 && { skipped }) };
}

export function failedReport(path: string, schema: string | null, failure: string): FileReport {
  const counts = { rows: 0, errors: 0, warnings: 0 };
  return { path, schema, valid: false, complete: false, ...counts, failure, findings: [], totals: [] };
}
