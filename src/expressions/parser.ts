// Parses a rule by recursive descent, straight into typed terms. It is written here because SQL's loose `not`,
// backticks, exact digits and a position for every fault would each need a JavaScript parser's grammar overridden.
import { quoted } from "../platform/text.js";
import { BeyondLimit } from "../types/contract.js";
import { decimalOf, parseDecimal } from "../types/decimal.js";
import { negative, product, type Summand, sum } from "./arithmetic.js";
import { type Expression, ExpressionBuilder, type Names } from "./expression.js";
import { anyOf, COMPARISONS, inList, logical, not } from "./operators.js";
import { constant, type Term } from "./term.js";
import { RuleFault, type Token, tokenise } from "./tokens.js";

const MAX_DEPTH = 64;
const FROM_SQL: ReadonlyMap<string, string> = new Map([
  ["is", "test for a value with present(…)"],
  ["between", 'join two comparisons with "and"'],
  ["like", "write matches(column, 'pattern')"],
]);

class RuleParser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly builder: ExpressionBuilder,
  ) {
    this.tokens = tokenise(source);
  }

  expression(): Expression {
    const term = this.disjunction();
    if (this.next.kind !== "end") throw this.unexpected("an operator");
    return this.builder.finish(term);
  }

  private get next(): Token {
    return this.tokens[this.position] as Token;
  }

  private writtenFrom(at: number): string {
    return this.source.slice(at, this.next.at).trim();
  }

  private take(text: string): boolean {
    const taken = (this.next.kind === "mark" || this.next.kind === "word") && this.next.text.toLowerCase() === text;
    if (taken) this.position++;
    return taken;
  }

  private unexpected(wanted: string): RuleFault {
    const { kind, text, at } = this.next;
    const advice = FROM_SQL.get(text.toLowerCase());
    if (advice && kind === "word") return new RuleFault(`${quoted(text)} means nothing in a rule; ${advice}`, at);
    return new RuleFault(
      kind === "end" ? `the rule ends where ${wanted} should be` : `${wanted} should be here, not ${quoted(text)}`,
      at,
    );
  }

  private require(mark: string): void {
    if (!this.take(mark)) throw this.unexpected(quoted(mark));
  }

  private nested(parse: () => Term): Term {
    if (++this.depth > MAX_DEPTH) {
      throw new RuleFault(`this is nested more than ${MAX_DEPTH} levels deep`, this.next.at);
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

  private relation(): Term {
    const left = this.sum();
    const { text, kind, at } = this.next;
    if (kind === "mark" && COMPARISONS[text] && this.take(text)) {
      const [date] = /^\d{4}-\d\d-\d\d\b/.exec(this.source.slice(this.next.at)) ?? [];
      if (date && /^date/.test(left.kind)) throw new RuleFault(`a date goes in quotes: '${date}'`, this.next.at);
      const term = this.builder.compare(text, left, this.sum(), at);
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
    if (this.next.kind === "word" || this.next.kind === "name") return inList(left, this.operand());
    if (!this.take("[")) throw this.unexpected("a list in square brackets");
    const members: Term[] = [];
    const tests: Term[] = [];
    do {
      const member = this.nested(() => this.sum());
      members.push(member);
      tests.push(this.builder.compare("==", left, member, member.at));
    } while (this.take(","));
    this.require("]");
    return anyOf(left, members, tests);
  }

  private sum(): Term {
    const first = this.product();
    const others: Summand[] = [];
    for (let { at, text } = this.next; this.take("-") || this.take("+"); { at, text } = this.next) {
      others.push({ term: this.product(), minusAt: text === "-" ? at : undefined });
    }
    if (others.length === 0) return first;
    const term = sum(first, others);
    return first.kind === "date" ? this.builder.asEvidence(term, this.writtenFrom(first.at)) : term;
  }

  private product(): Term {
    return this.chain(this.operand(), () => this.take("*") && this.operand(), product);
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
    if (kind === "text") return this.builder.text(token, this.writtenFrom(at));
    if (kind !== "word" || !this.take("(")) return this.builder.column(token, this.writtenFrom(at));
    return this.builder.call(token, (takes) => ({ operands: this.operands(takes), written: this.writtenFrom(at) }));
  }

  private operands([fewest, most]: readonly [number, number]): Term[] {
    const operands: Term[] = [];
    const mayEnd = (): boolean => operands.length >= fewest && (this.next.kind !== "mark" || this.next.text !== ",");
    if (fewest === 0 && this.take(")")) return operands;
    while (operands.length < most && (operands.length === 0 || !mayEnd())) {
      if (operands.length > 0) this.require(",");
      operands.push(this.nested(() => this.disjunction()));
    }
    this.require(")");
    return operands;
  }

  private parenthesised(): Term {
    const term = this.nested(() => this.disjunction());
    this.require(")");
    return term;
  }

  private number({ text, at }: Token): Term {
    try {
      const value = /^0x/i.test(text) ? decimalOf(BigInt(text)) : parseDecimal(text);
      return { ...constant("number", value, at), digits: text };
    } catch (error) {
      throw error instanceof BeyondLimit ? new RuleFault(`this number ${error.message}`, at) : error;
    }
  }
}

export const parse = (source: string, scope: Names): Expression =>
  new RuleParser(source, new ExpressionBuilder(scope)).expression();
