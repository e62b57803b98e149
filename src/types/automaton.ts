// Turns a compiled RE2 program into the byte automaton of the kernel's pattern screen.
import type { RE2JS } from "re2js";

/** re2js does not publish these shapes, so package.json pins its version and a property test guards them. */
interface Instruction {
  readonly op: number;
  readonly out: number;
  readonly arg: number;
  /** One character, which `arg` may give in any case; or the two ends of each range. */
  readonly runes: readonly number[];
  matchRune(rune: number): boolean;
}
interface Program {
  readonly inst: readonly Instruction[];
  readonly start: number;
}

const OP = { alt: 1, altMatch: 2, capture: 3, emptyWidth: 4, match: 6, nop: 7, rune: 8, anyButNewline: 11 };
const AT_START = 1 | 4;
const AT_END = 2 | 8;
/** The start and end of a line, a word boundary, and the lack of one. */
const ANY_BOUNDARY = 1 | 2 | 16 | 32;
const ASCII = 128;
/** The first bytes in UTF-8 of characters that NFC leaves alone: Latin, basic Cyrillic, Han and most Hangul. */
const STABLE_LEADS = [
  [0xc2, 0xcb],
  [0xd0, 0xd1],
  [0xe4, 0xe9],
  [0xeb, 0xed],
] as const;
const FIRST_LEAD = 0xc0;
const FIRST_LONG_LEAD = 0xe0;
const MAX_STATES = 255;
const MAX_INSTRUCTIONS = 5000;
export const STATE_BYTES = 256;

/** The instructions that read a character or accept, reached from these without reading one. */
function closure({ inst }: Program, from: readonly number[], context: number): number[] {
  const seen = new Set(from);
  const reached: number[] = [];
  for (const index of seen) {
    const { op, out, arg } = inst[index] as Instruction;
    if (op === OP.alt || op === OP.altMatch) seen.add(out).add(arg);
    else if (op === OP.capture || op === OP.nop || (op === OP.emptyWidth && !(arg & ~context))) seen.add(out);
    else if (op !== OP.emptyWidth) reached.push(index);
  }
  return reached;
}

/** One state of an automaton, from the instructions that it is entered at. */
interface State {
  readonly accepts: boolean;
  /** The instructions that it enters on a byte. None leads to state 0. */
  next(byte: number): number[];
}

const programOf = (compiled: RE2JS): Program => (compiled.re2() as unknown as { prog: Program }).prog;
const hasMatch = ({ inst }: Program, reached: readonly number[]): boolean =>
  reached.some((index) => inst[index]?.op === OP.match);

/** Beyond ASCII, whether it may read some character that starts with this byte. */
function mayRead(reader: Instruction, byte: number): boolean {
  if (byte < ASCII) return reader.matchRune(byte);
  const size = byte < FIRST_LONG_LEAD ? 1 << 6 : 1 << 12;
  const first = (byte & (byte < FIRST_LONG_LEAD ? 0x1f : 0x0f)) * size;
  const { runes, arg } = reader;
  // Han and Hangul have no case.
  if (runes.length === 1 && arg !== 0 && byte < FIRST_LONG_LEAD) return true;
  return runes.some((low, at) => at % 2 === 0 && low < first + size && (runes[at + 1] ?? low) >= first);
}

function stepper({ inst }: Program, reached: readonly number[], always: readonly number[]): State["next"] {
  const readers = reached
    .map((index) => inst[index] as Instruction)
    .filter(({ op }) => op >= OP.rune && op <= OP.anyButNewline);
  return (byte) => {
    const next = [...always];
    for (const reader of readers) if (mayRead(reader, byte) && !next.includes(reader.out)) next.push(reader.out);
    return next;
  };
}

/** Bytes from `bytes` up and states past the 255th lead to state 0, which never accepts. */
function tabulate(
  program: Program,
  bytes: number,
  stateOf: (entries: readonly number[], isFirst: boolean) => State,
): Uint8Array {
  if (program.inst.length > MAX_INSTRUCTIONS) return new Uint8Array(STATE_BYTES * 2);
  const table = new Uint8Array((MAX_STATES + 1) * STATE_BYTES);
  const states: number[][] = [[], [program.start]];
  const numbers = new Map<string, number>();
  for (let number = 1; number < states.length; number++) {
    const state = stateOf(states[number] ?? [], number === 1);
    table[(number + 1) * STATE_BYTES - 1] = Number(state.accepts);
    for (let byte = 0; byte < bytes; byte++) {
      const next = state.next(byte);
      if (next.length === 0) continue;
      const name = next.sort((left, right) => left - right).join();
      if (!numbers.has(name) && states.length <= MAX_STATES) numbers.set(name, states.push(next) - 1);
      table[number * STATE_BYTES + byte] = numbers.get(name) ?? 0;
    }
  }
  return table.slice(0, states.length * STATE_BYTES);
}

/** It accepts only ASCII that the pattern matches whole, as it takes no word boundary to hold. */
export function buildAutomaton(compiled: RE2JS): Uint8Array {
  const program = programOf(compiled);
  return tabulate(program, ASCII, (entries, isFirst) => {
    const context = isFirst ? AT_START : 0;
    return {
      accepts: hasMatch(program, closure(program, entries, context | AT_END)),
      next: stepper(program, closure(program, entries, context), []),
    };
  });
}

/** It accepts only what the pattern occurs nowhere in, as it takes every boundary of a word or a line to hold. */
export function buildAbsenceAutomaton(compiled: RE2JS): Uint8Array {
  const program = programOf(compiled);
  return tabulate(program, STATE_BYTES - 1, (entries, isFirst) => {
    const context = ANY_BOUNDARY | (isFirst ? AT_START : 0);
    const reached = closure(program, entries, context);
    if (hasMatch(program, reached)) return { accepts: false, next: () => [] };
    const step = stepper(program, reached, [program.start]);
    return {
      accepts: !hasMatch(program, closure(program, entries, context | AT_END)),
      next(byte) {
        // A character is read at its first byte, and the rest change nothing.
        if (byte >= ASCII && byte < FIRST_LEAD) return [...entries];
        return byte < ASCII || STABLE_LEADS.some(([low, high]) => byte >= low && byte <= high) ? step(byte) : [];
      },
    };
  });
}

/** It accepts any run of the ASCII characters in a class. */
export function automatonOfCharacters(allowed: RegExp): Uint8Array {
  const table = new Uint8Array(STATE_BYTES * 2);
  for (let byte = 0; byte < ASCII; byte++) table[STATE_BYTES + byte] = Number(allowed.test(String.fromCharCode(byte)));
  table[STATE_BYTES * 2 - 1] = 1;
  return table;
}
