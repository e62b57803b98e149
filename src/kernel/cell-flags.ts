// What screens leave on a cell. Both compilers read this file.

// A cell with none of the first four has passed.
export const MISSING = 1;
export const UNSURE = 2;
export const PADDED = 4;
export const FAILED = 8;
/** The cell's span is ASCII and is its value, letter for letter. */
export const VERBATIM = 16;
/** A screen has shown the cell to be out of range, and otherwise valid. */
export const BEYOND_BOUND = 32;
/** A screen has shown the cell not to be of its type. */
export const OTHER_TYPE = 64;
/** In a vector of true and false. */
export const TRUE = 128;
