// Lays a screen's data out in kernel memory, and returns the call that runs it on a cell table.
import { STATE_BYTES } from "../types/automaton.js";
import type { DateScreen, NumberScreen, Screen } from "../types/screen.js";
import type { Kernel } from "./kernel.js";
import { LAYOUT_FIELDS, LAYOUT_WIDTH, TAIL_FRACTION, TAIL_NEEDS_ZONE, TAIL_ZONE } from "./layout.js";

/** Flags the doubtful cells of a cell table. */
export type InstalledScreen = (cells: number, count: number) => void;

/** The highest digit at each position of a field, in the order that the kernel reads their offsets. */
const DATE_FIELDS = { Y: "9999", m: "19", d: "39", H: "29", M: "59", S: "59" };
const ZONES = { none: 0, optional: TAIL_ZONE, required: TAIL_ZONE | TAIL_NEEDS_ZONE };

/** A cell's bytes are its value only when they hold no quote and no escape. */
export function isVerbatim({ syntax }: Kernel, text: string): boolean {
  return !(syntax.quote && text.includes(syntax.quote)) && !(syntax.escape && text.includes(syntax.escape));
}

function installSet(kernel: Kernel, texts: readonly string[]): { slots: number; mask: number } {
  const members = texts.filter((text) => isVerbatim(kernel, text) && !/[\ud800-\udfff]/u.test(text));
  // A small set is kept very sparse, so that a look-up all but never probes twice.
  const size = 2 ** Math.ceil(Math.log2(Math.max(members.length * 4, 256)));
  const slots = kernel.allocate(size * 4);
  kernel.bytes.fill(0, slots, slots + size * 4);
  for (const text of members) {
    const member = kernel.allocate(4 + Buffer.byteLength(text));
    kernel.words[member >> 2] = kernel.bytes.write(text, member + 4);
    kernel.call.addToSet(slots, size - 1, member);
  }
  return { slots, mask: size - 1 };
}

function installDates(kernel: Kernel, { layout, fraction, zone, low, high }: DateScreen): InstalledScreen {
  const address = kernel.allocate(LAYOUT_FIELDS + 16);
  const { bytes } = kernel;
  bytes.fill(255, address + LAYOUT_FIELDS, address + LAYOUT_FIELDS + 16);
  let width = 0;
  const allow = (lowest: string, highest: string, other = lowest): void => {
    bytes[address + width] = lowest.charCodeAt(0);
    bytes[address + LAYOUT_WIDTH + width] = highest.charCodeAt(0);
    bytes[address + LAYOUT_WIDTH * 2 + width++] = other.charCodeAt(0);
  };
  for (let at = 0; at < layout.length; at++) {
    const mark = layout.charAt(at);
    const field = mark === "%" ? layout.charAt(++at) : "";
    if (field === "") allow(mark, mark);
    else if (field === "_") allow("T", "T", " ");
    else {
      bytes[address + LAYOUT_FIELDS + Object.keys(DATE_FIELDS).indexOf(field)] = width;
      for (const highest of DATE_FIELDS[field as keyof typeof DATE_FIELDS]) allow("0", highest);
    }
  }
  const tail = (fraction ? TAIL_FRACTION : 0) | ZONES[zone];
  return (cells, count) => kernel.call.screenDates(cells, count, address, width, tail, low, high);
}

function installPattern(kernel: Kernel, states: Uint8Array): InstalledScreen {
  const address = kernel.allocate(states.length);
  kernel.bytes.set(states, address);
  // Quotes are doubled in the bytes, so the automaton gives up on them.
  const { quote } = kernel.syntax;
  if (quote) for (let at = quote.charCodeAt(0); at < states.length; at += STATE_BYTES) kernel.bytes[address + at] = 0;
  return (cells, count) => kernel.call.screenPattern(cells, count, address);
}

const pointOf = ({ point }: NumberScreen): number => (point === "" ? -1 : point.charCodeAt(0));

/** Whether a number screen vouches for a whole field as it is written. It leaves no flags behind. */
export function passesNumbers(
  { call }: Kernel,
  screen: NumberScreen,
  field: number,
  count: number,
  emptyPasses: boolean,
): boolean {
  return (
    call.passesNumbers(
      field,
      count,
      Number(emptyPasses),
      pointOf(screen),
      screen.maxDecimals,
      screen.low,
      screen.high,
    ) !== 0
  );
}

export function installScreen(kernel: Kernel, screen: Screen): InstalledScreen {
  const { call } = kernel;
  switch (screen.kind) {
    case "number":
      return (cells, count) =>
        call.screenNumbers(cells, count, pointOf(screen), screen.maxDecimals, screen.low, screen.high);
    case "date":
      return installDates(kernel, screen);
    case "set": {
      const { slots, mask } = installSet(kernel, screen.members);
      return (cells, count) => call.screenSet(cells, count, slots, mask);
    }
    case "length":
      return (cells, count) => call.screenLengths(cells, count, screen.least, screen.most);
    case "pattern":
      return installPattern(kernel, screen.states);
    case "not-space":
      return call.screenSpaces;
    case "stable-text":
      return call.screenStableText;
    case "canonical-integer":
      return call.screenCanonicalIntegers;
  }
}

/** Whether a screen doubts every cell that still has its quotes, padding or escapes. */
export function doubtsWrapping(screen: Screen): boolean {
  const texts = screen.kind === "date" ? [screen.layout] : screen.kind === "set" ? screen.members : undefined;
  return screen.kind === "number" || texts?.every((text) => text.trim() === text) === true;
}

/** Flags these texts as missing. */
export function installMissing(kernel: Kernel, texts: readonly string[]): InstalledScreen {
  const { slots, mask } = installSet(kernel, texts);
  const longest = texts.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 0);
  return (cells, count) => kernel.call.markMissing(cells, count, slots, mask, longest);
}
