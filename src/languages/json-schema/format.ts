// The `format` keyword: a form of text, the size of an integer, or only a note.

import { itemsOf, memberOf, type Node, textOf } from "../../documents/tree.js";
import { quoted } from "../../platform/text.js";
import { jsonFormats } from "../../types/json-schema/formats.js";
import { oneOrMany, type ReadKeyword, refuse } from "./keyword-values.js";
import { unknownFormatHint } from "./unenforced.js";

/** These only say how a value is stored or shown. */
const NOTE_FORMATS = ["float", "double", "password", "binary"];
/** zod writes the whole of each of these checks as a pattern too. */
const ZOD_FORMATS =
  "starts_with ends_with includes lowercase uppercase emoji nanoid cuid cuid2 ulid xid ksuid base64 base64url e164 hex mac cidrv4";

const INTEGER_FORMAT = /^(u?)int(8|16|32|64)$/;

/** The keywords that say the same as an integer's format, as if they were written in its place. */
function asKeywords(node: Node, owner: Node, isSigned: boolean, bits: bigint, types: readonly unknown[]): Node {
  const least = isSigned ? -(1n << (bits - 1n)) : 0n;
  const most = least + (1n << bits) - 1n;
  const own = (keyword: string): number => Number(memberOf(owner, keyword)?.digits);
  const members = new Map<string, Node>();
  const schema = { ...node, value: members };
  const write = (key: string, value: bigint): unknown =>
    members.set(key, { ...node, key, value: Number(value), digits: String(value), parent: schema });
  // A column has one of each bound, and a second would be left to the slower validator.
  if (!(own("minimum") > least || (least === 0n && own("minimum") === 0))) write("minimum", least);
  if (!(own("maximum") < most)) write("maximum", most);
  if (!types.includes("integer") || types.includes("number")) write("multipleOf", 1n);
  return schema;
}

export const format: ReadKeyword = (node, context, owner) => {
  const name = textOf(node);
  if (name === undefined) return refuse(node, context, "a string");
  if (jsonFormats().has(name)) return { format: name };
  const ignore = (hint: string): undefined => void context.unenforced.add(node, hint, `the format ${quoted(name)}`);
  const [, unsigned, bits] = INTEGER_FORMAT.exec(name) ?? [];
  if (bits) {
    const types = oneOrMany(memberOf(owner, "type")).map(textOf);
    if (types.length > 0 && !types.includes("integer") && !types.includes("number")) {
      return ignore('it applies to numbers; write "type": "integer", which is exact at any size');
    }
    return { allOf: [context.subschema(asKeywords(node, owner, !unsigned, BigInt(bits), types))] };
  }
  const patterned = [owner, ...itemsOf(memberOf(owner, "allOf"))].some((each) => memberOf(each, "pattern"));
  if (NOTE_FORMATS.includes(name) || (patterned && ZOD_FORMATS.split(" ").includes(name))) return undefined;
  return ignore(unknownFormatHint(name, [...jsonFormats().keys(), "int32", "int64"]));
};
