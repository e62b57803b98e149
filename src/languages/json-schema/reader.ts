// A JSON Schema's files as subschemas, each of which still knows where it is written.

import type { Document } from "../../documents/document.js";
import { itemsOf, memberOf, membersOf, type Node, textOf } from "../../documents/tree.js";
import { quoted } from "../../platform/text.js";
import { NEVER, type Subschema } from "../../types/json-schema/subschema.js";
import type { KeywordContext } from "./keyword-values.js";
import { keywordReaders } from "./keywords.js";
import { Resources } from "./resources.js";
import { isAnnotation, Unenforced, unknownKeywordHint } from "./unenforced.js";

const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];
/** Other tools' keywords. They are enforced only in some places, and each must be claimed from there. */
const EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ["uniqueEntries", 'it belongs beside the "items" of a schema of type array, under no condition'],
  ["uniqueCombinedWith", 'it belongs beside the "properties" of the row, under no condition'],
  ["dynamicEnum", 'it belongs on a column in "properties", under no condition'],
]);
const LAST_DRAFT_TO_IGNORE_SIBLINGS = 7;

export class SchemaReader implements KeywordContext {
  readonly root: Subschema;
  /** The targets of references. */
  readonly definitions: Subschema[] = [];
  readonly unenforced: Unenforced;
  readonly resources: Resources;
  /** The digits of every number that a cell may be compared with. */
  readonly numbers = new Set<string>();
  hasSteps = false;
  private readonly nodes = new Map<Subschema, Node>();
  private readonly targets = new Map<Node, number>();
  private readonly unclaimed = new Set<Node>();
  private readonly dynamic: { node: Node; written: string; target: Node }[] = [];

  /** With `isLenient`, a keyword that cannot be read is passed over, as something else is to judge the rows. */
  constructor(
    readonly document: Document,
    folder: string,
    private readonly isLenient: boolean,
  ) {
    this.unenforced = new Unenforced(document);
    this.resources = new Resources(document, folder);
    this.targets.set(document.root, 0);
    // A list that grows as it is read, so that no chain of references can use up the stack.
    for (const node of this.targets.keys()) this.definitions.push(this.subschema(node));
    this.root = this.definitions[0] as Subschema;
    for (const { node, written, target } of this.dynamic) {
      const { length } = this.resources.rivalsOf(target, written);
      if (length === 1) continue;
      document.fault(node, `${node.key} ${quoted(written)} may lead to ${length} schemas; write a "$ref" to one`);
    }
  }

  readonly fault = (node: Node, message: string): void => {
    if (!this.isLenient) this.document.fault(node, message);
  };

  readonly subschema = (node: Node): Subschema => {
    if (typeof node.value === "boolean") return node.value ? {} : NEVER;
    // YAML's `name:` with nothing after it.
    if (node.value === null && node.spelling === undefined && node.parent?.key === "properties") return {};
    if (!(node.value instanceof Map)) this.fault(node, 'a schema is an object, such as {"type": "string"}');
    const isRefAlone = memberOf(node, "$ref") && this.resources.scopeOf(node).draft <= LAST_DRAFT_TO_IGNORE_SIBLINGS;
    let schema: Subschema = {};
    const repeats: Subschema[] = [];
    for (const [keyword, member] of membersOf(node)) {
      if (isAnnotation(keyword, member) || (keyword === "dialect" && node === this.document.root)) continue;
      if (isRefAlone && keyword !== "$ref" && keyword !== "errorMessage") {
        this.unenforced.add(member, 'before draft 2019-09, "$ref" hides all beside it; put the two in an "allOf"');
        continue;
      }
      const read = this.keyword(keyword, member, node) ?? {};
      // Two keywords may share a spelling, as `const` and `enum` do.
      if (Object.keys(read).some((key) => key in schema)) repeats.push(read);
      else schema = { ...schema, ...read };
    }
    if (repeats.length > 0) schema = { ...schema, allOf: [...(schema.allOf ?? []), ...repeats] };
    for (const each of [schema, ...repeats]) this.nodes.set(each, node);
    return schema;
  };

  private keyword(keyword: string, member: Node, owner: Node): Subschema | undefined {
    if (REFERENCES.includes(keyword)) return this.reference(member);
    if (/^(?:enum|const|.*m(?:in|ax)imum|multipleOf)$/i.test(keyword)) {
      for (const { digits } of [member, ...itemsOf(member)]) if (digits) this.numbers.add(digits);
    }
    this.hasSteps ||= keyword === "multipleOf";
    const read = keywordReaders().get(keyword);
    if (read) return read(member, this, owner);
    if (EXTENSIONS.has(keyword)) this.unclaimed.add(member);
    else {
      const known = [...keywordReaders().keys(), ...EXTENSIONS.keys(), "$ref", "description"];
      this.unenforced.add(member, unknownKeywordHint(keyword, known));
    }
    return undefined;
  }

  private reference(node: Node): Subschema | undefined {
    const written = textOf(node);
    if (written === undefined) return void this.fault(node, `${node.key} must be a string`);
    let target = this.resources.follow(node, written);
    if (typeof target === "string") return void this.document.fault(node, `${node.key} ${quoted(written)} ${target}`);
    if (node.key !== "$ref") {
      this.dynamic.push({ node, written, target });
      target = this.resources.rivalsOf(target, written)[0] ?? target;
    }
    if (!this.targets.has(target)) this.targets.set(target, this.targets.size);
    return { $ref: this.targets.get(target) };
  }

  /** All that are written as objects. */
  get subschemas(): Iterable<Subschema> {
    return this.nodes.keys();
  }

  /** Where a schema is written, or one of its keywords. */
  nodeOf(schema: Subschema, keyword?: string): Node {
    const node = this.nodes.get(schema) ?? this.document.root;
    return (keyword !== undefined && memberOf(node, keyword)) || node;
  }

  /** The extensions of this name in some schemas, which the caller promises to enforce. */
  claim(schemas: readonly Subschema[], keyword: string): Node[] {
    const found = [...new Set(schemas.flatMap((schema) => memberOf(this.nodes.get(schema), keyword) ?? []))];
    for (const node of found) this.unclaimed.delete(node);
    return found;
  }

  /** Once all that can be enforced has been claimed. */
  warnOfUnclaimed(): void {
    for (const node of this.unclaimed) this.unenforced.add(node, EXTENSIONS.get(String(node.key)) ?? "");
  }
}
