// How a file must be saved.

import * as z from "zod/mini";
import type { Document } from "../../documents/document.js";
import { flag, option, text } from "../../documents/shapes.js";
import { descend, memberOf, type Node, plainValue } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { normaliseStyle, type Style } from "../../schema/style.js";

export const styleShape = once(() =>
  z.strictObject({
    encoding: option(text(), "The encoding that the file must be in, such as utf-8 or ascii."),
    bom: option(flag(), "Whether the file must start with a byte-order mark, or must not."),
    lineEnd: option(
      z.enum(["lf", "crlf", "consistent"], '"lf", "crlf" or "consistent"'),
      'How every line must end. "consistent" is as the first one does.',
    ),
    finalNewline: option(flag(), "If true, the file ends in exactly one line end. If false, in none."),
    quotes: option(z.enum(["minimal", "all"], '"minimal" or "all"'), "Quote only the cells that need it, or all."),
  }),
);

function neverQuotes({ parent }: Node): boolean {
  const dialect = parent && memberOf(parent, "dialect");
  const quote = dialect && memberOf(dialect, "quote");
  return quote !== undefined && plainValue(quote) === "";
}

export function readStyle(document: Document, node: Node | undefined): Style | undefined {
  if (!node) return undefined;
  const complain = (key: keyof Style, message: string): void => document.fault(descend(node, [key]), message);
  const style = normaliseStyle(document.members(node, styleShape(), "the style"), complain);
  if (style.quotes === "all" && neverQuotes(node)) complain("quotes", "the dialect has no quote, so no file can pass");
  return style;
}
