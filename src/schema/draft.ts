// A schema that has been inferred, before it is written in any language.

import type { Patch } from "../types/contract.js";
import type { Dialect } from "./dialect.js";
import type { Style } from "./style.js";

export interface DraftColumn {
  readonly name: string;
  /** Its type, and how its values are spelt. */
  readonly options: Patch & { readonly type: string };
  readonly nullable: boolean;
  /** Absent when only the empty cell is missing. */
  readonly missingValues: readonly string[] | undefined;
  readonly optional: boolean;
  constraints: Record<string, unknown>;
}

export interface Draft {
  readonly columns: readonly DraftColumn[];
  readonly dialect: Dialect;
  readonly style?: Style;
  /** Constraints were asked for, so a language that has to be told of required cells says which they are. */
  readonly isConstrained: boolean;
  /** Some file has data outside these columns. */
  readonly hasOtherColumns: boolean;
  /** Every file has them in this order. */
  readonly isInOrder: boolean;
}
