// Lays the steps of a date format out in kernel memory.
import type { DatePart, DateStep, DateSteps } from "../../types/screen.js";
import * as code from "../date-steps.js";
import type { Kernel } from "../kernel.js";

export interface InstalledSteps {
  readonly address: number;
  readonly count: number;
}

const PARTS: Readonly<Record<DatePart, number>> = {
  year: code.YEAR,
  shortYear: code.SHORT_YEAR,
  month: code.MONTH,
  day: code.DAY,
  dayOfYear: code.DAY_OF_YEAR,
  weekday: code.WEEKDAY,
  hour: code.HOUR,
  minute: code.MINUTE,
  second: code.SECOND,
  fraction: code.FRACTION,
  unused: code.UNUSED,
};
const KINDS: Readonly<Record<DateStep["kind"], number>> = {
  digits: code.DIGITS,
  "padded-day": code.PADDED_DAY,
  name: code.NAME,
  text: code.NOTHING,
  "iso-tail": code.ISO_TAIL,
  spaces: code.SPACES,
  "am-or-pm": code.AM_OR_PM,
  offset: code.OFFSET,
  utc: code.UTC,
};
/** The usual widths have quicker steps. */
const BY_WIDTH: Readonly<Record<number, number>> = { 2: code.TWO_DIGITS, 4: code.FOUR_DIGITS };
const NAME_BYTES = 16;

function installNames(kernel: Kernel, names: readonly string[], first: number): number {
  const table = kernel.allocateZeros(code.NAME_ENTRIES + names.length * NAME_BYTES);
  const { bytes } = kernel;
  for (const [at, name] of names.entries()) {
    const entry = table + code.NAME_ENTRIES + at * NAME_BYTES;
    bytes.write(name.slice(0, 3), table + at * 4);
    bytes[entry + code.NAME_LONGEST] = bytes.write(name.replace("?", ""), entry);
    bytes[entry + code.NAME_SHORTEST] = name.replace(/\?.*/, "").length;
    bytes[entry + code.NAME_VALUE] = first + at;
  }
  return table;
}

function encode(kernel: Kernel, step: DateStep): Buffer {
  const encoded = Buffer.alloc(code.STEP_SIZE);
  encoded[0] = (step.kind === "digits" ? BY_WIDTH[step.digits[1]] : undefined) ?? KINDS[step.kind];
  if ("part" in step) encoded[code.STEP_PART] = PARTS[step.part];
  if (step.kind === "iso-tail") encoded.set([step.needsSeconds, step.needsZone].map(Number), code.STEP_NEEDS);
  if (step.kind === "name") encoded.writeInt32LE(installNames(kernel, step.names, step.first), code.STEP_NAMES);
  if ("digits" in step) {
    encoded.set(step.digits, code.STEP_FEWEST);
    encoded.writeUInt16LE(step.range[0], code.STEP_LOW);
    encoded.writeUInt16LE(step.range[1], code.STEP_HIGH);
  }
  return encoded;
}

export function installSteps(kernel: Kernel, steps: DateSteps): InstalledSteps {
  const all: Buffer[] = [];
  for (const step of steps) {
    if (step.kind !== "text") all.push(encode(kernel, step));
    // A byte of text rides on the step before it, which halves the number of steps.
    for (const byte of step.kind === "text" ? Buffer.from(step.text) : []) {
      if (all.at(-1)?.[code.STEP_THEN + 2] !== 0) all.push(encode(kernel, step));
      all.at(-1)?.set([byte, ("other" in step && step.other?.charCodeAt(0)) || byte, 1], code.STEP_THEN);
    }
  }
  const address = kernel.allocate(all.length * code.STEP_SIZE);
  kernel.bytes.set(Buffer.concat(all), address);
  return { address, count: all.length };
}
