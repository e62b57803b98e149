// Parses a rule by recursive descent, straight into typed terms. It is written here because SQL's loose `not`,
// backticks, exact digits and a position for every fault would each need a JavaScript parser's grammar overridden.
import { didYouMean, quoted } from "../platform/text.js";
import type { Column } from "../types/column.js";
import { BeyondLimit } from "../types/contract.js";
import { parseDecimal } from "../types/decimal.js";
import type { RuleSpec } from "./model.js";
import {
  arithmetic,
  COMPARISONS,
  comparison,
  constant,
  expectKind,
  FUNCTIONS,
  logical,
  negative,
  neverEqual,
  not,
  type Term,
  textConstant,
  type Values,
} from "./rule-terms.js";
import { RuleFault, type Token, tokenise } from "./rule-tokens.js";
import { MAX_NESTING } from "./tree.js";

/** Columns by name. It is undefined for one that has faults of its own. */
export type NamedColumns = ReadonlyMap<string, { readonly index: number; readonly column: Column | undefined }>;

export interface Rule {
  /** Every column that it reads. Its findings sit on the first. */
  readonly columns: readonly number[];
  isBroken(values: Values): boolean;
}

/** The rule names a column that could not be loaded, so nothing more can be said of it. */
export class UntypedColumn extends Error {}

class Parser {
  readonly used: number[] = [];
  readonly doubts: string[] = [];
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(
    source: string,
    private readonly columns: NamedColumns,
  ) {
    this.tokens = tokenise(source);
  }

  condition(): Term {
    const term = this.disjunction();
    if (this.next.kind !== "end") throw this.unexpected("an operator");
    return expectKind(term, "boolean");
  }

  private get next(): Token {
    return this.tokens[this.position] as Token;
  }

  private take(text: string): boolean {
    const taken = (this.next.kind === "mark" || this.next.kind === "word") && this.next.text.toLowerCase() === text;
    if (taken) this.position++;
    return taken;
  }

  private unexpected(wanted: string): RuleFault {
    const { kind, text, at } = this.next;
    return new RuleFault(
      kind === "end" ? `the rule ends where ${wanted} should be` : `${wanted} should be here, not ${quoted(text)}`,
      at,
    );
  }

  private require(mark: string): void {
    if (!this.take(mark)) throw this.unexpected(quoted(mark));
  }

  private nested(parse: () => Term): Term {
    if (++this.depth > MAX_NESTING) {
      throw new RuleFault(`this is nested more than ${MAX_NESTING} levels deep`, this.next.at);
    }
    const term = parse();
    this.depth--;
    return term;
  }

  /** Operands go into one list, so a long chain is no deeper than a short one. */
  private chain(first: Term, more: () => Term | false, join: (operands: Term[], at: number) => Term): Term {
    const operands = [first];
    for (let operand = more(); operand; operand = more()) operands.push(operand);
    return operands.length > 1 ? join(operands, first.at) : first;
  }

  private disjunction(): Term {
    return this.chain(
      this.conjunction(),
      () => this.take("or") && this.conjunction(),
      (operands, at) => logical(true, operands, at),
    );
  }

  private conjunction(): Term {
    return this.chain(
      this.negation(),
      () => this.take("and") && this.negation(),
      (operands, at) => logical(false, operands, at),
    );
  }

  private negation(): Term {
    const { at } = this.next;
    return this.take("not")
      ? not(
          this.nested(() => this.negation()),
          at,
        )
      : this.relation();
  }

  private compare(operator: string, left: Term, right: Term, at: number): Term {
    const doubt =
      operator === "==" || operator === "!=" ? (neverEqual(left, right) ?? neverEqual(right, left)) : undefined;
    if (doubt) this.doubts.push(doubt);
    return comparison(operator, left, right, at);
  }

  private relation(): Term {
    const left = this.sum();
    const { text, kind, at } = this.next;
    if (kind === "mark" && COMPARISONS[text] && this.take(text)) {
      const term = this.compare(text, left, this.sum(), at);
      if (this.next.kind === "mark" && COMPARISONS[this.next.text]) {
        throw new RuleFault('comparisons do not chain; join two with "and"', this.next.at);
      }
      return term;
    }
    if (this.take("in")) return this.membership(left);
    if (!this.take("not")) return left;
    this.require("in");
    return not(this.membership(left), left.at);
  }

  private membership(left: Term): Term {
    this.require("[");
    const tests: Term[] = [];
    do {
      const member = this.nested(() => this.sum());
      tests.push(this.compare("==", left, member, member.at));
    } while (this.take(","));
    this.require("]");
    return logical(true, tests, left.at);
  }

  private sum(): Term {
    const more = (): Term | false => {
      const { at } = this.next;
      return this.take("-") ? negative(this.product(), at) : this.take("+") && this.product();
    };
    return this.chain(this.product(), more, (operands, at) => arithmetic("+", operands, at));
  }

  private product(): Term {
    return this.chain(
      this.operand(),
      () => this.take("*") && this.operand(),
      (operands, at) => arithmetic("*", operands, at),
    );
  }

  private operand(): Term {
    const token = this.next;
    const { kind, text, at } = token;
    if (this.take("-")) {
      return negative(
        this.nested(() => this.operand()),
        at,
      );
    }
    if (this.take("(")) return this.parenthesised();
    if (this.take("true") || this.take("false")) return constant("boolean", text.toLowerCase() === "true", at);
    if (kind === "mark" || kind === "end") throw this.unexpected("a column or a value");
    this.position++;
    if (kind === "number") return this.number(token);
    if (kind === "text") return textConstant(text, at);
    if (kind === "name" || !this.take("(")) return this.column(token);
    const call = FUNCTIONS.get(text.toLowerCase());
    if (!call) {
      throw new RuleFault(
        `unknown function ${quoted(text)}${didYouMean(text, FUNCTIONS.keys()) || "; there are present, length and abs"}`,
        at,
      );
    }
    return call(this.parenthesised(), at);
  }

  private parenthesised(): Term {
    const term = this.nested(() => this.disjunction());
    this.require(")");
    return term;
  }

  private number({ text, at }: Token): Term {
    try {
      return constant("number", parseDecimal(text), at);
    } catch (error) {
      throw error instanceof BeyondLimit ? new RuleFault(`this number ${error.message}`, at) : error;
    }
  }

  private column({ text, at }: Token): Term {
    const found = this.columns.get(text);
    if (!found) {
      const longer = [...this.columns.keys()].find(
        (name) => name.startsWith(`${text} `) || name.startsWith(`${text}-`),
      );
      const advice = longer
        ? `; write \`${longer}\` in backticks`
        : /^null$/i.test(text)
          ? "; test for a value with present(…)"
          : didYouMean(text, this.columns.keys());
      throw new RuleFault(`no column is called ${quoted(text)}${advice}`, at);
    }
    const { index, column } = found;
    if (!column) throw new UntypedColumn();
    this.used.push(index);
    return { kind: column.type.kind, column, at, evaluate: (values) => values[index] };
  }
}

export function compileCondition(
  source: string,
  columns: NamedColumns,
): { term: Term; used: number[]; doubts: string[] } {
  const parser = new Parser(source, columns);
  return { term: parser.condition(), used: parser.used, doubts: parser.doubts };
}

export function compileRule({ check, when }: RuleSpec, columns: NamedColumns): Rule {
  const test = compileCondition(check, columns);
  const guard = when === undefined ? undefined : compileCondition(when, columns);
  return {
    columns: [...new Set([...test.used, ...(guard?.used ?? [])])],
    isBroken: (values) => (!guard || guard.term.evaluate(values) === true) && test.term.evaluate(values) === false,
  };
}
