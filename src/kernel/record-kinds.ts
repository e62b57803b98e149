// What the kernel finds a record to be. Both compilers read this file.

// Those below BLANK count as data rows.
export const REGULAR = 0;
export const WRONG_LENGTH = 1;
export const BAD_QUOTE = 2;
export const UNCLOSED_QUOTE = 3;
export const BLANK = 4;
export const COMMENTED = 5;
export const OVERSIZED = 6;

/** A record with more cells than this is oversized. */
export const MAX_COLUMNS = 65536;
