// The kernel's memory map. Both compilers read this file, so it holds plain integers only.

/** A scan stops before it fills these tables, however large its input is. */
export const SEPARATOR_CAPACITY = 1 << 20;
export const RECORD_CAPACITY = 1 << 15;
/** Vector loads and unrolled stores may run this far past the end of any table or input. */
export const SLACK = 1024;
const MAX_MARK_BYTES = 64;

const SEPARATOR_TABLE = SEPARATOR_CAPACITY * 4 + SLACK;
const RECORD_TABLE = RECORD_CAPACITY * 4 + SLACK;

// The bytes below 1024 stay zero: an automaton that meets something new ends up there.

/** Results of a call, beside its return value. */
export const STRAY_COUNT = 1024;
export const ODD_COUNT = STRAY_COUNT + 4;
export const OVERFLOWED = ODD_COUNT + 4;
export const HIT_COUNT = OVERFLOWED + 4;
/** The cells of the shortest short row, or MAX_COLUMNS if there is none. */
export const FEWEST_CELLS = HIT_COUNT + 4;
/** How much a call has written, when it returns how far it has read. */
export const WRITTEN = FEWEST_CELLS + 4;

/** The parts of the date that is being read, a word each. */
export const DATE_PARTS = 1152;
/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = 1280;
export const EXACT_POWERS = 23;

/** Values that a hot loop needs. V8 rebuilds constants and pure results on every turn, but not what was loaded. */
export const LOOP_VALUES = 1536;

/** Sixteen bytes of ones, then sixteen of zeros. */
export const PREFIX_MASKS = 1920;

export const DELIMITER = 2048;
export const COMMENT = DELIMITER + MAX_MARK_BYTES;
/** For each byte value: PAD, QUOTE or 0. */
export const BYTE_CLASS = COMMENT + MAX_MARK_BYTES;
export const PAD = 1;
export const QUOTE = 2;
/** For each byte value: 1 if white space or an invisible character may start with it. */
export const HIDDEN_STARTS = BYTE_CLASS + 256;

/** The address of each delimiter and line end outside quotes. A cell lies between two neighbours. */
export const SEPARATORS = 4096;
/** For each unquoted cell that holds a quote, the index of the separator that ends it. */
export const STRAYS = SEPARATORS + SEPARATOR_TABLE;
/** For each record: the separator before it, the separator that ends it, and the lines and data rows above it. */
export const RECORD_FIRST = STRAYS + SEPARATOR_TABLE;
export const RECORD_LAST = RECORD_FIRST + RECORD_TABLE;
export const RECORD_LINE = RECORD_LAST + RECORD_TABLE;
export const RECORD_ROW = RECORD_LINE + RECORD_TABLE;
export const RECORD_KIND = RECORD_ROW + RECORD_TABLE;
/** For each regular record: the offset of its first separator within SEPARATORS, and its index as a record. */
export const REGULAR_FIRST = RECORD_KIND + RECORD_TABLE;
export const REGULAR_RECORD = REGULAR_FIRST + RECORD_TABLE;
/** The index of every record that is not regular. */
export const ODD_RECORDS = REGULAR_RECORD + RECORD_TABLE;
/** The output of `listFlagged`, and scratch space for screens. */
export const FLAGGED = ODD_RECORDS + RECORD_TABLE;

/** A cell table holds one column of a block: a flag byte for each regular record, then a start and an end for each. */
export const CELL_SPANS = RECORD_CAPACITY + SLACK;
export const CELL_TABLE = CELL_SPANS + RECORD_TABLE * 2;
/**
 * A vector is a cell table of values. Text has its spans. A number has a double in their place, which is its digits
 * without the point, and further on the most that this can be off by and its number of decimals.
 */
export const VECTOR_DETAILS = CELL_SPANS + RECORD_TABLE * 2;
export const VECTOR = VECTOR_DETAILS + RECORD_TABLE * 2;
export const SPARE_CELLS = FLAGGED + RECORD_TABLE;
export const HEAP = SPARE_CELLS + CELL_TABLE;

/**
 * A date layout: for each of 32 positions a lowest byte, how far above it others may be, and one more. Then, for each
 * half of those, where the digits of YYYYmmddHHMMSS stand in it, units before tens. Last, what each pair is if it is absent.
 */
export const LAYOUT_WIDTH = 32;
export const LAYOUT_DIGITS = LAYOUT_WIDTH * 3;
export const LAYOUT_LEAST = LAYOUT_DIGITS + 32;
export const TAIL_FRACTION = 1;
export const TAIL_ZONE = 2;
export const TAIL_NEEDS_ZONE = 4;

/** An automaton's rows have a word for each byte or class of characters. A state's last word is its answer. */
export const ROW_BYTES = 1024;
export const ANSWER = ROW_BYTES - 4;
export const MATCHES = 1;
export const DOES_NOT_MATCH = 2;
export const CANNOT_TELL = 3;

/** A code page's table has a word for each byte, then for each pair: up to 3 bytes of UTF-8, and their number on top. */
export const PAIRS = 1024;
export const LEADS_PAIR = -1;

/** The slots for the hashes of a header's names. */
export const NAME_SLOTS = 1 << 13;

/** A key entry is a hash, a line and a length, 4 bytes each, then the key's bytes. */
export const ENTRY_HEADER = 12;
export const PARTITIONS = 256;
/** A key in the table takes its first line as a float, its length, and its bytes. */
export const STORED_HEADER = 12;

// What `absorb` does with each entry.
export const FIND_REPEATS = 0;
export const REMEMBER = 1;
export const FIND_ABSENT = 2;
export const FIND_PRESENT = 3;
/** A hit is three doubles: its line, the line of the key that it met, and where its entry starts. */
export const HIT_SIZE = 24;

/**
 * A group entry starts as a key entry does, with its key's length for a line. Its totals follow, then its key, then the
 * value on which its rows must agree. A total is a number as a vector holds it, with its flags in the last byte.
 */
export const TOTAL_SIZE = 16;
/** A bit of the key's length: the kernel cannot vouch for the group. */
export const IS_SUSPECT = 1 << 30;
/** Groups are marked as suspect by this many bits of their hash. */
export const SUSPECT_BITS = 22;
