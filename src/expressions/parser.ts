// Parses a rule by recursive descent, straight into typed terms. It is written here because SQL's loose `not`,
// backticks, exact digits and a position for every fault would each need a JavaScript parser's grammar overridden.
import { didYouMean, listed, quoted, visible } from "../platform/text.js";
import type { Column } from "../types/column.js";
import { BeyondLimit } from "../types/contract.js";
import { parseDecimal } from "../types/decimal.js";
import { type BareName, bareNames, inBackticks, withBackticks } from "./bare-names.js";
import { FUNCTIONS } from "./functions/functions.js";
import { arithmetic, COMPARISONS, comparison, logical, negative, neverEqual, not } from "./operators.js";
import { constant, expectKind, type Term, textConstant } from "./term.js";
import { RuleFault, type Token, tokenise } from "./tokens.js";

/** Columns by name. It is undefined for one that has faults of its own. */
export type NamedColumns = ReadonlyMap<string, { readonly index: number; readonly column: Column | undefined }>;

/** The rule names a column that could not be loaded, so nothing more can be said of it. */
export class UntypedColumn extends Error {}

interface Condition {
  readonly term: Term;
  readonly used: number[];
  /** Ways in which it may not check what it seems to. */
  readonly doubts: { readonly message: string; readonly hint: string }[];
}

const MAX_DEPTH = 64;

class RuleParser {
  readonly used: number[] = [];
  readonly doubts: Condition["doubts"] = [];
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
    return kind === "word" && this.take("(") ? this.call(token) : this.column(token);
  }

  private call({ text, at }: Token): Term {
    const found = FUNCTIONS.get(text.toLowerCase());
    if (!found) {
      const names = [...FUNCTIONS.keys()];
      throw new RuleFault(
        `unknown function ${quoted(text)}${didYouMean(text, names) || `; there are ${listed(names)}`}`,
        at,
      );
    }
    const [fewest, most] = found.takes;
    const operands: Term[] = [];
    const mayEnd = (): boolean => operands.length >= fewest && (this.next.kind !== "mark" || this.next.text !== ",");
    if (fewest === 0 && this.take(")")) return found.call(at);
    while (operands.length < most && (operands.length === 0 || !mayEnd())) {
      if (operands.length > 0) this.require(",");
      operands.push(this.nested(() => this.disjunction()));
    }
    this.require(")");
    return found.call(at, ...operands);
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

function parse(source: string, columns: NamedColumns): Condition {
  const parser = new RuleParser(source, columns);
  return { term: parser.condition(), used: parser.used, doubts: parser.doubts };
}

/** Whether backticks around this name do away with the fault, though another may follow it. */
function mends(source: string, bare: BareName, columns: NamedColumns, fault: RuleFault): boolean {
  const mended = withBackticks(source, bare);
  try {
    parse(mended, columns);
    return true;
  } catch (error) {
    if (!(error instanceof RuleFault)) throw error;
    const moved = fault.at > bare.at ? mended.length - source.length : 0;
    return error.message !== fault.message || error.at !== fault.at + moved;
  }
}

export function compileCondition(source: string, columns: NamedColumns): Condition {
  const bare = bareNames(source, columns.keys());
  try {
    const condition = parse(source, columns);
    // It means something as it stands, and that meaning is kept.
    const doubts = bare.map(({ name }) => ({
      message: `a rule reads ${quoted(name)} as an expression, and not as the column of that name`,
      hint: `write ${visible(inBackticks(name))} in backticks for the column; for the expression, space it differently`,
    }));
    return { ...condition, doubts: [...condition.doubts, ...doubts] };
  } catch (error) {
    const culprit = error instanceof RuleFault && bare.find((each) => mends(source, each, columns, error));
    if (!culprit) throw error;
    throw new RuleFault(
      `${quoted(culprit.name)} is not read as one name; write ${visible(inBackticks(culprit.name))} in backticks`,
      culprit.at,
    );
  }
}
