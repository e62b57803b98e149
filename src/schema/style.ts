import { encodingName } from "../platform/encodings.js";
import { quoted } from "../platform/text.js";

/** How a file must be saved, where a dialect is how to read it. */
export interface Style {
  readonly encoding?: string;
  readonly bom?: boolean;
  readonly lineEnd?: "lf" | "crlf" | "consistent";
  readonly finalNewline?: boolean;
  readonly quotes?: "minimal" | "all";
}

/** The style in its standard spelling. What no file could meet goes to `complain`. */
export function normaliseStyle(written: Style, complain: (key: keyof Style, message: string) => void): Style {
  if (written.encoding === undefined) return written;
  const encoding = encodingName(written.encoding);
  if (!encoding) {
    complain(
      "encoding",
      `unknown encoding ${quoted(written.encoding)}; use a name such as utf-8, ascii or windows-1252`,
    );
  } else if (written.bom && !encoding.startsWith("utf-")) {
    complain("bom", `${encoding} has no byte-order mark, so no file can pass`);
  }
  // Python's name for UTF-8 with a mark.
  const hasMark = /^utf.?8.?(?:sig|bom)$/i.test(written.encoding);
  if (hasMark && written.bom === false)
    complain("bom", `${written.encoding} has a byte-order mark, so no file can pass`);
  return { ...written, encoding: encoding ?? written.encoding, ...(hasMark && { bom: true }) };
}
