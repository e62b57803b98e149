// BigQuery, Avro and Spark also list fields with a name and a type, so their schemas pass for Table Schemas.

import { itemsOf, memberOf, membersOf, type Node, textOf } from "../../documents/tree.js";
import { listed, quoted } from "../../platform/text.js";
import { findType, type TypeTable } from "../../types/types.js";
import type { DescriptorReader } from "./reader.js";

interface LookAlike {
  /** With its article. */
  readonly noun: string;
  /** How it says that a field needs a value. */
  readonly requires: string;
  recognises(schema: Node, fields: readonly Node[]): boolean;
}

const wordAt = (node: Node, key: string): string => textOf(memberOf(node, key)) ?? "";

const SHARED_TYPES = /^(?:STRING|INTEGER|FLOAT|BOOL|BOOLEAN|DATE|TIME|DATETIME|JSON)$/;
const BIGQUERY_TYPES = /^(?:INT64|FLOAT64|(?:BIG)?NUMERIC|BYTES|TIMESTAMP|GEOGRAPHY|RECORD|STRUCT|INTERVAL|RANGE)$/;

function isBigQuery(schema: Node, fields: readonly Node[]): boolean {
  if (fields.some((field) => /^(?:NULLABLE|REQUIRED|REPEATED)$/i.test(wordAt(field, "mode")))) return true;
  // `mode` may be left out. Then the bare list gives it away, or a type in capitals that only BigQuery has.
  const isBare = Array.isArray(schema.value);
  const types = fields.map((field) => (isBare ? wordAt(field, "type").toUpperCase() : wordAt(field, "type")));
  return (
    fields.every((field) => !memberOf(field, "constraints")) &&
    types.every((type) => SHARED_TYPES.test(type) || BIGQUERY_TYPES.test(type)) &&
    (isBare || types.some((type) => BIGQUERY_TYPES.test(type)))
  );
}

const LOOK_ALIKES: readonly LookAlike[] = [
  {
    noun: "an Avro schema",
    requires: 'a type without "null"',
    recognises: (schema) => wordAt(schema, "type") === "record",
  },
  {
    noun: "a Spark schema",
    requires: '"nullable": false',
    recognises: (schema, fields) =>
      wordAt(schema, "type") === "struct" ||
      fields.every((field) => memberOf(field, "nullable") && memberOf(field, "metadata")),
  },
  { noun: "a BigQuery schema", requires: '"mode"', recognises: isBigQuery },
];

/** Their types that Table Schema has under another name, with the format that they need. */
const EQUIVALENTS: readonly (readonly [RegExp, string, string?])[] = [
  [/^(?:long|bigint)$/, "int64"],
  [/^(?:short|smallint|byte|tinyint|byteint)$/, "integer"],
  [/^(?:float|double|float64|(?:big)?(?:numeric|decimal)(?:\(.*\))?)$/, "number"],
  [/^(?:text|(?:string|char|varchar)\(.*\))$/, "string"],
  [/^json$/, "object"],
  [/^timestamp(?:_[ln]tz)?$/, "datetime", "any"],
];

const fieldsOf = (schema: Node): Node | undefined =>
  Array.isArray(schema.value) ? schema : memberOf(schema, "fields");

export function lookAlikeOf(schema: Node): LookAlike | undefined {
  const fields = itemsOf(fieldsOf(schema));
  // A list of Avro records is no list of fields.
  const isField = (field: Node): boolean => wordAt(field, "name") !== "" && wordAt(field, "type") !== "record";
  if (fields.length === 0 || (Array.isArray(schema.value) && !fields.every(isField))) return undefined;
  return LOOK_ALIKES.find((each) => each.recognises(schema, fields));
}

/** The name of a type, where it has just one. Avro writes `["null", "long"]` and `{"type": "long"}`. */
function typeName(type: Node): string | undefined {
  if (type.value instanceof Map) {
    return type.value.has("logicalType") ? undefined : textOf(memberOf(type, "type"));
  }
  if (!Array.isArray(type.value)) return textOf(type);
  const [only, another] = type.value.filter((member) => textOf(member) !== "null");
  return only && !another ? typeName(only) : undefined;
}

/** The schema in Table Schema's words. If it was in others, one warning names the language and what is lost. */
export function asTableSchema(reader: DescriptorReader, schema: Node, types: TypeTable): Node {
  const language = lookAlikeOf(schema);
  const list = fieldsOf(schema);
  if (!language || !list) return schema;
  const untyped: string[] = [];
  const fields = itemsOf(list).map((field): Node => {
    const written = memberOf(field, "type");
    if (!written) return field;
    const name = typeName(written)?.toLowerCase() ?? "";
    const [, type = findType(types, name)?.name, format] = EQUIVALENTS.find(([names]) => names.test(name)) ?? [];
    if (!type) untyped.push(quoted(wordAt(field, "name")));
    const members = new Map(membersOf(field)).set("type", { ...written, value: type ?? "any" });
    if (format && !members.has("format")) members.set("format", { ...written, key: "format", value: format });
    members.delete("nullable");
    return { ...field, value: members };
  });
  const lost = [language.requires, ...(untyped.length > 0 ? [`the type of ${listed(untyped)}`] : [])];
  reader.ignored.push({
    message: `this is ${language.noun}, read as a Table Schema: only names and plain types are enforced (${reader.document.place(schema.offset, schema)})`,
    hint: `nothing checks ${lost.join(", or ")}; a Table Schema asks for a value with "constraints": {"required": true}`,
  });
  return { ...schema, value: new Map(membersOf(schema)).set("fields", { ...list, value: fields }) };
}
