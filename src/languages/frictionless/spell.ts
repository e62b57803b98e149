// Proposed changes, in a Table Schema.
import type { SpellChange } from "../../schema/schema.js";
import { setIn, setOn } from "../native/spell.js";

export const spellTableSchema: SpellChange = (change) => {
  const notRequired = { constraints: { required: false } };
  switch (change.kind) {
    case "options":
      return "multipleOf" in change.options ? undefined : setOn(change.column, change.options);
    case "nullable":
      return setOn(change.column, notRequired);
    case "missing-values":
      return setOn(change.column, { missingValues: change.missingValues, ...(!change.nullable && notRequired) });
    case "aliases":
    case "optional":
    case "allow-unnamed-column":
      return undefined;
    case "allow-column":
      return 'add it to the fields, or set "fieldsMatch": "subset"';
    case "allow-padding":
      return setIn("dialect", { skipInitialSpace: true });
    case "allow-any-order":
      return 'set "fieldsMatch": "equal"';
    case "dialect":
      return setIn("dialect", change.options);
  }
};
