// How a file must be saved.

import type { Document } from "../../documents/document.js";
import type { Node } from "../../documents/tree.js";
import type { Style } from "../../schema/style.js";

export function readStyle(_document: Document, node: Node | undefined): Style | undefined {
  return node && {};
}
