// `types`: a schema's own type names, each a built-in type with options.

import type { Document } from "../../documents/document.js";
import { membersOf, type Node } from "../../documents/tree.js";
import { quoted, visible } from "../../platform/text.js";
import { bareName, findType, type NamedType, type TypeTable, unknownType } from "../../types/types.js";
import { fullFormAdvice, type Options, overlay, readOptions } from "./options.js";

interface OwnType {
  readonly name: string;
  readonly node: Node;
  readonly options: Options;
}

interface ResolvedType {
  readonly builtIn: NamedType;
  /** Those of the schema's own types that lead there. */
  readonly inherited: Options;
  /** The schema's own type that was asked for, if it was one. */
  readonly ownName: string | undefined;
  readonly trail: readonly string[];
}

export class NamedTypes {
  private readonly own = new Map<string, OwnType>();
  private readonly used = new Set<OwnType>();

  constructor(
    private readonly document: Document,
    private readonly table: TypeTable,
    node?: Node,
  ) {
    for (const [name, member] of membersOf(node)) {
      const twin = this.own.get(bareName(name));
      if (bareName(name) === "" || name.trim().endsWith("?")) {
        document.keyFault(member, "a type's name cannot be empty, or end in ?");
      } else if (twin) {
        document.keyFault(member, `${quoted(name)} is the type ${quoted(twin.name)} again, as names ignore case`);
      } else {
        const options = readOptions(document, member, `the type ${quoted(name)}`);
        this.own.set(bareName(name), { name, node: member, options });
      }
    }
  }

  /** As they are looked up. */
  get names(): string[] {
    return [...this.own.keys()];
  }

  /** Those that no column has asked for so far. */
  unused(): { name: string; node: Node }[] {
    return [...this.own.values()].filter((type) => !this.used.has(type));
  }

  /** Options with the `?` of their type's name spelt out. */
  withNullable(options: Options): Options {
    const [type, nullable] = [options.get("type"), options.get("nullable")];
    if (!type || !String(type.value).trim().endsWith("?")) return options;
    if (nullable?.value === false) {
      this.document.fault(nullable.node, `"nullable": false contradicts the ? in ${quoted(String(type.value))}`);
    }
    return new Map([...options, ["nullable", { value: true, node: type.node }]]);
  }

  /** `trail` is the own types that are being read. Inside one of them, its name is the built-in type's. */
  resolve(options: Options, trail: readonly string[]): ResolvedType | undefined {
    const type = options.get("type");
    if (!type) return undefined;
    const written = String(type.value);
    const name = bareName(written);
    const own = this.own.get(name);
    if (own && !trail.includes(name)) {
      this.used.add(own);
      const inner = this.resolve(own.options, [...trail, name]);
      return (
        inner && { ...inner, inherited: overlay(inner.inherited, this.withNullable(own.options)), ownName: own.name }
      );
    }
    const builtIn = findType(this.table, written);
    if (builtIn) return { builtIn, inherited: new Map(), ownName: undefined, trail };
    const circle = [...trail.slice(trail.indexOf(name)), name].map(visible).join(", ");
    const meantAsKey = type.node.key === "extends" && fullFormAdvice(type.node);
    this.document.fault(
      type.node,
      own
        ? `these types name each other in a circle: ${circle}${trail.at(-1) === name ? "; an entry replaces a base's of its name, so give one of them another" : ""}`
        : meantAsKey || unknownType(this.table, written, this.own.keys()),
    );
    return undefined;
  }
}
