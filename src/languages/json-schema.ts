import { memberOf } from "../documents/tree.js";
import type { Language } from "./language.js";

/** It is recognised only to be named, since it would otherwise be misread as a map of columns. */
export const jsonSchemaLanguage: Language = {
  recognises: ({ root }) =>
    /json-schema\.org/.test(String(memberOf(root, "$schema")?.value)) &&
    memberOf(root, "properties")?.value instanceof Map,
  load(document) {
    throw document.refusal(
      document.root.offset,
      'this is a JSON Schema; csvcheck takes a map such as {"id": "integer"}, or a Table Schema',
    );
  },
};
