// A JSON Schema as a model. Columns say what they can, and the validator is left with the rest.

import type { Document } from "../../documents/document.js";
import { memberOf } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { EMPTY_MODEL, type Model, type UniqueKey } from "../../schema/model.js";
import { Judge } from "../../types/json-schema/judge.js";
import { keywordsOf, withParts } from "../../types/json-schema/subschema.js";
import type { LoadContext, Loaded } from "../language.js";
import { readDialect } from "../native/dialect.js";
import { assertionOf, cellAssertion } from "./assertions.js";
import { typeJudgedBy } from "./cell-types.js";
import { type TranslatedColumn, translateColumn } from "./column.js";
import { namesIn, readKey, readLookup, uniqueKeyOf, type WrittenKey } from "./keys.js";
import { columnsByHeader, levelsOf, readRow } from "./outline.js";
import { SchemaReader } from "./reader.js";
import type { Row } from "./row.js";
import { spellJsonSchema } from "./spell.js";

const hasPlaces = ({ members }: WrittenKey): boolean => members.some((member) => typeof member === "number");

function warnOfIdleKeywords(reader: SchemaReader, row: Row): void {
  for (const schema of row.all) {
    for (const keyword of keywordsOf(schema).filter((each) => (typeJudgedBy(each) ?? "object") !== "object")) {
      const place = typeJudgedBy(keyword) === "array" ? 'beside the "items" of an array of rows' : "on a property";
      reader.unenforced.add(
        reader.nodeOf(schema, keyword),
        `it stands on the row; it belongs ${place}`,
        `"${keyword}"`,
      );
    }
  }
}

/** The names that keys have. One that is no property is still a column, but is more likely a slip. */
function keyNames(reader: SchemaReader, row: Row, keys: readonly WrittenKey[]): string[] {
  const { names } = row;
  return keys.flatMap(({ node, members }) =>
    members.flatMap((name) => {
      if (typeof name !== "string") return [];
      if (!names.includes(name) && !row.claims(name)) {
        const hint = `it counts only if the file has that column; add it to "properties"${didYouMean(name, names)}`;
        reader.unenforced.add(node, hint, `${quoted(name)} in ${node.key}`);
      }
      return name;
    }),
  );
}

function refusesEmptyRows({ rest }: Row, columns: readonly TranslatedColumn[], judge: () => Judge): boolean {
  if (columns.some(({ spec }) => !spec.nullable && !spec.optional)) return true;
  const nulls = columns.flatMap(({ spec }) => (spec.json?.isEmptyNull ? [[spec.name, null]] : []));
  return (
    rest.length > 0 && !judge().passes(Object.assign(Object.create(null), Object.fromEntries(nulls)), { allOf: rest })
  );
}

export function loadJsonSchema(document: Document, { folder }: LoadContext): Loaded {
  const reader = new SchemaReader(document, folder, false);
  const { definitions } = reader;
  const { table, row } = readRow(reader);
  warnOfIdleKeywords(reader, row);
  const keys = [
    ...reader.claim(table.parts, "uniqueEntries"),
    ...reader.claim([...table.parts, ...row.parts], "uniqueCombinedWith"),
  ].map((node) => readKey(reader, node));
  const judge = once(() => new Judge(definitions));
  const isUnique = table.parts.some((part) => part.uniqueItems);
  const rowKeys: UniqueKey[] =
    isUnique || table.asksForRepeats ? [{ columns: "all", ...(!isUnique && { isOnlyAsked: true }) }] : [];
  const translate = (name: string): TranslatedColumn => {
    const schemas = row.columnSchemas(name);
    const isKey =
      rowKeys.length > 0 ||
      keys.some((key) => hasPlaces(key) || key.members.includes(name)) ||
      withParts(schemas.always, definitions).some((each) => reader.nodeOf(each, "dynamicEnum").key === "dynamicEnum");
    return translateColumn(reader, judge, name, schemas, { isRequired: row.requires(name), isKey });
  };
  const named = [...new Set([...row.names, ...keyNames(reader, row, keys)])].map(translate);
  const foreignKeys = named.flatMap(({ spec }, column) =>
    reader
      .claim(withParts(row.columnSchemas(spec.name).always, definitions), "dynamicEnum")
      .flatMap((node) => readLookup(reader, node, column, folder)),
  );
  reader.warnOfUnclaimed();

  /** With no `header`, keys that go by place are left out. */
  const modelOf = (translated: readonly TranslatedColumn[], header?: readonly string[]): Partial<Model> => {
    const columns = translated.map(({ spec }) => spec);
    const assertions = [
      ...translated.flatMap(({ spec: { name }, rest }, column) => (rest ? cellAssertion(name, column, rest) : [])),
      ...row.rest.map((schema) => assertionOf(schema, columns, definitions)),
      ...table.counted.map((schema) => ({ ...assertionOf(schema, columns, definitions), isCounted: true })),
    ];
    const numbers = { written: [...reader.numbers], hasSteps: reader.hasSteps };
    const uniqueKeys = keys
      .filter((key) => header || !hasPlaces(key))
      .map((key) => uniqueKeyOf(key, header ?? [], columns));
    return {
      columns,
      uniqueKeys: [...uniqueKeys, ...rowKeys],
      rowSchema:
        assertions.length > 0 || table.rules.tableRules?.length
          ? { assertions, definitions, numbers, isClosed: row.isClosed, ...table.rules }
          : undefined,
    };
  };

  const fitModel = (model: Model, header: readonly string[]): Model => {
    const inKeys = keys.flatMap((key) => namesIn(key, header));
    const added = columnsByHeader(model, header, (name) => row.claims(name) || inKeys.includes(name));
    return { ...model, ...modelOf([...named, ...added.map(translate)], header) };
  };
  // Columns that a header may add can have idle keywords too.
  for (const { patternProperties = {} } of row.parts) {
    for (const schema of Object.values(patternProperties)) {
      translateColumn(reader, judge, "", { always: [schema], sometimes: [] }, { isRequired: false, isKey: false });
    }
  }
  const dialect = readDialect(document, memberOf(document.root, "dialect"));
  const { paths } = reader.resources;
  return {
    model: {
      ...EMPTY_MODEL,
      ...modelOf(named),
      foreignKeys,
      rows: table.rows,
      dialect: { ...(table.isScalar && { header: false }), ...dialect },
      levels: levelsOf(row),
      ignored: reader.unenforced.list(),
      needsAnyColumn: true,
      refusesEmptyRows: refusesEmptyRows(row, named, judge),
      ...(paths.length > 0 && { bases: paths }),
    },
    spell: spellJsonSchema(named.map(({ spec }) => spec)),
    fitModel: row.hasOpenColumns || keys.some(hasPlaces) ? fitModel : undefined,
  };
}
