import type { DateLayout, DateSteps, DateSyntax } from "../../types/screen.js";
import { HAS_DAY, HAS_TIME } from "../date-steps.js";
import type { Kernel } from "../kernel.js";
import { LAYOUT_DIGITS, LAYOUT_LEAST, LAYOUT_WIDTH, TAIL_FRACTION, TAIL_NEEDS_ZONE, TAIL_ZONE } from "../layout.js";
import { installSteps } from "./date-steps.js";
import type { InstalledScreen } from "./installed.js";
import { isVerbatim } from "./text-set.js";

/** In the order that the kernel takes them. */
const DIGITS = "YYYYmmddHHMMSS";
const ZONES = { none: 0, optional: TAIL_ZONE, required: TAIL_ZONE | TAIL_NEEDS_ZONE };
const TAKES = { date: HAS_DAY, time: HAS_TIME, datetime: HAS_DAY | HAS_TIME };
const BLOCKS_BETWEEN_LAYOUT_TRIES = 32;

/** Returns the call that reads the cells of full width, and lists the others. */
function installLayout(kernel: Kernel, { text, fraction, zone }: DateLayout): (cells: number, count: number) => number {
  const address = kernel.allocateZeros(LAYOUT_LEAST + 16);
  const { bytes } = kernel;
  // Past its end, any byte will do.
  bytes.fill(255, address + LAYOUT_WIDTH, address + LAYOUT_WIDTH * 2);
  bytes.fill(255, address + LAYOUT_DIGITS, address + LAYOUT_LEAST);
  for (const field of "md") bytes[address + LAYOUT_LEAST + DIGITS.indexOf(field)] = Number(!text.includes(`%${field}`));
  let width = 0;
  const allow = (lowest: string, highest: string, other = lowest): void => {
    bytes[address + width] = lowest.charCodeAt(0);
    bytes[address + LAYOUT_WIDTH + width] = highest.charCodeAt(0) - lowest.charCodeAt(0);
    bytes[address + LAYOUT_WIDTH * 2 + width++] = other.charCodeAt(0);
  };
  for (let at = 0; at < text.length; at++) {
    const mark = text.charAt(at);
    const field = mark === "%" ? text.charAt(++at) : "";
    if (field === "") allow(mark, mark);
    else if (field === "_") allow("T", "T", " ");
    else {
      for (let digit = DIGITS.indexOf(field); DIGITS[digit] === field; digit++) {
        bytes[address + LAYOUT_DIGITS + (width & 16) + (digit ^ 1)] = width & 15;
        allow("0", "9");
      }
    }
  }
  const tail = (fraction ? TAIL_FRACTION : 0) | ZONES[zone];
  return (cells, count) => kernel.call.readLayout(cells, count, address, width, tail, Number(text.includes("%Y")));
}

const isWrittenAsItIs = (kernel: Kernel, formats: readonly DateSteps[]): boolean =>
  formats.flat().every((step) => step.kind !== "text" || isVerbatim(kernel, step.text));

/** With no bounds, the cells are a vector's, and take their values. */
export function installDates(
  kernel: Kernel,
  syntax: DateSyntax,
  bounds?: { low: number; high: number },
): InstalledScreen {
  const { call } = kernel;
  const layout = syntax.layout && installLayout(kernel, syntax.layout);
  const formats = isWrittenAsItIs(kernel, syntax.formats)
    ? syntax.formats.map((each) => installSteps(kernel, each))
    : [];
  let blocksUntilLayout = 0;
  return (cells, count) => {
    call.setDateLimits(bounds?.low ?? 0, bounds?.high ?? 0, Number(!bounds));
    const triesLayout = layout && (blocksUntilLayout-- <= 0 || formats.length === 0);
    let left = triesLayout ? layout(cells, count) : call.listAll(count);
    if (triesLayout && left > count / 2) blocksUntilLayout = BLOCKS_BETWEEN_LAYOUT_TRIES;
    for (const steps of formats) left = call.readDates(cells, left, steps.address, steps.count, TAKES[syntax.of]);
    call.doubtListed(cells, left);
  };
}

/** Vouches for the cells that none of the formats reads. */
export function installNotDates(kernel: Kernel, all: readonly DateSteps[]): InstalledScreen {
  const { call } = kernel;
  if (!isWrittenAsItIs(kernel, all) || /[^"']/.test(kernel.syntax.quote)) return call.flagAll;
  const formats = all.map((each) => installSteps(kernel, each));
  return (cells, count) => {
    // No date is within these, so each one that is read is doubted.
    call.setDateLimits(Infinity, -Infinity, 0);
    let left = call.listAll(count);
    for (const steps of formats) left = call.readDates(cells, left, steps.address, steps.count, 0);
  };
}
