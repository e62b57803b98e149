import type { Code, Severity } from "./codes.js";

/** The words of one finding. */
export interface Wording {
  readonly message: string;
  readonly hint?: string | undefined;
  /** What all the findings of its cause have in common. The message serves where this is absent. */
  readonly headline?: string;
  /** The words beside the caret. */
  readonly label?: string;
}

/** A finding about the file or its header. There are few, so each is worded as it is found. */
export interface Notice extends Wording {
  readonly code: Code;
  readonly line?: number | undefined;
  /** The header cell that it points at, from 0. */
  readonly field?: number | undefined;
  /** The index of the schema's column that it is about. */
  readonly column?: number | undefined;
  /** Takes the place of the code's level. */
  readonly severity?: Severity | undefined;
}
