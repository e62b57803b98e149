// Turns a compiled RE2 program into the byte automaton of the kernel's pattern screen.
import type { RE2JS } from "re2js";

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
const AT_START = 1 | 4;
const AT_END = 2 | 8;
const ASCII = 128;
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

/**
 * Whatever the automaton leaves out leads to state 0, which never accepts: bytes beyond ASCII, word boundaries, and
 * states past the 255th. So it accepts only what the pattern does.
 */
export function buildAutomaton(compiled: RE2JS): Uint8Array {
  const program = (compiled.re2() as unknown as { prog: Program }).prog;
  if (program.inst.length > MAX_INSTRUCTIONS) return new Uint8Array(STATE_BYTES * 2);
  const table = new Uint8Array((MAX_STATES + 1) * STATE_BYTES);
  const states: number[][] = [[], [program.start]];
  const numbers = new Map<string, number>([["", 0]]);
  for (let state = 1; state < states.length; state++) {
    const entries = states[state] ?? [];
    const context = state === 1 ? AT_START : 0;
    const accepts = closure(program, entries, context | AT_END).some((index) => program.inst[index]?.op === OP.match);
    table[(state + 1) * STATE_BYTES - 1] = Number(accepts);
    const readers = closure(program, entries, context)
      .map((index) => program.inst[index] as Instruction)
      .filter(({ op }) => op >= OP.rune && op <= OP.anyButNewline);
    for (let byte = 0; byte < ASCII && readers.length > 0; byte++) {
      const next: number[] = [];
      for (const reader of readers) if (reader.matchRune(byte) && !next.includes(reader.out)) next.push(reader.out);
      if (next.length === 0) continue;
      const name = next.sort((left, right) => left - right).join();
      if (!numbers.has(name) && states.length <= MAX_STATES) numbers.set(name, states.push(next) - 1);
      table[state * STATE_BYTES + byte] = numbers.get(name) ?? 0;
    }
  }
  return table.slice(0, states.length * STATE_BYTES);
}
