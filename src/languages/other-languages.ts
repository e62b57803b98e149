// Schema languages that csvcheck does not read, recognised only to be named. They are asked about once a schema has
// failed to load, so a valid one is never mistaken for them, whatever its columns are called.

import type { Document } from "../documents/document.js";
import { itemsOf, memberOf, membersOf, type Node, textOf } from "../documents/tree.js";
import { DocumentFault } from "../platform/errors.js";
import { visible } from "../platform/text.js";

interface OtherLanguage {
  /** Completes "this is …". */
  readonly noun: string;
  /** The rest of that sentence, for one that csvcheck reads elsewhere. */
  readonly instead?: string;
  /** For one that is written in JSON or YAML. */
  hasShape?(root: Node): boolean;
  /** For one with a syntax of its own. */
  readonly extension?: RegExp;
  hasText?(text: string): boolean;
}

const EXAMINED_LENGTH = 65_536;

const wordAt = (node: Node, key: string): string => textOf(memberOf(node, key)) ?? "";
const has = (node: Node | undefined, ...keys: string[]): boolean => keys.some((key) => memberOf(node, key));
/** A column is never a list, so lists are the surest sign. */
const lists = (node: Node | undefined, key: string, ...inner: string[]): boolean =>
  itemsOf(memberOf(node, key)).some((item) => has(item, ...inner));

function isCsvw(root: Node): boolean {
  const context = memberOf(root, "@context");
  return (
    [context, ...itemsOf(context)].some((node) => textOf(node)?.includes("w3.org/ns/csvw")) ||
    lists(memberOf(root, "tableSchema"), "columns", "name", "titles") ||
    lists(root, "tables", "tableSchema") ||
    lists(root, "columns", "titles", "datatype", "propertyUrl")
  );
}

const isPandera = (root: Node): boolean =>
  wordAt(root, "schema_type") === "dataframe" ||
  [...membersOf(memberOf(root, "columns")).values()].some(
    (column) =>
      has(column, "pandas_dtype") || (has(column, "dtype") && (has(column, "checks") || has(root, "coerce", "strict"))),
  );

const OTHER_LANGUAGES: readonly OtherLanguage[] = [
  { noun: "CSVW (CSV on the Web) metadata", hasShape: isCsvw },
  {
    noun: "an ODCS (Open Data Contract Standard) contract",
    hasShape: (root) => wordAt(root, "kind") === "DataContract" || lists(root, "schema", "logicalType", "properties"),
  },
  {
    noun: "a Data Contract Specification file",
    hasShape: (root) => /^\d/.test(wordAt(root, "dataContractSpecification")),
  },
  {
    noun: "a dbt properties file",
    hasShape: (root) => ["models", "seeds", "sources", "snapshots"].some((key) => lists(root, key, "name")),
  },
  {
    noun: "a pandera schema",
    hasShape: isPandera,
    hasText: (text) => /^(?:import|from) pandera\b/m.test(text),
  },
  {
    noun: "a Great Expectations suite",
    hasShape: (root) => lists(root, "expectations", "expectation_type", "kwargs"),
  },
  {
    noun: 'the description of a BigQuery table, with the fields under "schema"',
    hasShape: (root) => has(root, "tableReference") && lists(memberOf(root, "schema"), "fields", "name"),
  },
  {
    noun: "a Frictionless resource",
    instead: 'and not its schema; pass what it has under "schema", or list it in the "resources" of a Data Package',
    hasShape: (root) => lists(memberOf(root, "schema"), "fields", "name"),
  },
  {
    noun: "a list of Avro schemas",
    hasShape: (root) => itemsOf(root).some((item) => wordAt(item, "type") === "record" && has(item, "fields")),
  },
  {
    noun: "a JSON Schema",
    instead: "where a Table Schema is needed; to check a file against it, pass it with --schema",
    hasShape: (root) =>
      /json-schema\.org/.test(wordAt(root, "$schema")) ||
      (wordAt(root, "type") === "object" &&
        [...membersOf(memberOf(root, "properties"))].some(([key, member]) => key !== "items" && has(member, "type"))),
  },
  {
    noun: "SQL DDL",
    extension: /\.(?:sql|ddl)$/i,
    hasText: (text) => /(?:^|;|\*\/)[ \t]*create\s+(?:\w+\s+){0,4}table\s[^(:]{1,200}\(/im.test(text),
  },
  {
    noun: "a CSV Schema (.csvs)",
    extension: /\.csvs$/i,
    hasText: (text) => /^[ \t]*(?:version 1\.\d[ \t]*(?:$|@|\/\/)|@totalColumns\s+\d)/m.test(text),
  },
  { noun: "an XML Schema", extension: /\.xsd$/i },
];

const NOT_READ =
  'which csvcheck does not read; it takes a map such as {"id": "integer"}, a Table Schema or a JSON Schema, and "csvcheck infer" writes any of them from the data';
const refusalText = ({ noun, instead = NOT_READ }: OtherLanguage): string => `this is ${noun}, ${instead}`;

/** For a file that is no JSON or YAML object. Throws if it is in a known language. */
export function refuseOtherSyntax(path: string, text: string): void {
  const head = text.slice(0, EXAMINED_LENGTH);
  // What opens with a brace is JSON with a slip in it, whatever its comments quote.
  const found = OTHER_LANGUAGES.find(
    ({ extension, hasText }) => extension?.test(path) || (!/^\s*\{/.test(head) && hasText?.(head)),
  );
  if (found) throw new DocumentFault(`${visible(path)}:1:1: ${refusalText(found)}`);
}

/** For a schema that does not load. Throws if it is in a known language. */
export function refuseOtherLanguage(document: Document, schema: Node): void {
  const found = OTHER_LANGUAGES.find(({ hasShape }) => hasShape?.(schema));
  if (found) throw document.refusal(schema.offset, refusalText(found));
  const { label, text, root } = document;
  // A comment with a colon in it is enough to make SQL a YAML object.
  if (text !== undefined && schema === root && !(root.value instanceof Map && /\.(?:jsonc?|ya?ml)$/i.test(label))) {
    refuseOtherSyntax(label, text);
  }
}
