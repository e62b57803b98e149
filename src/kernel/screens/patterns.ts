// An automaton's tables in kernel memory. They grow whenever the kernel meets a cell that they do not reach to.

import { isUtf8 } from "../../platform/bytes.js";
import type { Automaton, CharacterClass, State } from "../../types/automaton.js";
import { automatonOf } from "../../types/pattern.js";
import type { Kernel } from "../kernel.js";
import { ANSWER, CANNOT_TELL, CELL_SPANS, DOES_NOT_MATCH, FLAGGED, MATCHES, ROW_BYTES } from "../layout.js";
import type { InstalledScreen } from "./installed.js";

// Classes of characters. 0 is one that is not known yet.
const INSIDE_CHARACTER = 1;
const UNUSABLE = 2;
const FIRST_CLASS = 3;
const MAX_CLASSES = ANSWER / 4 - FIRST_CLASS;
/** An entry's low byte is its class, so rows start at multiples of this. */
const ALIGNMENT = 256;
/** For one automaton, and for all of a thread's together. */
const MAX_ROWS = 4096;
const MAX_SHARED_ROWS = 16_384;
/** Triggers take longer to find than this many cells take to check without them. */
const CELLS_BEFORE_TRIGGERS = 2000;

const sequenceLength = (lead: number): number => (lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

export class PatternTables {
  private readonly root: number;
  /** The root for cells in quotes, where two quotes are one. */
  private readonly quotedRoot: number;
  private readonly first: number;
  private readonly givenUp: number;
  private readonly classes: CharacterClass[] = [];
  private readonly stateAt = new Map<number, State>();
  private readonly rowOf = new Map<State, number>();
  /** The root and the bytes that lead to each other row of the table of classes. */
  private readonly prefixes = new Map<number, { readonly root: number; readonly bytes: readonly number[] }>();
  private readonly allRows: { count: number };

  private constructor(
    private readonly kernel: Kernel,
    readonly automaton: Automaton,
  ) {
    this.allRows = kernel.shared("rows", () => ({ count: 0 }));
    this.root = this.newRow();
    this.quotedRoot = this.newRow();
    this.givenUp = this.newRow();
    kernel.words.fill(this.givenUp, this.givenUp >> 2, (this.givenUp + ANSWER) >> 2);
    this.set(this.givenUp + ANSWER, CANNOT_TELL);
    this.first = this.addState(automaton.first);
  }

  static of(kernel: Kernel, sources: readonly string[], isSearch: boolean): PatternTables {
    return kernel.shared(
      JSON.stringify([isSearch, sources]),
      () => new PatternTables(kernel, automatonOf(sources, isSearch)),
    );
  }

  private set(address: number, value: number): number {
    this.kernel.words[address >> 2] = value;
    return value;
  }

  private newRow(): number {
    this.allRows.count++;
    return Math.ceil(this.kernel.allocateZeros(ROW_BYTES + ALIGNMENT) / ALIGNMENT) * ALIGNMENT;
  }

  private get isFull(): boolean {
    return this.stateAt.size + this.prefixes.size >= MAX_ROWS || this.allRows.count >= MAX_SHARED_ROWS;
  }

  private addState(state: State): number {
    const row = this.newRow();
    this.stateAt.set(row, state);
    this.rowOf.set(state, row);
    this.set(row + INSIDE_CHARACTER * 4, row);
    this.set(row + UNUSABLE * 4, this.givenUp);
    this.set(row + ANSWER, this.automaton.matches(state) ? MATCHES : DOES_NOT_MATCH);
    return row;
  }

  private classOf(bytes: Buffer): number {
    const found = isUtf8(bytes) && this.automaton.classOf(bytes.toString().codePointAt(0) ?? 0);
    if (found && !this.classes.includes(found) && this.classes.length < MAX_CLASSES) this.classes.push(found);
    return found && this.classes.includes(found) ? FIRST_CLASS + this.classes.indexOf(found) : UNUSABLE;
  }

  private learnByte(row: number, byte: number): number {
    const { root = row, bytes: before = [] } = this.prefixes.get(row) ?? {};
    const [lead = 0, ...rest] = [...before, byte];
    const isQuote = String.fromCharCode(lead) === this.kernel.syntax.quote;
    if (isQuote && (root === this.root || (rest.length > 0 && byte !== lead))) return root + UNUSABLE;
    if (rest.length + 1 === (isQuote ? 2 : sequenceLength(lead)))
      return root + this.classOf(Buffer.from([lead, ...rest]));
    if (this.isFull) return root + UNUSABLE;
    const next = this.newRow();
    this.prefixes.set(next, { root, bytes: [lead, ...rest] });
    return next + INSIDE_CHARACTER;
  }

  private learnStep(row: number, kind: number): number {
    if (this.isFull) return this.givenUp;
    const next = this.automaton.next(
      this.stateAt.get(row) as State,
      this.classes[kind - FIRST_CLASS] as CharacterClass,
    );
    return next ? (this.rowOf.get(next) ?? this.addState(next)) : this.givenUp;
  }

  /** Walks a cell as the kernel does, and fills in each entry that is missing on the way. */
  private learn(start: number, end: number, quotedRoot: number): void {
    const { kernel } = this;
    const isQuoted = kernel.bytes[start - 1] === kernel.syntax.quote.charCodeAt(0);
    let [row, state] = [isQuoted ? quotedRoot : this.root, this.first];
    for (let at = start; at < end && state !== this.givenUp; at++) {
      const byte = kernel.bytes[at] as number;
      const entry = kernel.word(row, byte) || this.set(row + byte * 4, this.learnByte(row, byte));
      const kind = entry % ALIGNMENT;
      state = kernel.word(state, kind) || this.set(state + kind * 4, this.learnStep(state, kind));
      row = entry - kind;
    }
  }

  /**
   * Doubts the listed cells that do not get the wanted answer. With 0, it marks those that match as TRUE instead. It
   * doubts any with a quote, unless it is told that they stand in the file, where it can see if they are in quotes.
   */
  run(cells: number, listed: number, wanted: number, isInFile = false): void {
    const { kernel } = this;
    const quotedRoot = isInFile ? this.quotedRoot : this.root;
    for (let position = 0; position < listed; ) {
      position = kernel.call.runAutomaton(cells, position, listed, this.root, quotedRoot, this.first, wanted);
      if (position === listed) return;
      const span = cells + CELL_SPANS + kernel.word(FLAGGED, position) * 8;
      this.learn(kernel.word(span), kernel.word(span, 1), quotedRoot);
    }
  }
}

/** The ASCII at which a search leaves its idle states, as `listTriggered` takes it; or 0 if a match needs none. */
function installTriggers(kernel: Kernel, automaton: Automaton): number {
  const idle = automaton.idleStates;
  if (idle.some((state) => automaton.matches(state))) return 0;
  const address = kernel.allocateZeros(16 + 256);
  const found = new Map<CharacterClass, boolean[]>();
  for (let code = 0; code < 128; code++) {
    const own = automaton.classOf(code) as CharacterClass;
    const leaves = (state: State): boolean => !idle.includes(automaton.next(state, own) as State);
    const [anywhere, atStart] = found.get(own) ?? [idle.some(leaves), leaves(automaton.first)];
    found.set(own, [anywhere === true, atStart === true]);
    const isTrigger = anywhere || String.fromCharCode(code) === kernel.syntax.quote;
    if (isTrigger)
      kernel.bytes[address + (code & 15)] = (kernel.bytes[address + (code & 15)] as number) | (1 << (code >> 4));
    kernel.bytes[address + 16 + code] = Number(atStart);
  }
  return address;
}

export function installPattern(kernel: Kernel, sources: readonly string[]): InstalledScreen {
  const tables = PatternTables.of(kernel, sources, false);
  return (cells, count) => tables.run(cells, kernel.call.listAll(count), MATCHES, true);
}

export function installAbsent(kernel: Kernel, sources: readonly string[]): InstalledScreen {
  const tables = PatternTables.of(kernel, sources, true);
  let seen = 0;
  let triggers: number | undefined;
  return (cells, count) => {
    seen += count;
    if (seen > CELLS_BEFORE_TRIGGERS) {
      triggers ??= kernel.shared(`triggers ${JSON.stringify(sources)}`, () =>
        installTriggers(kernel, tables.automaton),
      );
    }
    const listed = triggers ? kernel.call.listTriggered(cells, count, triggers) : kernel.call.listAll(count);
    tables.run(cells, listed, DOES_NOT_MATCH, true);
  };
}

/** Doubts the listed cells whose bytes may not be their value. A search for nothing stops only at those. */
export function screenStability(kernel: Kernel, cells: number, listed: number): void {
  if (listed > 0)
    kernel.shared("stability", () => PatternTables.of(kernel, [], true)).run(cells, listed, DOES_NOT_MATCH);
}

export const installStableText =
  (kernel: Kernel): InstalledScreen =>
  (cells, count) =>
    screenStability(kernel, cells, kernel.call.listUnstable(cells, count));
