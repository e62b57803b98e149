// Which cells of a row each schema that is left to the validator needs to be shown.

import type { ColumnSpec } from "../../schema/model.js";
import type { Assertion } from "../../schema/row-schema.js";
import {
  assertsNothing,
  type Definitions,
  isNever,
  type Subschema,
  withBranches,
} from "../../types/json-schema/subschema.js";
import { askedFor, schemasFor } from "./row.js";

const readsValue = (schema: Subschema): boolean => !assertsNothing(schema) && !isNever(schema);

/** Whether any cell at all may change its answer. */
const isAboutAll = (schema: Subschema): boolean =>
  [
    schema.enum,
    schema.patternProperties,
    schema.additionalProperties,
    schema.unevaluatedProperties,
    schema.propertyNames,
    schema.minProperties,
    schema.maxProperties,
  ].some((keyword) => keyword !== undefined);

export function assertionOf(schema: Subschema, columns: readonly ColumnSpec[], definitions: Definitions): Assertion {
  const all = withBranches([schema], definitions);
  const seesOthers = all.some(isAboutAll);
  const asked = new Set(all.flatMap((each) => [...askedFor(each), ...Object.keys(each.properties ?? {})]));
  const [values, presences]: [number[], number[]] = [[], []];
  for (const [column, { name }] of columns.entries()) {
    if (!seesOthers && !asked.has(name)) continue;
    const isRead = all.some(
      (each) => each.enum || readsValue(each.unevaluatedProperties ?? {}) || schemasFor(each, name).some(readsValue),
    );
    (isRead ? values : presences).push(column);
  }
  return { schema, values, presences, seesOthers };
}

export function cellAssertion(name: string, column: number, rest: Subschema): Assertion {
  const schema = { properties: { [name]: rest } };
  return { schema, values: [column], presences: [], seesOthers: false, isForFilledCells: true };
}
