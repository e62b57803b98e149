import type { ParsedNode } from "yaml";
import { yaml } from "../platform/libraries.js";
import { attach, MAX_NESTING, membersOf, type Node, SyntaxFault, tooDeep } from "./tree.js";

/** Aliases may repeat this many values in all: plenty for reuse, and too few for them to multiply. */
const MAX_ALIASED_VALUES = 200_000;

/** The library's composer recurses, so depth is measured on its parser, which does not. */
function refuseDeepNesting(text: string): void {
  const parser = new (yaml().Parser)();
  for (const lexeme of new (yaml().Lexer)().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > MAX_NESTING + 2) throw tooDeep(parser.offset);
  }
}

export function parseYamlTree(text: string, onRepeat: (node: Node) => void): Node {
  const { isAlias, isMap, isScalar, parseDocument } = yaml();
  refuseDeepNesting(text);
  const document = parseDocument(text, {
    uniqueKeys: false,
    prettyErrors: false,
    schema: "core",
    resolveKnownTags: false,
  });
  const [error] = document.errors;
  if (error) {
    throw new SyntaxFault(
      error.code === "MULTIPLE_DOCS" ? "a second YAML document starts here" : error.message,
      error.pos[0],
    );
  }
  const anchors = new Map<string, ParsedNode>();
  let aliased = 0;

  function convert(source: ParsedNode | null, depth: number, aliasAt?: number): Node {
    if (!source) return { value: null, offset: 0 };
    const [offset] = source.range;
    if (aliasAt !== undefined && ++aliased > MAX_ALIASED_VALUES) {
      throw new SyntaxFault("these aliases expand to too many values", aliasAt);
    }
    if (isAlias(source)) {
      const target = anchors.get(source.source);
      if (!target) throw new SyntaxFault(`no anchor is called ${source.source}`, offset);
      return convert(target, depth, aliasAt ?? offset);
    }
    // YAML would drop the mark from `! present(a)`, and so turn the rule around.
    if (source.tag && !source.tag.startsWith("tag:yaml.org")) {
      throw new SyntaxFault('a leading "!" makes a YAML tag; put the value in quotes', offset);
    }
    if (source.anchor && aliasAt === undefined) anchors.set(source.anchor, source);
    if (isScalar(source)) {
      const value = source.value as string | number | boolean | null;
      // A tag such as !!int says what is meant, and an empty value spells nothing.
      const mayBeText = typeof value !== "string" && !source.tag && source.source !== "";
      const scalar = { value, offset, ...(mayBeText && { spelling: source.source }) };
      if (typeof value !== "number") return scalar;
      if (/^0(?:x[\da-fA-F]+|o[0-7]+)$/.test(source.source)) return { ...scalar, digits: `${BigInt(source.source)}` };
      return { ...scalar, digits: /^[\d.eE+-]+$/.test(source.source) ? source.source : String(value) };
    }
    if (depth >= MAX_NESTING) throw tooDeep(offset);
    const node: Node = { value: isMap(source) ? new Map() : [], offset };
    if (!isMap(source)) {
      for (const item of source.items) attach(node, convert(item, depth + 1, aliasAt), "", 0, onRepeat);
      return node;
    }
    const merged: Node[] = [];
    for (const { key, value } of source.items) {
      if (!isScalar(key)) throw new SyntaxFault("a key must be plain text", offset);
      const member = value ? convert(value, depth + 1, aliasAt) : { value: null, offset: key.range[0] };
      // A key keeps its spelling: 007, null and 1.10 are column names, not values.
      if (key.source !== "<<" || key.type !== "PLAIN") attach(node, member, key.source, key.range[0], onRepeat);
      else merged.push(...(Array.isArray(member.value) ? member.value : [member]));
    }
    for (const [key, member] of merged.flatMap((each) => [...membersOf(each)])) {
      attach(node, member, key, member.keyOffset ?? offset, () => {});
    }
    return node;
  }
  return convert(document.contents, 0);
}
