// Whether a file is saved in the encoding that its style names.

import { isAscii, isUtf8 } from "../../platform/bytes.js";
import { iconv } from "../../platform/libraries.js";
import { decodeAs } from "../../read/sources/code-pages.js";
import type { Input } from "../../read/sources/input.js";

const isUnicode = (encoding: string): boolean => encoding.startsWith("utf-");
const isWide = (encoding: string): boolean => isUnicode(encoding) && encoding !== "utf-8";

/** A code page has many names, and "utf-16" is either byte order. */
export function isSameEncoding(read: string, wanted: string): boolean {
  if (isUnicode(read) || isUnicode(wanted)) return wanted === "utf-16" ? read.startsWith(wanted) : read === wanted;
  return iconv().getCodec(read as "utf8") === iconv().getCodec(wanted as "utf8");
}

/** The encoding that the file as a whole is in, if that is not the wanted one. Otherwise its lines must tell. */
export function otherEncoding({ encoding, markLength, looksLikeUtf8 }: Input, wanted: string): string | undefined {
  if (looksLikeUtf8 && wanted !== "utf-8") return "utf-8";
  const isEvident = markLength > 0 || isWide(encoding) || isWide(wanted);
  return isEvident && !isSameEncoding(encoding, wanted) ? encoding : undefined;
}

/** Whether a line, as it was read, is saved in the wanted encoding. ASCII is the same in all but the wide ones. */
export function isSavedAs(line: Buffer, read: string, wanted: string): boolean {
  if (isAscii(line)) return true;
  if (isSameEncoding(read, wanted)) return isUtf8(line);
  // Bytes that were not decoded may yet be of the wanted code page.
  return read === "utf-8" && !isUtf8(line) && !decodeAs(line.toString("latin1"), wanted).includes("\ufffd");
}
