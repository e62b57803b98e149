/** A copy of one record that outlives its block. Findings in the same record share it. */
export interface RawRecord {
  /** One character for each byte. */
  readonly bytes: string;
  /** Where each cell ends. The next starts a delimiter later. */
  readonly ends: readonly number[];
  /** Its line end is a CR with no LF. */
  readonly endsInLoneCr: boolean;
}
