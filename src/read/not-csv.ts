// Names the files that get mistaken for CSV.
import type { Notice } from "../findings/notice.js";

const EXPORT = "export the table as CSV";
const UNPACK = "unpack it first, or compress it with gzip, which csvcheck reads";

/** Each test is on the first bytes read as Latin-1. */
const BINARY: readonly (readonly [signature: RegExp | string, what: string, hint: string])[] = [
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
  ["\x1f\x8b", "a gzip archive inside another", UNPACK],
  [/^[\s\S]{257}ustar[\0 ][0 ]/, "a tar archive", "unpack it first"],
];

const TEXT: readonly (readonly [signature: RegExp, what: string, hint: string])[] = [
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

const OTHER_BINARY = "binary data";
const SNIFFED_BYTES = 2048;

function controlShare(bytes: Uint8Array): number {
  return bytes.reduce((count, byte) => count + Number(byte < 9 || (byte > 13 && byte < 26)), 0) / bytes.length;
}

export function binaryKind(head: Buffer, encoding: string): string | undefined {
  const start = head.toString("latin1", 0, SNIFFED_BYTES);
  const known = BINARY.find(([signature]) =>
    typeof signature === "string" ? start.startsWith(signature) : signature.test(start),
  );
  if (known || /^utf-(?:16|32)/.test(encoding) || !start.includes("\0")) return known?.[1];
  // One stray zero byte does not make a table binary.
  return head.length > 32 && controlShare(head.subarray(0, SNIFFED_BYTES)) > 0.05 ? OTHER_BINARY : undefined;
}

export function notCsv(binary: string | undefined, text?: Buffer): Notice | undefined {
  const start = text?.toString("latin1", 0, SNIFFED_BYTES) ?? "";
  const found = binary
    ? (BINARY.find(([, what]) => what === binary) ?? ["", binary, EXPORT])
    : TEXT.find(([signature]) => signature.test(start));
  return found && { code: "not-csv", line: 1, message: `this is ${found[1]}, not CSV`, hint: found[2] };
}
