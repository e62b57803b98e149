// How a file is read.

import * as z from "zod/mini";
import type { Document } from "../../documents/document.js";
import { count, flag, option, text } from "../../documents/shapes.js";
import type { Node } from "../../documents/tree.js";
import { descend } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { type Dialect, normaliseDialect } from "../../schema/dialect.js";

export const dialectShape = once(() =>
  z.strictObject({
    delimiter: option(text(), 'One or more characters, or "tab". Detected by default.'),
    quote: option(text(), 'The quote character, or "" for none.'),
    escape: option(text(), "A character that escapes a quote, a delimiter, a line end or itself."),
    comment: option(text(), "Lines that start with this are skipped."),
    encoding: option(text(), "Such as windows-1252. UTF-8 and UTF-16 are detected."),
    header: option(flag(), "If false, columns go by position."),
    skipLines: option(count(), "Lines to skip above the header."),
    skipRowsAfterHeader: option(count(), "Rows to skip below the header, such as units."),
    skipFooterRows: option(count().check(z.lte(1000, "1000 or less")), "Rows to skip at the end, such as totals."),
    trim: option(flag(), "If false, spaces around a string are part of it."),
    shortRows: option(flag(), "If true, a row may leave out its last cells, which are then missing values."),
  }),
);

export function readDialect(document: Document, node: Node | undefined): Dialect {
  if (!node) return {};
  return normaliseDialect(document.members(node, dialectShape(), "the dialect"), (key, message) =>
    document.fault(descend(node, [key]), message),
  );
}
