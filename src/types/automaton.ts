// Turns compiled RE2 programs into an automaton for the kernel, one state at a time as the cells call for it. Most
// patterns could reach far more states, on far more characters, than any file does.
import type { RE2JS } from "re2js";
import { ALONE, type Joining, joiningOf, mayFollow } from "./normal-form.js";

/** re2js does not publish these shapes, so package.json pins its version and a property test guards them. */
interface Instruction {
  readonly op: number;
  readonly out: number;
  readonly arg: number;
  matchRune(rune: number): boolean;
}
interface Program {
  readonly inst: readonly Instruction[];
  readonly start: number;
}

const OP = { alt: 1, altMatch: 2, capture: 3, emptyWidth: 4, match: 6, nop: 7, rune: 8, anyButNewline: 11 };
const AT = { lineStart: 1, lineEnd: 2, start: 4, end: 8, boundary: 16, noBoundary: 32 };

/** What matters of a character to its neighbours. "edge" stands for the start or the end of the text. */
export type Kind = "edge" | "newline" | "word" | "other";

/** Characters that all the patterns treat alike. */
export interface CharacterClass {
  /** One of them. */
  readonly code: number;
  readonly kind: Kind;
  readonly joining: Joining;
}

export interface State {
  /** For each pattern, the instructions that it has come to. */
  readonly entries: readonly (readonly number[])[];
  /** Of the last character. */
  readonly before: Kind;
  readonly joining: Joining;
  /** In a search: a pattern has occurred. The rest of the text must still be in normal form. */
  readonly isFound: boolean;
}

const isReader = ({ op }: Instruction): boolean => op >= OP.rune && op <= OP.anyButNewline;

function contextOf(before: Kind, after: Kind): number {
  return (
    (before === "edge" ? AT.start | AT.lineStart : before === "newline" ? AT.lineStart : 0) |
    (after === "edge" ? AT.end | AT.lineEnd : after === "newline" ? AT.lineEnd : 0) |
    ((before === "word") === (after === "word") ? AT.noBoundary : AT.boundary)
  );
}

/** The instructions that read a character or accept, reached from these without reading one. */
function closure({ inst }: Program, from: readonly number[], context: number): Instruction[] {
  const seen = new Set(from);
  const reached: Instruction[] = [];
  for (const index of seen) {
    const instruction = inst[index] as Instruction;
    const { op, out, arg } = instruction;
    if (op === OP.alt || op === OP.altMatch) seen.add(out).add(arg);
    else if (op === OP.capture || op === OP.nop || (op === OP.emptyWidth && !(arg & ~context))) seen.add(out);
    else if (op !== OP.emptyWidth) reached.push(instruction);
  }
  return reached;
}

const hasMatch = (reached: readonly Instruction[][]): boolean => reached.flat().some(({ op }) => op === OP.match);

/** Equal classes and states are the same object. */
export class Automaton {
  readonly first: State;
  private readonly programs: readonly Program[];
  private readonly readers: readonly Instruction[];
  /** Some pattern looks for the ends of lines or words. */
  private readonly looksAround: boolean;
  private readonly classes = new Map<string, CharacterClass>();
  private readonly states = new Map<string, State>();

  /** It matches a text whole or, as a search, finds any of the patterns in it. */
  constructor(
    compiled: readonly RE2JS[],
    private readonly isSearch: boolean,
  ) {
    this.programs = compiled.map((each) => (each.re2() as unknown as { prog: Program }).prog);
    const all = this.programs.flatMap(({ inst }) => inst);
    this.readers = all.filter(isReader);
    this.looksAround = all.some(({ op, arg }) => op === OP.emptyWidth && arg & ~(AT.start | AT.end));
    this.first = this.idle("edge");
  }

  private known(state: State): State {
    const name = `${state.before} ${JSON.stringify(state.joining)} ${state.isFound} ${state.entries.join(";")}`;
    if (!this.states.has(name)) this.states.set(name, state);
    return this.states.get(name) as State;
  }

  /** The state in which no match has begun. */
  private idle(before: Kind): State {
    return this.known({ entries: this.programs.map(({ start }) => [start]), before, joining: ALONE, isFound: false });
  }

  /** Those that a search passes through on ASCII that starts no match. */
  get idleStates(): State[] {
    return (this.looksAround ? (["other", "word", "newline"] as const) : (["other"] as const)).map((kind) =>
      this.idle(kind),
    );
  }

  /** Undefined for a character that NFC may change, since patterns are matched against the normal form. */
  classOf(code: number): CharacterClass | undefined {
    const joining = joiningOf(code);
    if (!joining) return undefined;
    const around = code === 10 ? "newline" : code < 128 && /\w/.test(String.fromCharCode(code)) ? "word" : "other";
    const kind = this.looksAround ? around : "other";
    const name = kind + JSON.stringify(joining) + this.readers.map((reader) => Number(reader.matchRune(code))).join("");
    if (!this.classes.has(name)) this.classes.set(name, { code, kind, joining });
    return this.classes.get(name);
  }

  private reached({ entries, before }: State, after: Kind): Instruction[][] {
    return entries.map((own, at) => closure(this.programs[at] as Program, own, contextOf(before, after)));
  }

  /** Undefined for two characters that NFC may swap or compose. */
  next(state: State, { code, kind, joining }: CharacterClass): State | undefined {
    if (!mayFollow(state.joining, joining)) return undefined;
    const reached = this.reached(state, kind);
    if (state.isFound || (this.isSearch && hasMatch(reached)))
      return this.known({ entries: [], before: kind, joining, isFound: true });
    const entries = reached.map((own, at) => {
      const outs = own.filter((each) => isReader(each) && each.matchRune(code)).map(({ out }) => out);
      if (this.isSearch) outs.push((this.programs[at] as Program).start);
      return [...new Set(outs)].sort((one, other) => one - other);
    });
    return this.known({ entries, before: kind, joining, isFound: false });
  }

  /** Whether a text that ends in this state matches. */
  matches(state: State): boolean {
    return state.isFound || hasMatch(this.reached(state, "edge"));
  }
}
