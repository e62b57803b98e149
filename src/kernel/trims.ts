// Which padding a field loses when its records are copied. Both compilers read this file.

export const TRIM_NEVER = 0;
export const TRIM_ALWAYS = 1;
/** Spaces around an unquoted cell are part of its value. */
export const TRIM_AROUND_QUOTES = 2;
