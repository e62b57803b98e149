// csvcheck's own schema language.

import { STRUCTURE_ONLY } from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import type { Language } from "../language.js";
import { isFullForm } from "./extends.js";
import { readFullForm, readShortForm } from "./load.js";
import { spellShortForm, spellWithoutSchema } from "./spell.js";
import { nativeWriter } from "./write.js";

export const native: Language = {
  recognises: ({ root }) => root.value instanceof Map,
  load(document, context) {
    return isFullForm(document.root)
      ? readFullForm(document, context)
      : { model: readShortForm(document, context.types), spell: spellShortForm };
  },
  writer: nativeWriter,
};

/** For a file that has none: only its structure is checked. */
export const NO_SCHEMA = new Schema(STRUCTURE_ONLY, { spell: spellWithoutSchema });
