import { encodingName } from "../platform/encodings.js";
import { quoted } from "../platform/text.js";

export interface Dialect {
  readonly delimiter?: string;
  /** Empty when nothing is quoted. */
  readonly quote?: string;
  readonly escape?: string;
  readonly comment?: string;
  readonly encoding?: string;
  readonly header?: boolean;
  readonly skipLines?: number;
  readonly skipRowsAfterHeader?: number;
  readonly skipFooterRows?: number;
  readonly trim?: boolean;
  /** Cells absent at a row's end are missing values. */
  readonly shortRows?: boolean;
  /** Table Dialect's header of several rows, and what joins their cells. */
  readonly headerRows?: number;
  readonly headerJoin?: string;
}

const MAX_MARK_BYTES = 32;
/** Punctuation that no number or date is written with. */
const QUOTING_MARK = /^["'`~^|\\$%&*#@!?=<>]$/;

function markFault(name: string, mark: string | undefined): string | undefined {
  if (mark === undefined || (mark !== "" && !/[\r\n]/.test(mark) && Buffer.byteLength(mark) <= MAX_MARK_BYTES)) {
    return undefined;
  }
  return `the ${name} must be 1 to ${MAX_MARK_BYTES} bytes long, with no line end`;
}

const ESCAPE = /\\(?:t|x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}|([01][0-7]{2}))/g;

/** Reads the escapes that findings and other tools spell a delimiter with, since a shell passes them on as they are. */
function readDelimiter(written: string): string {
  if (written === "tab") return "\t";
  return written.replace(ESCAPE, (_, byte?: string, unit?: string, point?: string, octal?: string) =>
    String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(byte ?? unit ?? point ?? "9", 16)),
  );
}

/** The dialect in its standard spelling. What cannot work goes to `complain`. */
export function normaliseDialect(written: Dialect, complain: (key: keyof Dialect, message: string) => void): Dialect {
  const { quote = '"', comment } = written;
  const delimiter = written.delimiter && readDelimiter(written.delimiter);
  const encoding = written.encoding === undefined ? undefined : encodingName(written.encoding);
  const escaper = written.escape === quote || written.escape === "" ? undefined : written.escape;
  const clashes = [quote, escaper].some((mark) => mark && delimiter?.includes(mark));
  const faults: [keyof Dialect, string | false | undefined][] = [
    [
      "delimiter",
      markFault("delimiter", delimiter) ?? (clashes && "the delimiter cannot hold the quote or the escape character"),
    ],
    ["comment", markFault("comment mark", comment)],
    [
      "quote",
      quote !== "" && !QUOTING_MARK.test(quote) && `the quote must be one ASCII mark such as " or ', or empty for none`,
    ],
    [
      "escape",
      escaper !== undefined && !QUOTING_MARK.test(escaper) && "the escape must be one ASCII mark such as a backslash",
    ],
    [
      "encoding",
      written.encoding !== undefined &&
        !encoding &&
        `unknown encoding ${quoted(written.encoding)}; use a name such as utf-8, windows-1252 or shift_jis`,
    ],
  ];
  for (const [key, message] of faults) if (message) complain(key, message);
  const standard = Object.entries({ ...written, delimiter, encoding, escape: escaper });
  return Object.fromEntries(standard.filter(([, value]) => value !== undefined));
}
