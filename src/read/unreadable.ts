import { counted } from "../platform/text.js";
import { delimiterName } from "./detect/delimiters.js";
import type { Oversize } from "./scan/oversize.js";
import type { RawRecord } from "./scan/raw-record.js";
import type { Head } from "./sources/input.js";
import type { OtherFormat } from "./sources/not-csv.js";

/** What keeps a file's rows from being read at all. `reason` serves where that is an error and not a finding. */
export type Unreadable = { readonly line: number; readonly reason: string } & (
  | { readonly kind: "not-csv"; readonly instead: string }
  | { readonly kind: "empty" }
  | { readonly kind: "no-header" }
  | { readonly kind: "delimiter"; readonly delimiter: string }
  | { readonly kind: "oversize"; readonly oversize: Oversize }
  | { readonly kind: "broken-quote"; readonly record: RawRecord; readonly isClosed: boolean }
);

export const BROKEN_HEADER = "its header cannot be read";

export function otherFormat({ what, instead }: OtherFormat): Unreadable {
  return { kind: "not-csv", line: 1, reason: `this is ${what}, not CSV`, instead };
}

export function noTable({ bytes, whole }: Head): Unreadable {
  if (!whole) return { kind: "no-header", line: 1, reason: "no header comes within the record size limit" };
  const skipped = `the file has ${counted(bytes.length, "byte")} of blank or skipped lines, and no table`;
  return { kind: "empty", line: 1, reason: bytes.length === 0 ? "the file is empty" : skipped };
}

export function wrongDelimiter(line: number, declared: string | undefined, delimiter: string): Unreadable {
  const unlike = declared === undefined ? "which is never assumed" : `not ${delimiterName(declared)}`;
  return {
    kind: "delimiter",
    line,
    reason: `the delimiter in this file is ${delimiterName(delimiter)}, ${unlike}`,
    delimiter,
  };
}
