// Names the files that get mistaken for CSV.
import { COMPRESSIONS, compressionOf } from "../../compressions/compressions.js";
import { listed } from "../../platform/text.js";

export interface OtherFormat {
  /** With its article: "a PDF document". */
  readonly what: string;
  /** How to get CSV out of it. */
  readonly instead: string;
}

const EXPORT = "export the table as CSV";
const UNPACK = `unpack it first, or compress it with ${listed(
  COMPRESSIONS.map(({ name }) => name),
  "or",
)}, which csvcheck reads`;

/** Each test is on the first bytes read as Latin-1. */
const BINARY: readonly (readonly [signature: RegExp | string, what: string, instead: string])[] = [
  [/^PK\cC\cD[\s\S]*(?:xl\/|\[Content_Types\])/, "an Excel workbook or other Office file (a zip archive)", EXPORT],
  [/^PK\cC\cD[\s\S]*opendocument/, "an OpenDocument workbook (a zip archive)", EXPORT],
  [/^PK(?:\cC\cD|\cE\cF)/, "a zip archive, such as a workbook", `${EXPORT}; if it holds CSV files, unpack it first`],
  ["\xd0\xcf\x11\xe0", "an old Excel workbook (.xls)", EXPORT],
  [/^PAR1[^ -~\t\r\n]|^PAR1$/, "a Parquet file", EXPORT],
  ["ARROW1\0", "an Arrow file", EXPORT],
  ["SQLite format 3\0", "an SQLite database", EXPORT],
  ["%PDF-", "a PDF document", EXPORT],
  ["\x89PNG", "a PNG image", EXPORT],
  ["\xff\xd8\xff", "a JPEG image", EXPORT],
  [/^BZh\d1AY&SY/, "a bzip2 archive", UNPACK],
  ["\xfd7zXZ\0", "an xz archive", UNPACK],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  [/^[\s\S]{257}ustar[\0 ][0 ]/, "a tar archive", "unpack it first"],
];

const TEXT: readonly (readonly [signature: RegExp, what: string, instead: string])[] = [
  [/^version https:\/\/git-lfs\.github\.com\/spec\//, "a Git LFS pointer", 'fetch the real file with "git lfs pull"'],
  [
    /^\s*(?:<!--[\s\S]*?-->\s*)?<(?:!doctype\s+html|html[\s>]|head>|body[\s>]|table[\s>]|meta\s)/i,
    "an HTML page",
    "a download may have saved a login or preview page; fetch the raw file",
  ],
  [/^\s*<\?xml\s/, "an XML document", EXPORT],
  [/^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/, "JSON", `${EXPORT}; if it is the schema, pass it with --schema`],
  [/^\{\\rtf/, "a rich text document", "save it as plain text"],
];

const TEXT_STARTS = ["v", "<", "[", "{"];

/** Text that goes wrong below its first line. */
const DAMAGED: readonly (readonly [signature: RegExp, what: string, instead: string])[] = [
  [/\0{1024}/, "text with a long run of zero bytes", "a write may have been cut short; export the file again"],
  [
    /(?:[ -~]\0){2}(?:\r\0)?\n\0/,
    "text with lines in UTF-16 added to it",
    "Windows PowerShell's >> does that; save it all as UTF-8",
  ],
];

const SNIFFED_BYTES = 2048;

const MAX_CONTROL_SHARE = 0.05;
const MAX_ZERO_SHARE = 0.25;

/** Exports pad fields with zero bytes, so under a line of plain text those alone do not make a file binary. */
function isBinary(start: Buffer): boolean {
  const share = (test: (byte: number) => boolean): number => start.filter(test).length / start.length;
  const hasHeader = /^[\t\P{Cc}]+[\r\n]/u.test(start.toString());
  const controls = share((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 26));
  return controls > MAX_CONTROL_SHARE || (!hasHeader && share((byte) => byte === 0) > MAX_ZERO_SHARE);
}

/** `head` has been unpacked once already. */
export function binaryFormat(head: Buffer, encoding: string): OtherFormat | undefined {
  const inner = compressionOf(head);
  if (inner) return { what: `a ${inner.name} archive inside another`, instead: UNPACK };
  const start = head.toString("latin1", 0, SNIFFED_BYTES);
  const known = BINARY.find(([signature]) =>
    typeof signature === "string" ? start.startsWith(signature) : signature.test(start),
  );
  if (known) return { what: known[1], instead: known[2] };
  if (/^utf-(?:16|32)/.test(encoding) || !start.includes("\0")) return undefined;
  const damage = DAMAGED.find(([signature]) => signature.test(start));
  if (damage && /^[^\0]+\n/.test(start)) return { what: damage[1], instead: damage[2] };
  return head.length > 32 && isBinary(head.subarray(0, SNIFFED_BYTES))
    ? { what: "binary data", instead: EXPORT }
    : undefined;
}

export function textFormat(text: Buffer): OtherFormat | undefined {
  const start = text.toString("latin1", 0, SNIFFED_BYTES);
  // Compiling the signatures takes longer than checking a small file's rows.
  const known = TEXT_STARTS.includes(start.trimStart().charAt(0))
    ? TEXT.find(([signature]) => signature.test(start))
    : undefined;
  return known && { what: known[1], instead: known[2] };
}
