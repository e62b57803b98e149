import type { Code } from "../findings/codes.js";
import { GIB, KIB, MIB } from "../platform/sizes.js";
import type { Dialect } from "../schema/dialect.js";
import type { Instant } from "../types/calendar.js";
import type { Progress } from "./public-options.js";

/** A finding as a baseline knows it. */
export interface BaselineQuery {
  readonly code: Code;
  readonly column: string | undefined;
  /** Tells it from others of its code and column. */
  readonly identity: string;
  /** It is looked for among the stored entries, but an update does not record it. */
  readonly isStoredOnly?: boolean;
  /** It is about the file or its header, and not a row. */
  readonly isOfFile?: boolean;
  /** It stands for this many places, and takes as many from its entry. */
  readonly places?: number | undefined;
}

/** Says whether a baseline covers one more finding. */
export type BaselineLookup = (query: BaselineQuery) => boolean;

/** How one file is checked, with every default filled in. */
export interface Settings {
  readonly strict: boolean;
  readonly maxFindings: number;
  readonly failFast: boolean;
  /** One day for the whole run, even across midnight. */
  readonly today: Instant;
  /** Overrides the schema's. */
  readonly dialect: Dialect;
  /** Undefined leaves the number to the machine and the file's size. */
  readonly threads?: number | undefined;
  readonly memoryLimit: number;
  readonly maxRecordSize: number;
  readonly blockSize: number;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Gives a fresh baseline for each pass over the file. */
  readonly baseline?: (() => BaselineLookup) | undefined;
  /** csvcheck is the program, and no library in another, so it may tune the runtime. */
  readonly ownsProcess?: boolean;
  /** Judge every cell in TypeScript, with no screens: the path that the fast one is tested against. */
  readonly plain?: boolean;
  /** Guess the start of every range as a worker would, even on one thread. For testing the guesses. */
  readonly guessRanges?: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  strict: false,
  maxFindings: 10,
  failFast: false,
  today: { seconds: 0, fraction: "" },
  dialect: {},
  memoryLimit: GIB,
  maxRecordSize: 64 * MIB,
  // What JavaScript makes of a block's rows should die young. See also `longBlockSize`.
  blockSize: 120 * KIB,
};

export const MIN_BLOCK_SIZE = 16;
/** A cell must fit in a JavaScript string, which ends just short of 512 MiB. */
export const MAX_RECORD_SIZE = 500 * MIB;
/** A range is the unit that threads share out and that results are merged in. */
export const BLOCKS_PER_RANGE = 16;
