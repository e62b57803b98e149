// What checking one range of a file yields. Lines and rows in it count from 0 at the range's start.

import { CODE_NAMES, type Code } from "../findings/codes.js";
import type { KeyRun } from "../kernel/key-emitter.js";
import { MAX_COLUMNS } from "../kernel/record-kinds.js";
import type { Block } from "../read/scan/block.js";
import type { Oversize } from "../read/scan/block-reader.js";
import type { RawRecord } from "../read/scan/raw-record.js";

/** A finding before it has been worded. */
export interface Fault {
  /** The line that its record starts on. */
  readonly line: number;
  readonly row: number;
  readonly record: RawRecord;
  /** For a repeated key, the line that it was first seen on. */
  readonly firstLine?: number;
}

/** One check on one field. */
export interface Cause {
  readonly code: Code;
  /** NONE for a whole row. */
  readonly field: number;
  /** The index of the rule or key check, or NONE. */
  readonly check: number;
}

export interface Bucket extends Cause {
  count: number;
  readonly faults: Fault[];
  /** The line of every fault, kept or not, when rows are to be split. */
  readonly lines: number[];
}

/** What is known of a field as a whole. */
export interface FieldFacts {
  failing: number;
  clues: number;
  hasValue: boolean;
  witnessed: boolean;
}

export interface RangeResult {
  readonly start: number;
  readonly end: number;
  readonly lines: number;
  readonly rows: number;
  readonly finished: boolean;
  readonly oversize: Oversize | undefined;
  readonly buckets: readonly Bucket[];
  readonly facts: ReadonlyMap<number, FieldFacts>;
  /** The first line without the trailing delimiter that every row was taken to have. */
  readonly untrailedLine: number | undefined;
  /** One for each key set. */
  readonly keyRuns: readonly KeyRun[];
}

export const NONE = -1;

export function causeId(code: Code, field: number, check: number): number {
  return CODE_NAMES.indexOf(code) + CODE_NAMES.length * (field + 1 + (MAX_COLUMNS + 1) * (check + 1));
}

export function factsOf(facts: Map<number, FieldFacts>, field: number): FieldFacts {
  const found = facts.get(field) ?? { failing: 0, clues: 0, hasValue: false, witnessed: false };
  facts.set(field, found);
  return found;
}

/** Counts every fault, and copies the record only for those that may be shown. */
export class Tally {
  readonly buckets = new Map<number, Bucket>();
  readonly facts = new Map<number, FieldFacts>();
  untrailedLine: number | undefined;
  kept = 0;

  constructor(
    private readonly keep: number,
    private readonly listLines: boolean,
  ) {}

  bucket(code: Code, field = NONE, check = NONE): Bucket {
    const id = causeId(code, field, check);
    let bucket = this.buckets.get(id);
    if (!bucket) {
      bucket = { code, field, check, count: 0, faults: [], lines: [] };
      this.buckets.set(id, bucket);
    }
    return bucket;
  }

  /** As `note`, by index into a cell table. Most faults are only counted, and never need their record. */
  noteCell(bucket: Bucket, block: Block, index: number): void {
    if (bucket.count >= this.keep && !this.listLines) bucket.count++;
    else this.note(bucket, block, block.regularRecord(index));
  }

  note(bucket: Bucket, block: Block, record: number): void {
    if (this.listLines) bucket.lines.push(block.line(record));
    if (bucket.count++ >= this.keep) return;
    bucket.faults.push({ line: block.line(record), row: block.row(record), record: block.copy(record) });
    this.kept++;
  }
}
