// Gives the names in a rule their meaning, and keeps account of what it reads, totals and shows in a finding.
import { didYouMean, listed, quoted, visible } from "../platform/text.js";
import { inBackticks } from "./bare-names.js";
import { FUNCTIONS } from "./functions/functions.js";
import { comparison, neverEqual } from "./operators.js";
import { type GroupFunction, type Reach, type RuleFunction, type Term, type Total, textConstant } from "./term.js";
import { RuleFault, type Token } from "./tokens.js";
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

/** What SQL and spreadsheets call some of the functions. */
const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    len: "length",
    substr: "substring",
    mid: "substring",
    ifnull: "coalesce",
    nvl: "coalesce",
    now: "today",
    lag: "previous",
  }),
);

export class ExpressionBuilder {
  private readonly readings: Reading[] = [];
  private readonly totals: Total[] = [];
  private readonly evidence: Expression["evidence"][number][] = [];
  private readonly doubts: Expression["doubts"][number][] = [];

  constructor(private readonly scope: Names) {}

  finish(term: Term): Expression {
    const { readings, totals, evidence, doubts } = this;
    return { term, readings, totals, evidence, doubts };
  }

  asEvidence(term: Term, text: string): Term {
    if (term.kind !== "boolean") this.evidence.push({ text, term });
    return term;
  }

  compare(operator: string, left: Term, right: Term, at: number): Term {
    const doubt =
      operator === "==" || operator === "!=" ? (neverEqual(left, right) ?? neverEqual(right, left)) : undefined;
    if (doubt) this.doubts.push({ message: "a comparison in a rule can never find its text", hint: doubt });
    return comparison(operator, left, right, at);
  }

  /** SQL puts the name of a column in double quotes, and a rule on that text would never read the column. */
  text({ text, at }: Token, written: string): Term {
    if (written.startsWith('"') && this.scope.names.includes(text)) {
      this.doubts.push({
        message: `a rule reads ${quoted(text)} as text, and not as the column of that name`,
        hint: `write ${visible(inBackticks(text))} for the column, or the text in single quotes`,
      });
    }
    return textConstant(text, at);
  }

  column({ text, at }: Token, written: string): Term {
    const found = this.scope.find(text, at);
    if (!found) {
      const longer = this.scope.names.find((name) => name.startsWith(`${text} `) || name.startsWith(`${text}-`));
      const advice = longer
        ? `; write \`${longer}\` in backticks`
        : /^null$/i.test(text)
          ? "; test for a value with present(…)"
          : didYouMean(text, this.scope.names) ||
            (FUNCTIONS.has(text.toLowerCase())
              ? `; the function is written ${text}(${FUNCTIONS.get(text.toLowerCase())?.takes[1] === 0 ? "" : "…"})`
              : "");
      throw new RuleFault(`no column is called ${quoted(text)}${advice}`, at);
    }
    this.readings.push(...found.readings.map((each) => ({ ...each, at, name: text })));
    const term = { ...found.term, at };
    return term.column ? term : this.asEvidence(term, written);
  }

  /** `read` parses the operands, and gives the text of the whole call. */
  call(token: Token, read: (takes: readonly [number, number]) => { operands: Term[]; written: string }): Term {
    const { text, at } = token;
    const found = FUNCTIONS.get(text.toLowerCase());
    if (!found) {
      const names = [...FUNCTIONS.keys()];
      const meant = OTHER_NAMES.get(text.toLowerCase()) ?? text;
      throw new RuleFault(
        `unknown function ${quoted(text)}${didYouMean(meant, names) || `; there are ${listed(names, "and", Infinity)}`}`,
        at,
      );
    }
    const [readings, totals, evidence] = [this.readings.length, this.totals.length, this.evidence.length];
    const { operands, written } = read(found.takes);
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
    return isContext || isOfThisRow ? this.asEvidence(term, written) : term;
  }

  private plainCall(found: RuleFunction, operands: Term[], start: number, { text, at }: Token): Term {
    const { reaches: reach } = found;
    if (reach) {
      const inside = this.readings.splice(start);
      const looksUp = inside.find((each) => each.reach === "above" || each.reach === "last");
      if (looksUp) throw new RuleFault(`${text}(…) cannot look further up`, looksUp.at);
      this.readings.push({ at, reach }, ...inside.map((each) => ({ ...each, reach: each.reach ?? reach })));
    }
    const doubt = found.doubt?.(...operands);
    if (doubt) this.doubts.push(doubt);
    return found.call(at, ...operands);
  }

  private total(found: GroupFunction, operands: Term[], start: number, at: number): Term {
    const total = found.total(...operands);
    const index = this.totals.push(total) - 1;
    this.readings.push(...this.readings.splice(start).map((each) => ({ ...each, isTotalled: true })));
    const vector = total.vector && orElse(vectorOf({ name: "total", index }), constantVector(total.empty));
    return { kind: total.kind, like: total.like, at, vector, evaluate: (row) => row.totals?.[index] };
  }
}
