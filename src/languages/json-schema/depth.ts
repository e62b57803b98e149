// Limits on the schemas that judge one and the same value, which references could otherwise multiply without end.

import { grouped } from "../../platform/text.js";
import { branchesOf, partsOf, type Subschema } from "../../types/json-schema/subschema.js";
import type { SchemaReader } from "./reader.js";

const MAX_REFERENCES = 64;
const MAX_LEVELS = 256;
const MAX_SCHEMAS = 100_000;

interface Extent {
  readonly references: number;
  readonly levels: number;
  readonly schemas: number;
}

/** `all` has every schema that may be the first to judge a value. Throws at the first that is beyond a limit. */
export function refuseEndlessSchemas(reader: SchemaReader, all: Iterable<Subschema>): void {
  const extents = new Map<Subschema, Extent>();
  const open = new Set<Subschema>();
  const refuse = (schema: Subschema, message: string): void => {
    reader.document.fault(reader.nodeOf(schema, "$ref"), message);
    reader.document.assertSound();
  };
  const tooDeep = `references lead on from here more than ${MAX_REFERENCES} deep, or through more than ${MAX_LEVELS} schemas`;
  const measure = (schema: Subschema): Extent => {
    const known = extents.get(schema);
    if (known) return known;
    if (open.add(schema).size > MAX_LEVELS) refuse([...open][0] ?? schema, tooDeep);
    const target = reader.definitions[schema.$ref ?? -1];
    let [references, levels, schemas] = [0, 1, 1];
    for (const inner of [...partsOf(schema, reader.definitions), ...branchesOf(schema)]) {
      if (open.has(inner)) refuse(schema, "this leads back to itself, so no value could ever be judged");
      const extent = measure(inner);
      references = Math.max(references, extent.references + Number(inner === target));
      levels = Math.max(levels, extent.levels + 1);
      schemas += extent.schemas;
    }
    if (references > MAX_REFERENCES || levels > MAX_LEVELS) refuse(schema, tooDeep);
    if (schemas > MAX_SCHEMAS) refuse(schema, `this makes over ${grouped(MAX_SCHEMAS)} schemas for one value`);
    open.delete(schema);
    extents.set(schema, { references, levels, schemas });
    return { references, levels, schemas };
  };
  for (const schema of all) measure(schema);
}
