// The names that a schema's expressions may use: its columns, and the values that it computes from them.

import { remembered } from "../platform/remembered.js";
import { quoted, visible } from "../platform/text.js";
import type { Column } from "../types/column.js";
import { type BareName, bareNames, inBackticks, withBackticks } from "./bare-names.js";
import type { Expression, Names } from "./expression.js";
import { parse } from "./parser.js";
import { expectKind, type Row, type Term } from "./term.js";
import { RuleFault } from "./tokens.js";
import { vectorOf } from "./vector.js";

/** Columns by name. It is undefined for one that has faults of its own. */
export type NamedColumns = ReadonlyMap<string, { readonly index: number; readonly column: Column | undefined }>;

/** The expression names something that could not be loaded, so nothing more can be said of it. */
export class UntypedColumn extends Error {}

class Circle extends RuleFault {}

const MAX_COMPUTED_DEPTH = 32;

/** Every column that some expressions read, in the order that they are written. */
export function columnsOf(expressions: readonly (Expression | undefined)[]): number[] {
  return [...new Set(expressions.flatMap((each) => each?.readings.flatMap(({ column }) => column ?? []) ?? []))];
}

/** A name that is used many times over is still evaluated once for each row. */
function oncePerRow({ kind, like, at, evaluate, vector }: Term): Term {
  let latest: Row | undefined;
  let value: unknown;
  return {
    kind,
    like,
    at,
    vector,
    evaluate(row) {
      if (row !== latest) value = evaluate(row);
      latest = row;
      return value;
    },
  };
}

export function refuseTotals({ totals, readings }: Expression, where: string): void {
  if (totals.length === 0) return;
  throw new RuleFault(`a group function cannot stand in ${where}`, readings.find((each) => each.isTotalled)?.at ?? 0);
}

export class Scope implements Names {
  readonly names: readonly string[];
  private readonly compiled = new Map<string, Expression>();
  private readonly open: string[] = [];
  /** One for each column, so that it is read once however many rules name it. */
  private readonly vectorOf = remembered((column: number) => vectorOf({ name: "column", column }));

  constructor(
    readonly columns: NamedColumns,
    private readonly sources: ReadonlyMap<string, string> = new Map(),
  ) {
    this.names = [...columns.keys(), ...sources.keys()];
  }

  /** A computed value. A fault in its own text is thrown as a `RuleFault`. */
  computed(name: string): Expression {
    let found = this.compiled.get(name);
    if (found) return found;
    this.open.push(name);
    try {
      const own = this.expression(this.sources.get(name) ?? "");
      refuseTotals(own, "a computed value");
      const readings = new Map(own.readings.map((each) => [`${each.column} ${each.reach}`, each]));
      found = { ...own, term: oncePerRow(own.term), readings: [...readings.values()] };
    } finally {
      this.open.pop();
    }
    this.compiled.set(name, found);
    return found;
  }

  find(name: string, at = 0): Expression | undefined {
    const own = this.columns.get(name);
    if (own) {
      const { index, column } = own;
      if (!column) throw new UntypedColumn();
      const vector = column.type.reader ? this.vectorOf(index) : { ...this.vectorOf(index), isComplete: false };
      const term: Term = {
        kind: column.type.kind,
        column,
        like: column,
        at,
        vector,
        evaluate: (row) => row.values[index],
      };
      return { term, readings: [{ at, column: index }], totals: [], evidence: [], doubts: [] };
    }
    if (!this.sources.has(name)) return undefined;
    if (this.open.includes(name)) throw new Circle(`${quoted(name)} is computed from itself`, at);
    if (this.open.length > MAX_COMPUTED_DEPTH) throw new Circle("computed values are nested too deeply here", at);
    try {
      return this.computed(name);
    } catch (error) {
      if (error instanceof Circle && this.open.length > 0) throw new Circle(error.message, at);
      throw error instanceof RuleFault ? new UntypedColumn() : error;
    }
  }

  private parse(source: string, isCondition: boolean): Expression {
    const expression = parse(source, this);
    if (isCondition) expectKind(expression.term, "boolean");
    return expression;
  }

  /** Whether backticks around this name do away with the fault, though another may follow it. */
  private mends(source: string, isCondition: boolean, bare: BareName, fault: RuleFault): boolean {
    const mended = withBackticks(source, bare);
    try {
      this.parse(mended, isCondition);
      return true;
    } catch (error) {
      if (!(error instanceof RuleFault)) throw error;
      const moved = fault.at > bare.at ? mended.length - source.length : 0;
      return error.message !== fault.message || error.at !== fault.at + moved;
    }
  }

  expression(source: string, isCondition = false): Expression {
    const bare = bareNames(source, this.names);
    try {
      const expression = this.parse(source, isCondition);
      // It means something as it stands, and that meaning is kept.
      const doubts = bare.map(({ name }) => ({
        message: `a rule reads ${quoted(name)} as an expression, and not as the column of that name`,
        hint: `write ${visible(inBackticks(name))} in backticks for the column; for the expression, space it differently`,
      }));
      return { ...expression, doubts: [...expression.doubts, ...doubts] };
    } catch (error) {
      const culprit = error instanceof RuleFault && bare.find((each) => this.mends(source, isCondition, each, error));
      if (!culprit) throw error;
      throw new RuleFault(
        `${quoted(culprit.name)} is not read as one name; write ${visible(inBackticks(culprit.name))} in backticks`,
        culprit.at,
      );
    }
  }

  condition(source: string): Expression {
    return this.expression(source, true);
  }
}
