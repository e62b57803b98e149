// The variants of the operations on vectors. Both compilers read this file.

// A comparison holds for a set of these.
export const BELOW = 1;
export const EQUAL = 2;
export const ABOVE = 4;

export const YEAR_OF = 0;
export const MONTH_OF = 1;
export const DAY_OF = 2;
export const WEEKDAY_OF = 3;
export const DAYS_SINCE_1970 = 4;

// How a group's rows are totalled.
export const SUM = 0;
export const LEAST = 1;
export const GREATEST = 2;

/** A number with more decimals is left to the exact path, which keeps all work far from its limit on digits. */
export const MAX_DECIMALS = 100;
/** Room for a number as text. */
export const SPELT_BYTES = 32;
