// The keywords that look across rows and files: `uniqueItems`, nf-schema's `uniqueEntries`, and qsv's
// `uniqueCombinedWith` and `dynamicEnum`.

import { itemsOf, memberOf, type Node, textOf } from "../../documents/tree.js";
import { inBackticks } from "../../expressions/bare-names.js";
import { CannotCheck } from "../../platform/errors.js";
import { folderOf, pathFrom, statOf } from "../../platform/paths.js";
import { counted } from "../../platform/text.js";
import type { ColumnSpec, ForeignKey, UniqueKey } from "../../schema/model.js";
import type { SchemaReader } from "./reader.js";

export interface WrittenKey {
  readonly node: Node;
  /** Names, or places in the file's header from 0. */
  readonly members: readonly (string | number)[];
  /** A row in which all of them are empty has no key. */
  readonly skipsEmptyRows: boolean;
  readonly message: string | undefined;
}

export function readKey(reader: SchemaReader, node: Node): WrittenKey {
  const isByName = node.key === "uniqueEntries";
  const members = itemsOf(node).flatMap((item): (string | number)[] => {
    const isPlace = !isByName && Number.isInteger(item.value) && Number(item.value) >= 0;
    return isPlace ? [Number(item.value)] : [textOf(item) ?? []].flat();
  });
  if (members.length === 0 || members.length < itemsOf(node).length) {
    reader.fault(node, `${node.key} must be a list of column names${isByName ? "" : " or places, counted from 0"}`);
  }
  return { node, members, skipsEmptyRows: isByName, message: textOf(memberOf(node.parent, "errorMessage")) };
}

/** The names of a key's columns in a file with this header. */
export function namesIn({ members }: WrittenKey, header: readonly string[]): string[] {
  const names = members.map((member) => {
    const name = typeof member === "string" ? member : header[member];
    if (name !== undefined) return name;
    throw new CannotCheck(
      `uniqueCombinedWith has the place ${member}, counted from 0, and the file has ${counted(header.length, "column")}`,
    );
  });
  return [...new Set(names)];
}

/** Both tools take an empty cell for a value like any other. */
export function uniqueKeyOf(key: WrittenKey, header: readonly string[], all: readonly ColumnSpec[]): UniqueKey {
  const names = namesIn(key, header);
  const columns = names.map((name) => all.findIndex((column) => column.name === name));
  const plain = { columns, message: key.message };
  const mayBeEmpty = columns.map((column) => all[column]?.nullable === true || all[column]?.optional === true);
  if (!mayBeEmpty.includes(true) || (key.skipsEmptyRows && names.length === 1)) return plain;
  if (!key.skipsEmptyRows || mayBeEmpty.includes(false)) return { ...plain, isMissingEqual: true };
  return { ...plain, isMissingEqual: true, when: names.map((name) => `present(${inBackticks(name)})`).join(" or ") };
}

/** Reads `[cache|]path[|column]`, where the column is a name or a place from 0. */
export function readLookup(reader: SchemaReader, node: Node, column: number, folder: string): ForeignKey[] {
  const { document } = reader;
  const parts = (textOf(node) ?? "").split("|");
  const [first = "", second = ""] = parts;
  const hasCache = parts.length > 2 || /;\d+$/.test(first) || /^\w+:+\/\/|\.[ct]sv(?:\.gz)?$/i.test(second);
  const [path = "", name = "0"] = hasCache ? parts.slice(1) : parts;
  if (path === "") reader.fault(node, 'dynamicEnum must name a file, as in "codes.csv|code"');
  if (/^\w+:+\/\//.test(path)) {
    reader.unenforced.add(node, "csvcheck fetches nothing; save that file beside the schema, and name it by its path");
    return [];
  }
  const owner = document.ownerOf(node);
  const beside = pathFrom(owner === document ? folder : folderOf(owner.label), path);
  // qsv looks in the working folder.
  const tables = [{ paths: [!statOf(beside) && statOf(path) ? path : beside] }];
  if (!/^\d+$/.test(name)) return [{ columns: [column], tables, referencedNames: [name] }];
  return [{ columns: [column], tables, referencedNames: [`field ${Number(name) + 1}`], referencedField: Number(name) }];
}
