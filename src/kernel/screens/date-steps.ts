// Lays the steps of a date format out in kernel memory.
import type { DatePart, DateStep, DateSteps } from "../../types/screen.js";
import {
  AM_OR_PM,
  DAY,
  DAY_OF_YEAR,
  DIGITS,
  FOUR_DIGITS,
  FRACTION,
  HOUR,
  ISO_TAIL,
  MINUTE,
  MONTH,
  NAME,
  NAME_ENTRIES,
  NAME_LONGEST,
  NAME_SHORTEST,
  NAME_VALUE,
  NOTHING,
  OFFSET,
  PADDED_DAY,
  SECOND,
  SHORT_YEAR,
  SPACES,
  STEP_FEWEST,
  STEP_HIGH,
  STEP_LOW,
  STEP_NAMES,
  STEP_NEEDS,
  STEP_PART,
  STEP_SIZE,
  STEP_THEN,
  TWO_DIGITS,
  UNUSED,
  UTC,
  WEEKDAY,
  YEAR,
} from "../date-steps.js";
import type { Kernel } from "../kernel.js";

export interface InstalledSteps {
  readonly address: number;
  readonly count: number;
}

const PARTS: Readonly<Record<DatePart, number>> = {
  year: YEAR,
  shortYear: SHORT_YEAR,
  month: MONTH,
  day: DAY,
  dayOfYear: DAY_OF_YEAR,
  weekday: WEEKDAY,
  hour: HOUR,
  minute: MINUTE,
  second: SECOND,
  fraction: FRACTION,
  unused: UNUSED,
};
const KINDS: Readonly<Record<DateStep["kind"], number>> = {
  digits: DIGITS,
  "padded-day": PADDED_DAY,
  name: NAME,
  text: NOTHING,
  "iso-tail": ISO_TAIL,
  spaces: SPACES,
  "am-or-pm": AM_OR_PM,
  offset: OFFSET,
  utc: UTC,
};
/** The usual widths have quicker steps. */
const BY_WIDTH: Readonly<Record<number, number>> = { 2: TWO_DIGITS, 4: FOUR_DIGITS };
const NAME_BYTES = 16;

function installNames(kernel: Kernel, names: readonly string[], first: number): number {
  const table = kernel.allocateZeros(NAME_ENTRIES + names.length * NAME_BYTES);
  const { bytes } = kernel;
  for (const [at, name] of names.entries()) {
    const entry = table + NAME_ENTRIES + at * NAME_BYTES;
    bytes.write(name.slice(0, 3), table + at * 4);
    bytes[entry + NAME_LONGEST] = bytes.write(name.replace("?", ""), entry);
    bytes[entry + NAME_SHORTEST] = name.replace(/\?.*/, "").length;
    bytes[entry + NAME_VALUE] = first + at;
  }
  return table;
}

function encode(kernel: Kernel, step: DateStep): Buffer {
  const encoded = Buffer.alloc(STEP_SIZE);
  encoded[0] = (step.kind === "digits" ? BY_WIDTH[step.digits[1]] : undefined) ?? KINDS[step.kind];
  if ("part" in step) encoded[STEP_PART] = PARTS[step.part];
  if (step.kind === "iso-tail") encoded.set([step.needsSeconds, step.needsZone].map(Number), STEP_NEEDS);
  if (step.kind === "name") encoded.writeInt32LE(installNames(kernel, step.names, step.first), STEP_NAMES);
  if ("digits" in step) {
    encoded.set(step.digits, STEP_FEWEST);
    encoded.writeUInt16LE(step.range[0], STEP_LOW);
    encoded.writeUInt16LE(step.range[1], STEP_HIGH);
  }
  return encoded;
}

export function installSteps(kernel: Kernel, steps: DateSteps): InstalledSteps {
  const all: Buffer[] = [];
  for (const step of steps) {
    if (step.kind !== "text") all.push(encode(kernel, step));
    // A byte of text rides on the step before it, which halves the number of steps.
    for (const byte of step.kind === "text" ? Buffer.from(step.text) : []) {
      if (all.at(-1)?.[STEP_THEN + 2] !== 0) all.push(encode(kernel, step));
      all.at(-1)?.set([byte, ("other" in step && step.other?.charCodeAt(0)) || byte, 1], STEP_THEN);
    }
  }
  const address = kernel.allocate(all.length * STEP_SIZE);
  kernel.bytes.set(Buffer.concat(all), address);
  return { address, count: all.length };
}
