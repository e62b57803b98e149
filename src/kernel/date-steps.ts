// The steps by which the kernel reads a date. Both compilers read this file.

/** A step is its kind, its part, its fewest and most digits, their range or a table of names, and the byte after it. */
export const STEP_SIZE = 12;
export const STEP_PART = 1;
export const STEP_FEWEST = 2;
export const STEP_MOST = 3;
export const STEP_LOW = 4;
export const STEP_HIGH = 6;
export const STEP_NAMES = 4;
/** For the end of an ISO time: whether it must have seconds, and whether a zone. */
export const STEP_NEEDS = 2;
/** Two spellings of that byte, and 1 if there is one. */
export const STEP_THEN = 8;

export const TWO_DIGITS = 0;
export const DIGITS = 1;
export const NOTHING = 2;
export const SPACES = 3;
export const NAME = 4;
export const AM_OR_PM = 5;
export const OFFSET = 6;
export const UTC = 7;
export const PADDED_DAY = 8;
export const ISO_TAIL = 9;
export const FOUR_DIGITS = 10;

// Where each part is kept, in bytes.
export const YEAR = 0;
export const MONTH = 4;
export const DAY = 8;
export const HOUR = 12;
export const MINUTE = 16;
export const SECOND = 20;
export const FRACTION = 24;
export const SHORT_YEAR = 28;
export const DAY_OF_YEAR = 32;
export const WEEKDAY = 36;
export const HALF = 40;
export const ZONE = 44;
export const FRACTION_DIGITS = 48;
export const UNUSED = 52;

/** A table of names has 16 words of three letters, then 16 bytes for each name: its letters, and last these three. */
export const NAME_ENTRIES = 64;
export const NAME_SHORTEST = 13;
export const NAME_LONGEST = 14;
export const NAME_VALUE = 15;

// What a value takes from the parts.
export const HAS_DAY = 1;
export const HAS_TIME = 2;
