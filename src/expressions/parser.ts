// Parses a rule by recursive descent, straight into typed terms. It is written here because SQL's loose `not`,
// backticks, exact digits and a position for every fault would each need a JavaScript parser's grammar overridden.
import { didYouMean, listed, quoted } from "../platform/text.js";
import { BeyondLimit } from "../types/contract.js";
import { decimalOf, parseDecimal } from "../types/decimal.js";
import { negative, product, type Summand, sum } from "./arithmetic.js";
import { FUNCTIONS } from "./functions/functions.js";
import { anyOf, COMPARISONS, comparison, inList, logical, neverEqual, not } from "./operators.js";
import {
  constant,
  type GroupFunction,
  type Reach,
  type RuleFunction,
  type Term,
  type Total,
  textConstant,
} from "./term.js";
import { RuleFault, type Token, tokenise } from "./tokens.js";
import { constantVector, orElse, vectorOf } from "./vector.js";

/** One place where an expression reads something. */
interface Reading {
  readonly at: number;
  /** The column or computed value, as it is written. */
  readonly name?: string | undefined;
  readonly column?: number | undefined;
  /** Undefined for a cell of the row itself. */
  readonly reach?: Reach | undefined;
  /** It stands inside a group function. */
  readonly isTotalled?: boolean;
}

export interface Expression {
  readonly term: Term;
  readonly readings: readonly Reading[];
  readonly totals: readonly Total[];
  /** The parts whose values a finding shows, with their text. */
  readonly evidence: readonly { readonly text: string; readonly term: Term }[];
  /** Ways in which it may not check what it seems to. */
  readonly doubts: readonly { readonly message: string; readonly hint: string }[];
}

export interface Names {
  readonly names: readonly string[];
  /** Undefined for a name that is neither a column nor computed. */
  find(name: string, at: number): Expression | undefined;
}

const MAX_DEPTH = 64;

class RuleParser {
  private readonly readings: Reading[] = [];
  private readonly totals: Total[] = [];
  private readonly evidence: Expression["evidence"][number][] = [];
  private readonly doubts: Expression["doubts"][number][] = [];
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly scope: Names,
  ) {
    this.tokens = tokenise(source);
  }

  expression(): Expression {
    const term = this.disjunction();
    if (this.next.kind !== "end") throw this.unexpected("an operator");
    const { readings, totals, evidence, doubts } = this;
    return { term, readings, totals, evidence, doubts };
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

  private compare(operator: string, left: Term, right: Term, at: number): Term {
    const doubt =
      operator === "==" || operator === "!=" ? (neverEqual(left, right) ?? neverEqual(right, left)) : undefined;
    if (doubt) this.doubts.push({ message: "a comparison in a rule can never find its text", hint: doubt });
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
    if (this.next.kind === "word" || this.next.kind === "name") return inList(left, this.operand());
    this.require("[");
    const members: Term[] = [];
    const tests: Term[] = [];
    do {
      const member = this.nested(() => this.sum());
      members.push(member);
      tests.push(this.compare("==", left, member, member.at));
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
    return first.kind === "date" ? this.asEvidence(term, first.at) : term;
  }

  private product(): Term {
    return this.chain(this.operand(), () => this.take("*") && this.operand(), product);
  }

  /** Notes a term that ends here. */
  private asEvidence(term: Term, at: number): Term {
    if (term.kind !== "boolean") this.evidence.push({ text: this.source.slice(at, this.next.at).trim(), term });
    return term;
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
    return kind === "word" && this.take("(") ? this.call(token) : this.column(token);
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

  private call(token: Token): Term {
    const { text, at } = token;
    const found = FUNCTIONS.get(text.toLowerCase());
    if (!found) {
      const names = [...FUNCTIONS.keys()];
      throw new RuleFault(
        `unknown function ${quoted(text)}${didYouMean(text, names) || `; there are ${listed(names, "and", Infinity)}`}`,
        at,
      );
    }
    const [readings, totals, evidence] = [this.readings.length, this.totals.length, this.evidence.length];
    const operands = this.operands(found.takes);
    const isContext = "total" in found || found.reaches !== undefined;
    if (isContext && this.totals.length > totals) {
      throw new RuleFault(`a group function cannot stand inside ${text}(…)`, at);
    }
    const term =
      "total" in found ? this.total(found, operands, readings, at) : this.plainCall(found, operands, readings, token);
    if (!isContext && !("isEvidence" in found && found.isEvidence)) return term;
    // The steps inside would only crowd a finding, unless they bring in what the row does not show.
    const isOfThisRow = this.totals.length === totals && this.readings.slice(readings).every(({ reach }) => !reach);
    if (isContext || isOfThisRow) this.evidence.length = evidence;
    return isContext || isOfThisRow ? this.asEvidence(term, at) : term;
  }

  private plainCall(found: RuleFunction, operands: Term[], start: number, { text, at }: Token): Term {
    const { reaches: reach } = found;
    if (reach) {
      const inside = this.readings.splice(start);
      const looksUp = inside.find((each) => each.reach === "above" || each.reach === "last");
      if (looksUp) throw new RuleFault(`${text}(…) cannot look further up`, looksUp.at);
      this.readings.push({ at, reach }, ...inside.map((each) => ({ ...each, reach: each.reach ?? reach })));
    }
    return found.call(at, ...operands);
  }

  private total(found: GroupFunction, operands: Term[], start: number, at: number): Term {
    const total = found.total(...operands);
    const index = this.totals.push(total) - 1;
    this.readings.push(...this.readings.splice(start).map((each) => ({ ...each, isTotalled: true })));
    const vector = total.vector && orElse(vectorOf({ name: "total", index }), constantVector(total.empty));
    return { kind: total.kind, like: total.like, at, vector, evaluate: (row) => row.totals?.[index] };
  }

  private parenthesised(): Term {
    const term = this.nested(() => this.disjunction());
    this.require(")");
    return term;
  }

  private number({ text, at }: Token): Term {
    try {
      return constant("number", /^0x/i.test(text) ? decimalOf(BigInt(text)) : parseDecimal(text), at);
    } catch (error) {
      throw error instanceof BeyondLimit ? new RuleFault(`this number ${error.message}`, at) : error;
    }
  }

  private column({ text, at }: Token): Term {
    const found = this.scope.find(text, at);
    if (!found) {
      const longer = this.scope.names.find((name) => name.startsWith(`${text} `) || name.startsWith(`${text}-`));
      const advice = longer
        ? `; write \`${longer}\` in backticks`
        : /^null$/i.test(text)
          ? "; test for a value with present(…)"
          : didYouMean(text, this.scope.names);
      throw new RuleFault(`no column is called ${quoted(text)}${advice}`, at);
    }
    this.readings.push(...found.readings.map((each) => ({ ...each, at, name: text })));
    const term = { ...found.term, at };
    return term.column ? term : this.asEvidence(term, at);
  }
}

export const parse = (source: string, scope: Names): Expression => new RuleParser(source, scope).expression();
