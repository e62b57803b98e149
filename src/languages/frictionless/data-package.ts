// A Frictionless Data Package, as a list of tables to check.

import { PACKED_SUFFIX } from "../../compressions/compressions.js";
import { Document } from "../../documents/document.js";
import { descend, itemsOf, memberOf, membersOf, type Node } from "../../documents/tree.js";
import type { Skipped } from "../../findings/report.js";
import { encodingName } from "../../platform/encodings.js";
import { CannotCheck, orFailure } from "../../platform/errors.js";
import { folderOf, isAbsolutePath, isInside, pathFrom, realPath, shownPath, statOf } from "../../platform/paths.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { type ForeignKey, type Model, STRUCTURE_ONLY } from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import { TYPES } from "../../types/types.js";
import { spellWithoutSchema } from "../native/spell.js";
import { DescriptorReader, withoutNulls } from "./reader.js";
import { spellTableSchema } from "./spell.js";
import { readTableDialect } from "./table-dialect.js";
import { isSelfReference, type OpenReference, readTableSchema } from "./table-schema.js";

interface Resource {
  /** What the report calls it. */
  readonly label: string;
  /** The files that make it up, or its inline text. */
  readonly source: readonly string[] | Uint8Array;
  /** Or why it cannot be checked. */
  readonly schema: Schema | CannotCheck;
}

export interface DataPackage {
  readonly resources: Resource[];
  readonly skipped: Skipped[];
  /** The schemas and dialects that it names by path. */
  readonly parts: string[];
}

interface ReadResource extends Omit<Resource, "schema"> {
  readonly name: unknown;
  readonly schemaLabel: string | null;
  readonly model: Model;
  readonly references: readonly OpenReference[];
  readonly document: Document;
}

const DELIMITED = new RegExp(
  String.raw`^(?:\.?[ct]sv|text/(?:csv|tab-separated-values)|application/csv)${PACKED_SUFFIX}\s*(?:;.*)?$`,
  "i",
);
const EXTENSION = new RegExp(String.raw`\.([a-z\d]+)${PACKED_SUFFIX}$`, "i");

function textOf(node: Node | undefined, key: string): string | undefined {
  const value = memberOf(node, key)?.value;
  return typeof value === "string" && value !== "" ? value : undefined;
}

function pathNodes(resource: Node): readonly Node[] {
  const node = memberOf(resource, "path") ?? memberOf(resource, "url");
  return Array.isArray(node?.value) ? node.value : node ? [node] : [];
}

function skipReason(resource: Node): string | undefined {
  const [first] = pathNodes(resource);
  if (!first && textOf(resource, "data") === undefined) {
    return memberOf(resource, "data") ? "inline JSON data is not CSV" : undefined;
  }
  const extension = EXTENSION.exec(String(first?.value))?.[1];
  const stated = [textOf(resource, "format"), textOf(resource, "mediatype"), extension].filter(
    (each) => each !== undefined,
  );
  if (stated.some((each) => DELIMITED.test(each))) return undefined;
  const isPlainText = stated.every((each) => /^(?:txt|tab|dat|psv|text(?:\/plain)?)$/i.test(each));
  return isPlainText && (memberOf(resource, "schema") || memberOf(resource, "dialect"))
    ? undefined
    : `not CSV (${stated[0] ?? "no format given"})`;
}

class PackageReader {
  readonly parts: string[] = [];
  private readonly folder: string;

  constructor(private readonly descriptor: Document) {
    this.folder = folderOf(descriptor.label);
  }

  private refusal(node: Node, message: string): CannotCheck {
    return this.descriptor.refusal(node.offset, message);
  }

  private localPath(node: Node): string {
    if (typeof node.value !== "string") throw this.refusal(node, "a path must be a string");
    const shown = JSON.stringify(node.value);
    if (/^[a-z][a-z\d+.-]+:\/\//i.test(node.value)) {
      throw this.refusal(
        node,
        `${shown} is a URL, and csvcheck fetches nothing; download it into the package and use its path`,
      );
    }
    const path = pathFrom(this.folder, node.value);
    if (isAbsolutePath(node.value) || !isInside(realPath(this.folder), realPath(path))) {
      throw this.refusal(node, `${shown} leads out of the package's folder`);
    }
    if (statOf(path)?.isFile() === false) throw this.refusal(node, `${shown} is not a regular file`);
    return shownPath(path);
  }

  /** A schema or dialect, written in place or named by its path. Each gets a document of its own faults. */
  private part(node: Node, what: string): { document: Document; node: Node } {
    // Before version 1, a resource could name one of the package's own `schemas`.
    const shared =
      typeof node.value === "string" ? memberOf(memberOf(this.descriptor.root, "schemas"), node.value) : node;
    if (shared) return { document: this.descriptor.fork(), node: shared };
    const path = this.localPath(node);
    this.parts.push(path);
    const document = Document.read(path, what);
    return { document, node: document.root };
  }

  read(resource: Node, label: string): ReadResource {
    const paths = pathNodes(resource).map((node) => this.localPath(node));
    const inline = textOf(resource, "data");
    if (paths.length === 0 && inline === undefined) throw this.refusal(resource, 'a resource needs a "path"');
    const own = new DescriptorReader(this.descriptor);
    for (const [key, member] of membersOf(resource)) {
      if (["fields", "primaryKey", "foreignKeys"].includes(key)) {
        own.ignore(member, `${quoted(key)} on a resource`, 'it belongs in the resource\'s "schema"');
      } else if (key !== "scheme") own.ignoreIfMisspelt(key, member, ["schema", "dialect", "encoding"]);
    }
    const unverified = memberOf(resource, "hash") ?? memberOf(resource, "bytes");
    if (unverified?.value) {
      own.ignore(
        unverified,
        quoted(String(unverified.key)),
        "csvcheck checks the table, not the file's size or checksum",
      );
    }

    const [dialectNode, schemaNode] = [memberOf(resource, "dialect"), memberOf(resource, "schema")];
    const dialectPart = dialectNode && this.part(dialectNode, "dialect");
    const given =
      dialectPart && readTableDialect(new DescriptorReader(dialectPart.document, own.ignored), dialectPart.node);
    dialectPart?.document.assertSound();
    const { document, node } = schemaNode
      ? this.part(schemaNode, "schema")
      : { document: this.descriptor, node: undefined };
    const bare: Model = {
      ...STRUCTURE_ONLY,
      dialect: given?.dialect ?? {},
      levels: given?.levels ?? {},
      ignored: own.ignored,
    };
    const { model, references } = node
      ? readTableSchema(new DescriptorReader(document, own.ignored), node, TYPES, given)
      : { model: bare, references: [] };
    document.assertSound();

    const declared = paths.length > 0 ? textOf(resource, "encoding") : undefined;
    const encoding = declared && encodingName(declared);
    if (declared && !encoding) {
      throw this.refusal(descend(resource, ["encoding"]), `unknown encoding ${quoted(declared)}`);
    }
    return {
      name: memberOf(resource, "name")?.value,
      label: paths.join(" + ") || label,
      source: paths.length > 0 ? paths : Buffer.from(inline ?? ""),
      schemaLabel: node ? shownPath(document.label) : null,
      model: encoding ? { ...model, dialect: { ...model.dialect, encoding } } : model,
      references,
      document,
    };
  }
}

function link(read: ReadResource, reference: OpenReference, all: readonly ReadResource[]): ForeignKey {
  const { key, resource, node } = reference;
  const refusal = (message: string): CannotCheck => read.document.refusal(node.offset, message);
  const target = all.find(({ name }) => name === resource);
  if ((!target || target === read) && isSelfReference(reference, read.model, read.name)) return key;
  if (!target || target.source instanceof Uint8Array) {
    throw refusal(
      `the package has no readable CSV file called ${quoted(resource)}${
        target
          ? ""
          : didYouMean(
              resource,
              all.map(({ name }) => String(name)),
            )
      }`,
    );
  }
  const { columns, dialect } = target.model;
  const names = columns.map(({ name }) => name);
  const unknown = key.referencedNames.find((name) => names.length > 0 && !names.includes(name));
  if (unknown !== undefined) {
    throw refusal(`${quoted(resource)} has no field called ${quoted(unknown)}${didYouMean(unknown, names)}`);
  }
  return { ...key, tables: [{ paths: target.source, dialect, isChecked: true, columns, keepsSpelling: true }] };
}

/** A resource with a fault is returned with it, so that the others are still checked. */
export function readDataPackage(descriptor: Document): DataPackage {
  descriptor.assertSound();
  const reader = new PackageReader(descriptor);
  const skipped: Skipped[] = [];
  const entries = itemsOf(memberOf(descriptor.root, "resources")).flatMap((item, index) => {
    const resource = withoutNulls(item) ?? item;
    const path = pathNodes(resource)[0]?.value;
    const inPackage = `${shownPath(descriptor.label)}#${textOf(resource, "name") ?? index + 1}`;
    const label =
      typeof path !== "string"
        ? inPackage
        : path.includes("://") || isAbsolutePath(path)
          ? path
          : shownPath(pathFrom(folderOf(descriptor.label), path));
    const reason = skipReason(resource);
    if (reason) skipped.push({ path: label, reason });
    return reason ? [] : [{ label, read: orFailure(() => reader.read(resource, label)) }];
  });
  if (entries.length === 0) {
    throw descriptor.refusal(
      descend(descriptor.root, ["resources"]).offset,
      "the package has no CSV resource to check",
    );
  }
  const all = entries.flatMap(({ read }) => (read instanceof CannotCheck ? [] : [read]));
  const resources = entries.map(({ label, read }): Resource => {
    if (read instanceof CannotCheck) return { label, source: [], schema: read };
    const schema = orFailure(() => {
      const foreignKeys = [
        ...read.model.foreignKeys,
        ...read.references.map((reference) => link(read, reference, all)),
      ];
      return new Schema(
        { ...read.model, foreignKeys },
        { label: read.schemaLabel, spell: read.schemaLabel === null ? spellWithoutSchema : spellTableSchema },
      );
    });
    return { label: read.label, source: read.source, schema };
  });
  return { resources, skipped, parts: reader.parts };
}
