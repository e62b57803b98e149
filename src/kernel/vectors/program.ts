// Turns vector terms into a list of steps, and shares out the memory between them.

import { type Operation, UNSURE as UNSURE_TERM, type VectorTerm } from "../../expressions/vector.js";
import { UNSURE } from "../cell-flags.js";
import type { Kernel } from "../kernel.js";
import { VECTOR } from "../layout.js";
import { installConstant, installOperation, type Step } from "./operations.js";

/** Each vector takes half a megabyte of addresses. While this many are held, a column is read again for each output. */
const MAX_HELD = 64;
/** One output may hold all its parts at once. With more than this, its rows are left to the exact path. */
const MAX_PARTS = 1000;

/** One result of a program. It lasts until the program goes on to the next output. */
export class Vector {
  constructor(
    private readonly kernel: Kernel,
    readonly address: number,
  ) {}

  isUnsure(index: number): boolean {
    return ((this.kernel.bytes[this.address + index] as number) & UNSURE) !== 0;
  }

  unsureRows(count: number): Int32Array {
    return this.kernel.listed(this.kernel.call.listFlagged(this.address, count, UNSURE));
  }

  /** Of a condition: those where it is false or unsure. */
  doubtedRows(count: number): Int32Array {
    return this.kernel.listed(this.kernel.call.listNotHolding(this.address, count));
  }
}

/** Visits each part of some terms once, after its operands. */
function eachPart(terms: readonly VectorTerm[], visit: (part: VectorTerm) => void, seen = new Set<VectorTerm>()): void {
  for (const term of terms) {
    if (seen.has(term)) continue;
    seen.add(term);
    eachPart(term.operands, visit, seen);
    visit(term);
  }
}

function ifItFits(terms: readonly VectorTerm[]): readonly VectorTerm[] {
  let parts = 0;
  eachPart(terms, () => parts++);
  return parts > MAX_PARTS ? terms.map(() => UNSURE_TERM) : terms;
}

export class VectorProgram {
  /** For each output, its vectors. */
  readonly outputs: readonly (readonly Vector[])[];
  private readonly steps: ((count: number) => void)[][] = [];
  /** By part: how many times it is still to be read, and which vector holds it meanwhile. */
  private readonly uses = new Map<VectorTerm, number>();
  private readonly held = new Map<VectorTerm, number>();
  /** Programs never run at the same time, so they all use the same vectors. */
  private readonly vectors: number[];
  private readonly busy = new Set<number>();

  /** An output is a list of terms that are wanted together. `source` serves what `installOperation` does not. */
  constructor(
    private readonly kernel: Kernel,
    wanted: readonly (readonly VectorTerm[])[],
    private readonly source: (operation: Operation) => Step | undefined,
  ) {
    const outputs = wanted.map(ifItFits);
    this.vectors = kernel.shared("vectors", () => []);
    const use = (term: VectorTerm): unknown => this.uses.set(term, (this.uses.get(term) ?? 0) + 1);
    for (const term of outputs.flat()) use(term);
    eachPart(outputs.flat(), ({ operands }) => operands.forEach(use));
    this.outputs = outputs.map((terms) => {
      this.steps.push([]);
      const addresses = terms.map((term) => this.compile(term));
      for (const term of terms) this.release(term);
      this.dropColumns();
      return addresses.map((address) => new Vector(kernel, address));
    });
  }

  private take(): number {
    const address = this.vectors.find((each) => !this.busy.has(each)) ?? this.kernel.allocate(VECTOR);
    if (!this.vectors.includes(address)) this.vectors.push(address);
    this.busy.add(address);
    return address;
  }

  private release(term: VectorTerm): void {
    const left = (this.uses.get(term) as number) - 1;
    this.uses.set(term, left);
    if (left === 0) this.busy.delete(this.held.get(term) as number);
  }

  private dropColumns(): void {
    for (const [term, address] of this.busy.size > MAX_HELD ? this.held : []) {
      if (term.operands.length > 0 || this.uses.get(term) === 0) continue;
      this.busy.delete(address);
      this.held.delete(term);
    }
  }

  private compile(term: VectorTerm): number {
    const held = this.held.get(term);
    if (held !== undefined) return held;
    const { kernel } = this;
    const operands = term.operands.map((operand) => this.compile(operand));
    const step =
      installOperation(kernel, term.operation) ?? this.source(term.operation) ?? installConstant(kernel, null);
    const out = this.take();
    this.held.set(term, out);
    this.steps.at(-1)?.push((count) => step(out, count, ...operands));
    for (const operand of term.operands) this.release(operand);
    return out;
  }

  /** Works out each output in turn for so many rows. */
  run(count: number, visit: (vectors: readonly Vector[], output: number) => void): void {
    for (const [output, steps] of this.steps.entries()) {
      for (const step of steps) step(count);
      visit(this.outputs[output] as Vector[], output);
    }
  }
}
