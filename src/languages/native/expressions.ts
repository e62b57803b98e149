// Expressions and the names of columns, wherever a native schema has them.

import type { Document } from "../../documents/document.js";
import { text } from "../../documents/shapes.js";
import { membersOf, type Node } from "../../documents/tree.js";
import type { Expression } from "../../expressions/expression.js";
import { type NamedColumns, refuseTotals, Scope, UntypedColumn } from "../../expressions/scope.js";
import { RuleFault } from "../../expressions/tokens.js";
import { quoted } from "../../platform/text.js";
import type { Ignored, Member } from "../../schema/model.js";
import { readKey } from "../keys.js";

export class Expressions {
  readonly scope: Scope;
  readonly computed: [name: string, source: string][] = [];

  constructor(
    readonly document: Document,
    named: NamedColumns,
    computed: Node | undefined,
    private readonly ignored: Ignored[],
  ) {
    const nodes = membersOf(computed);
    for (const [name, node] of nodes) {
      const source = document.read(node, text());
      if (named.has(name)) document.keyFault(node, `${quoted(name)} is a column, so it cannot be computed too`);
      else if (source !== undefined) this.computed.push([name, source]);
    }
    this.scope = new Scope(named, new Map(this.computed));
    for (const [name] of this.computed)
      this.read(nodes.get(name), `in ${quoted(name)}`, () => this.scope.computed(name));
  }

  /** Notes a fault at its place in the node's text. */
  read(node: Node | undefined, where: string, compile: () => Expression): Expression | undefined {
    if (!node) return undefined;
    const { document } = this;
    try {
      const expression = compile();
      for (const { message, hint } of expression.doubts) {
        this.ignored.push({ message: `${message} (${document.place(node.offset, node)})`, hint });
      }
      return expression;
    } catch (error) {
      if (error instanceof RuleFault) document.faultWithin(node, error.at, `${where}, ${error.message}`);
      else if (!(error instanceof UntypedColumn)) throw error;
      return undefined;
    }
  }

  /** A condition that picks rows. */
  checkCondition(node: Node | undefined, source: string | undefined, where: string): void {
    if (source === undefined) return;
    this.read(node, where, () => {
      const expression = this.scope.condition(source);
      refuseTotals(expression, "a condition that picks rows");
      return expression;
    });
  }

  /** The columns and computed values that a node names, or undefined if it has a fault. */
  members(node: Node | undefined): Member[] | undefined {
    const { names, columns } = this.scope;
    return readKey(this.document, node, names)?.map(
      (at) => columns.get(names[at] ?? "")?.index ?? (names[at] as string),
    );
  }

  /** Undefined for one that has faults of its own. */
  termOf(member: Member | undefined): Expression["term"] | undefined {
    try {
      return this.scope.find(typeof member === "number" ? (this.scope.names[member] ?? "") : (member ?? ""))?.term;
    } catch (error) {
      if (error instanceof UntypedColumn) return undefined;
      throw error;
    }
  }
}
