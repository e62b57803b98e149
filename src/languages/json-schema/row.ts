// What the schema of a row says of each column, and what it says of the row as a whole.

import { membersOf } from "../../documents/tree.js";
import { CannotCheck } from "../../platform/errors.js";
import { quoted, visible } from "../../platform/text.js";
import { finishesWithin } from "../../platform/time-limit.js";
import { ecmaPattern } from "../../types/json-schema/ecma-pattern.js";
import {
  assertsNothing,
  branchesOf,
  isNever,
  type Keyword,
  only,
  ownMember,
  type Subschema,
  withBranches,
  without,
  withParts,
} from "../../types/json-schema/subschema.js";
import type { ColumnSchemas } from "./cell-types.js";
import type { SchemaReader } from "./reader.js";

const PATTERN_TIME_LIMIT_MS = 1000;
/** The keywords that no column can stand for, in the groups that go to the validator together. */
const ROW_KEYWORDS: readonly (readonly Keyword[])[] = [
  ["dependentRequired", "dependentSchemas"],
  ["if", "then", "else"],
  ["anyOf"],
  ["oneOf"],
  ["not"],
  ["enum"],
  ["minProperties", "maxProperties", "propertyNames"],
];

function matches(source: string, name: string): boolean {
  const pattern = ecmaPattern(source);
  let found = false;
  const test = (): void => {
    found = pattern.occursIn(name);
  };
  if (!pattern.backtracks) test();
  else if (!finishesWithin(PATTERN_TIME_LIMIT_MS, test)) {
    throw new CannotCheck(`the pattern ${visible(source)} takes too long to match ${quoted(name)}`);
  }
  return found;
}

/** The schemas that one schema has for a name, by that name or by a pattern. */
function declared({ properties, patternProperties = {} }: Subschema, name: string): Subschema[] {
  const byPattern = Object.entries(patternProperties).filter(([source]) => matches(source, name));
  return [ownMember(properties, name) ?? [], byPattern.map(([, schema]) => schema)].flat();
}

/** The same, or else its schema for all other names. */
export function schemasFor(schema: Subschema, name: string): Subschema[] {
  const found = declared(schema, name);
  return found.length > 0 ? found : [schema.additionalProperties ?? []].flat();
}

/** The names of which a schema asks whether they are there. */
export function askedFor({ required = [], dependentRequired = {}, dependentSchemas = {} }: Subschema): string[] {
  return [...required, ...Object.entries(dependentRequired).flat(2), ...Object.keys(dependentSchemas)];
}

export class Row {
  /** The schemas that every row must pass. */
  readonly parts: readonly Subschema[];
  /** Those, and the schemas that only some must. */
  readonly all: readonly Subschema[];
  private readonly branches: readonly Subschema[];

  /** `counted` has schemas that rows are counted by, and need not pass. */
  constructor(
    private readonly reader: SchemaReader,
    schemas: readonly Subschema[],
    counted: readonly Subschema[],
  ) {
    const { definitions } = reader;
    this.parts = withParts(schemas, definitions);
    this.branches = withBranches([...this.parts.flatMap(branchesOf), ...counted], definitions);
    this.all = [...new Set([...this.parts, ...this.branches])];
  }

  /** Those in `properties`, as they are written: an object would put names such as "2020" first. */
  get declaredNames(): string[] {
    return this.all.flatMap((schema) => {
      const { properties = {} } = schema;
      const written = [...membersOf(this.reader.nodeOf(schema, "properties")).keys()];
      return [...written.filter((name) => Object.hasOwn(properties, name)), ...Object.keys(properties)];
    });
  }

  get names(): string[] {
    const inEnums = this.all.flatMap((schema) => schema.enum?.flatMap((member) => Object.keys(Object(member))) ?? []);
    return [...new Set([...this.declaredNames, ...this.all.flatMap(askedFor), ...inEnums])];
  }

  /** It has something to say of columns that it does not name. */
  get hasOpenColumns(): boolean {
    return this.all.some((schema) => schema.patternProperties || this.forOthers(schema).length > 0);
  }

  /** A column that it does not claim makes every row that fills it invalid. */
  get isClosed(): boolean {
    const takesAll = (part: Subschema): boolean =>
      withBranches([without(part, ["unevaluatedProperties"])], this.reader.definitions).some((schema) =>
        [schema.additionalProperties, schema.unevaluatedProperties].some((each) => each && !isNever(each)),
      );
    return this.parts.some(
      (part) =>
        isNever(part.additionalProperties ?? {}) || (isNever(part.unevaluatedProperties ?? {}) && !takesAll(part)),
    );
  }

  private forOthers({ additionalProperties, unevaluatedProperties }: Subschema): Subschema[] {
    const both = [additionalProperties ?? [], unevaluatedProperties ?? []].flat();
    return both.filter((schema) => !assertsNothing(schema) && !isNever(schema));
  }

  /** Whether a header that it does not name is a column of its all the same. */
  claims(name: string): boolean {
    return this.all.some((schema) => declared(schema, name).length > 0 || this.forOthers(schema).length > 0);
  }

  /** Whether a cell under an empty name could make a row invalid, where no property has that name. */
  get mindsUnnamed(): boolean {
    return this.all.some(
      (schema) =>
        schema.maxProperties !== undefined ||
        [...schemasFor(without(schema, ["properties"]), ""), schema.unevaluatedProperties, schema.propertyNames].some(
          (each) => each && !assertsNothing(each),
        ),
    );
  }

  requires(name: string): boolean {
    return this.parts.some(({ required }) => required?.includes(name));
  }

  /** With no branch below it, what `unevaluatedProperties` covers is the same on every row. */
  private isSettled(part: Subschema): boolean {
    return withParts([part], this.reader.definitions).every((schema) => branchesOf(schema).length === 0);
  }

  private isLeftTo(part: Subschema, name: string): boolean {
    return withParts([part], this.reader.definitions).every(
      (schema) => schemasFor(schema, name).length === 0 && (schema === part || !schema.unevaluatedProperties),
    );
  }

  columnSchemas(name: string): ColumnSchemas {
    const unevaluated = (schema: Subschema): Subschema[] =>
      schema.unevaluatedProperties && this.isLeftTo(schema, name) ? [schema.unevaluatedProperties] : [];
    const inEnums = this.all.flatMap((schema) => schema.enum ?? []).map((member) => ownMember(Object(member), name));
    return {
      always: this.parts.flatMap((part) => [
        ...schemasFor(part, name),
        ...unevaluated(part).filter(() => this.isSettled(part)),
      ]),
      sometimes: [
        ...this.branches.flatMap((branch) => schemasFor(branch, name)),
        ...this.all.flatMap(unevaluated),
        ...inEnums.flatMap((member) => (member === undefined ? [] : { enum: [member] })),
      ],
    };
  }

  /** All that every row must pass, and that `columnSchemas` and `requires` leave out. */
  get rest(): Subschema[] {
    return this.parts.flatMap((part) => {
      const groups = ROW_KEYWORDS.map((keywords) => only(part, [...keywords, "errorMessage"]));
      if (part.unevaluatedProperties && !this.isSettled(part)) {
        // A row that fails the other keywords has their findings.
        // biome-ignore lint/suspicious/noThenProperty: this is JSON Schema's keyword
        groups.push({ if: without(part, ["unevaluatedProperties"]), then: part });
      }
      return groups.filter((group) => !assertsNothing(group));
    });
  }
}
