// The two kinds of Frictionless descriptor, as schema languages.

import type { Document } from "../../documents/document.js";
import { itemsOf, memberOf } from "../../documents/tree.js";
import { quoted } from "../../platform/text.js";
import type { Model } from "../../schema/model.js";
import type { TypeTable } from "../../types/types.js";
import type { Language } from "../language.js";
import { lookAlikeOf } from "./look-alikes.js";
import { DescriptorReader } from "./reader.js";
import { spellTableSchema } from "./spell.js";
import { isSelfReference, readTableSchema } from "./table-schema.js";
import { tableSchemaWriter } from "./write.js";

const hasList = ({ root }: Document, key: string): boolean => Array.isArray(memberOf(root, key)?.value);

/** With `beyondDoubt`, a "resources" list is not enough, since other tools' settings have one too. */
export function isDataPackage(document: Document, beyondDoubt = false): boolean {
  const hasTable = (): boolean =>
    itemsOf(memberOf(document.root, "resources")).some(
      (resource) => memberOf(resource, "schema") && memberOf(resource, "path"),
    );
  return hasList(document, "resources") && !hasList(document, "fields") && (!beyondDoubt || hasTable());
}

function readLoneTableSchema(document: Document, types: TypeTable): Model {
  const reader = new DescriptorReader(document);
  const { model, references } = readTableSchema(reader, document.root, types);
  const foreignKeys = [...model.foreignKeys];
  for (const reference of references) {
    if (isSelfReference(reference, model, undefined)) foreignKeys.push(reference.key);
    else {
      reader.ignore(
        reference.node,
        `the foreign key into ${quoted(reference.resource)}`,
        "a key into another resource is checked when you run csvcheck on the datapackage.json",
      );
    }
  }
  return { ...model, foreignKeys };
}

export const tableSchema: Language = {
  recognises: (document) => hasList(document, "fields") || lookAlikeOf(document.root) !== undefined,
  load: (document, { types }) => ({ model: readLoneTableSchema(document, types), spell: spellTableSchema }),
  writer: tableSchemaWriter,
};

/** A package is an argument of its own, and never the schema of another file. */
export const dataPackage: Language = {
  recognises: (document) => isDataPackage(document),
  load(document) {
    throw document.refusal(
      document.root.offset,
      `this is a Data Package, which names its own files; check it with: csvcheck ${document.label}`,
    );
  },
};
