export type Severity = "error" | "warning";
export type Level = Severity | "off";

export interface CodeEntry {
  readonly level: Level;
  /** What is wrong, as a heading. */
  readonly summary: string;
  /** The usual way to mend it. */
  readonly fix: string;
  /** Part of the file was not checked, so the finding can be neither lowered nor baselined. */
  readonly unread?: true;
}

const error = (summary: string, fix: string): CodeEntry => ({ level: "error", summary, fix });
const unread = (summary: string, fix: string): CodeEntry => ({ level: "error", summary, fix, unread: true });
const warning = (summary: string, fix: string): CodeEntry => ({ level: "warning", summary, fix });
const off = (summary: string, fix: string): CodeEntry => ({ level: "off", summary, fix });

export const CODES = {
  "empty-file": error("the file holds no table", "Export the file again, with at least its header."),
  "not-csv": unread("the file is not CSV", "Save or download the table as CSV."),
  encoding: error("some bytes are not text in the file's encoding", "Declare the encoding, or save as UTF-8."),
  delimiter: unread("the file uses another delimiter", "Declare the delimiter that the file uses."),
  "unclosed-quote": unread("a quote is never closed", "Close the quote, or remove it."),
  "bad-quote": unread("text follows a closing quote", "Close the quote, and double each quote inside the cell."),
  "row-length": error("a row has the wrong number of cells", "Add the absent cells, or quote those with a delimiter."),
  limit: unread("the input is past one of csvcheck's limits", "Mend the input, or raise the limit that is named."),
  "missing-column": error("a column is missing", "Add or rename the column, or make it optional."),
  "duplicate-column": error("a column appears twice", "Remove or rename one of the two."),
  type: error("a cell is not of its column's type", "Correct the cell, or tell the schema how it is written."),
  "column-type": error("a column as a whole is not of its type", "Choose the type that fits the whole column."),
  required: error("a cell is missing", "Fill the cell in, or make the column nullable."),
  range: error("a value is out of range", "Correct the value, or widen the bounds."),
  "multiple-of": error("a value is not a multiple of its step", "Round the value, or change multipleOf."),
  length: error("a value is too short or too long", "Correct the value, or change minLength or maxLength."),
  pattern: error("a cell does not match its pattern", "Correct the cell; the pattern must match all of it."),
  enum: error("a value is not one of those allowed", "Correct the value, or add it to the enum."),
  unique: error("a key is repeated", "Remove the repeated row, or give it a key of its own."),
  "foreign-key": error("a key refers to nothing", "Correct the key, or add the row that it refers to."),
  rule: error("a row breaks a rule", "Correct the cells that the rule names."),
  "row-count": error("the file has too few or too many rows", "Check that the export is whole, or change rows."),
  "stray-row": error("a row is no data", "Delete the row."),
  "no-schema": error("the file has no schema", "Give the file a schema in csvcheck.json, or exclude it."),
  "row-order": error("a row is out of order", "Sort the rows."),
  inconsistent: error("rows that should agree do not", "Correct one of the two cells."),
  style: error("the file is not saved in the agreed style", "Save the file as the schema's style says."),
  "extra-column": warning("a column is not in the schema", "Add the column to the schema, or remove it."),
  "unnamed-column": warning("a column has no name", 'Name the column, or call it "" in the schema.'),
  preamble: warning("lines stand above the header", "Remove them, or declare them with skipLines."),
  "blank-row": warning("a row is blank", "Remove the row."),
  "trailing-delimiter": warning("lines end in a delimiter", "Remove the delimiter at the end of each line."),
  "padded-value": warning("a value has spaces around it", "Remove the spaces, or put them inside quotes."),
  "stray-quote": warning("an unquoted cell holds a quote", "Quote the cell, and double the quote inside it."),
  "schema-ignored": warning("part of the schema is not enforced", "Move the property to where it takes effect."),
  "invisible-text": warning("a cell holds text that cannot be seen", "Remove it, or fill the cell in."),
  "column-order": off("the columns are not in the schema's order", "Reorder the columns."),
  "header-spelling": off("a header is spelt differently from the schema", "Spell it as the schema does."),
} as const satisfies Record<string, CodeEntry>;

export type Code = keyof typeof CODES;

export const CODE_NAMES = Object.keys(CODES) as Code[];
