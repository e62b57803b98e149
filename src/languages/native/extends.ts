// `extends`: a schema and its bases as one tree. Each node still knows the file that it is written in.

import type { Document } from "../../documents/document.js";
import { itemsOf, jsonText, memberOf, membersOf, type Node, textOf } from "../../documents/tree.js";
import { CannotCheck, DocumentFault } from "../../platform/errors.js";
import { folderOf, pathFrom, realPath } from "../../platform/paths.js";
import { visible } from "../../platform/text.js";
import type { LoadContext } from "../language.js";
import { fullFormShape } from "./shapes.js";

const LISTS = ["uniqueKeys", "foreignKeys", "consistent", "rules"];
const MAPS = ["columns", "patternColumns", "types", "computed", "dialect", "style", "severity", "rows"];
const MAX_DEPTH = 100;

export interface Merged {
  /** In the full form. */
  readonly root: Node;
  /** The `defaults` of each schema, the farthest first. */
  readonly defaults: readonly Node[];
  readonly bases: readonly string[];
  /** The folder of the schema that a node is written in. */
  folderOf(node: Node): string;
}

export const isFullForm = (root: Node): boolean => memberOf(root, "columns")?.value instanceof Map;

export function shortFormColumns(root: Node): Node {
  const value = new Map(membersOf(root));
  value.delete("$schema");
  return { ...root, value };
}

/** A schema's bases, each after its own and each only once. */
function basesOf(top: Document, context: LoadContext): Document[] {
  const bases = new Map<string, Document>();
  const visit = (document: Document, folder: string, trail: readonly Document[]): void => {
    const list = isFullForm(document.root) ? memberOf(document.root, "extends") : undefined;
    for (const node of Array.isArray(list?.value) ? itemsOf(list) : list ? [list] : []) {
      const refusal = (reason: string): DocumentFault =>
        new DocumentFault(`${top.place(node.offset, node)}: ${reason}`);
      const written = node.value === null ? undefined : textOf(node);
      if (!written) throw refusal("extends must be the path of a schema, or a list of them");
      if (/^[a-z][a-z\d+.-]+:\/\//i.test(written)) throw refusal("nothing is fetched; extend a copy of this schema");
      const path = pathFrom(folder, written);
      const real = realPath(path);
      const again = trail.findIndex(({ label, text }) => text !== undefined && realPath(label) === real);
      if (again >= 0) {
        const circle = [...trail.slice(again).map(({ label }) => label), path].map(visible).join(" extends ");
        throw refusal(`these schemas extend each other in a circle: ${circle}`);
      }
      if (bases.has(real)) continue;
      if (trail.length > MAX_DEPTH) throw refusal(`schemas extend each other more than ${MAX_DEPTH} deep`);
      let base: Document;
      try {
        base = context.readBase(path);
      } catch (error) {
        // A slip in the base's own text has its own place.
        throw error instanceof CannotCheck && !(error instanceof DocumentFault) ? refusal(error.message) : error;
      }
      top.include(base);
      visit(base, folderOf(path), [...trail, base]);
      bases.set(real, base);
    }
  };
  visit(top, context.folder, [top]);
  return [...bases.values()];
}

export function mergeBases(document: Document, context: LoadContext): Merged {
  const bases = basesOf(document, context);
  const folderOfNode = (node: Node): string => {
    const owner = document.ownerOf(node);
    return owner === document ? context.folder : folderOf(owner.label);
  };
  // The same words in another folder name other files.
  const identity = (key: string, item: Node): string =>
    jsonText(item) + (key === "foreignKeys" ? realPath(folderOfNode(item)) : "");

  const join = (key: string, far: Node | undefined, near: Node): Node => {
    if (!far) return near;
    if (LISTS.includes(key)) {
      const known = new Set(itemsOf(far).map((item) => identity(key, item)));
      return { ...near, value: [...itemsOf(far), ...itemsOf(near).filter((item) => !known.has(identity(key, item)))] };
    }
    if (!MAPS.includes(key)) return near;
    for (const node of [far, near]) if (!(node.value instanceof Map)) document.fault(node, `${key} must be an object`);
    // The first pattern that matches wins, so the nearer schema's go first.
    const order = key === "patternColumns" ? [near, far, near] : [far, near];
    return { ...near, value: new Map(order.flatMap((node) => [...membersOf(node)])) };
  };

  const members = new Map<string, Node>();
  const defaults: Node[] = [];
  for (const { root } of [...bases, document]) {
    if (isFullForm(root)) document.members(root, fullFormShape(), "the schema");
    const own = isFullForm(root) ? membersOf(root) : new Map([["columns", shortFormColumns(root)]]);
    for (const [key, member] of own) {
      if (key === "defaults") defaults.push(member);
      else if (Object.hasOwn(fullFormShape().shape, key)) members.set(key, join(key, members.get(key), member));
    }
  }
  return {
    root: { ...document.root, value: members },
    defaults,
    bases: bases.map(({ label }) => label),
    folderOf: folderOfNode,
  };
}
