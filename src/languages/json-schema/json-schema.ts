// JSON Schema as a schema language. This file only recognises one; `load.ts` is the way in to all the rest.

import type { Document } from "../../documents/document.js";
import { memberOf, membersOf, type Node, textOf } from "../../documents/tree.js";
import type { TypeTable } from "../../types/types.js";
import type { Language } from "../language.js";
import { isFullForm } from "../native/extends.js";
import { readShortForm } from "../native/load.js";
import { loadJsonSchema } from "./load.js";
import { jsonSchemaWriter } from "./write.js";

const isMap = (node: Node | undefined): boolean => node?.value instanceof Map;
const ARRAY_KEYS = /^(?:\$\w+|type|items|title|description|definitions|(?:min|max|unique)Items|uniqueEntries)$/;

/** Only a schema that says what it is may have other things than schemas among its properties. */
function hasShape(root: Node, isDeclared: boolean): boolean {
  const [properties, items] = [memberOf(root, "properties"), memberOf(root, "items")];
  const members = [...membersOf(properties).values()];
  const type = textOf(memberOf(root, "type"));
  const isColumn = type !== "object" && textOf(memberOf(properties, "type")) !== undefined;
  if (isMap(properties) && (isDeclared || (members.some(isMap) && !isColumn))) return true;
  if (isMap(items) && isDeclared) return true;
  if (isMap(items) && type === "array") {
    // A short map with a slip in it may have columns called "type" and "items".
    const holdsRows = ["properties", "patternProperties", "$ref", "allOf", "anyOf", "oneOf"].some((key) =>
      memberOf(items, key),
    );
    return holdsRows || [...membersOf(root).keys()].every((key) => ARRAY_KEYS.test(key));
  }
  return (
    /[#/.]/.test(textOf(memberOf(root, "$ref")) ?? "") ||
    ["allOf", "anyOf", "oneOf"].some((key) => Array.isArray(memberOf(root, key)?.value)) ||
    [...membersOf(memberOf(root, "patternProperties")).values()].some(isMap) ||
    (type === "object" && Array.isArray(memberOf(root, "required")?.value))
  );
}

function isShortMap(document: Document, types: TypeTable): boolean {
  const trial = document.fork();
  readShortForm(trial, types);
  return trial.isSound;
}

export const jsonSchemaLanguage: Language = {
  recognises(document, types) {
    const { root } = document;
    if (isFullForm(root) || Array.isArray(memberOf(root, "fields")?.value)) return false;
    const isDeclared = /json-schema\.org/.test(String(memberOf(root, "$schema")?.value));
    const isShaped = hasShape(root, isDeclared);
    return (isDeclared && isShaped) || ((isDeclared || isShaped) && !isShortMap(document, types));
  },
  load: (document, context) => loadJsonSchema(document, context),
  writer: jsonSchemaWriter,
};
