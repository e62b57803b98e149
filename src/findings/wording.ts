import type { Hint } from "./remedy.js";

/** The words of one finding. */
export interface Wording {
  readonly message: string;
  readonly hint?: Hint | undefined;
  /** What all the findings of its cause have in common. The message serves where this is absent. */
  readonly headline?: string;
  /** Its cause is not to be folded together with others of its code. */
  readonly standsAlone?: boolean;
  /** The words beside the caret. */
  readonly label?: string;
}
