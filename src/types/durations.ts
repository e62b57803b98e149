import { because, either, type Hint, onlyIf } from "../findings/remedy.js";
import { listed, quoted } from "../platform/text.js";
import { DAY_SECONDS, epochDay } from "./calendar.js";
import {
  BeyondLimit,
  BOUND_OPTIONS,
  type CellSpec,
  type CellType,
  type Complain,
  type Evidence,
  type Patch,
  type TypeEntry,
} from "./contract.js";
import { add, compareDecimals, type Decimal, decimalOf, formatDecimal, negate, parseDecimal } from "./decimal.js";
import { firstOf, formatPath, formatsOf } from "./formats.js";
import { patternOf } from "./pattern.js";

/** Months have no fixed length, so they are kept apart. */
interface Duration {
  readonly months: bigint;
  readonly seconds: Decimal;
}

const DURATION =
  /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
/** Elapsed time as a clock shows it, with any number of hours. */
const CLOCKS = new Map([
  ["%H:%M:%S", "[0-9]+:[0-5][0-9]:[0-5][0-9]"],
  ["%H:%M", "[0-9]+:[0-5][0-9]"],
]);
const CLOCK_PATCHES: Patch[] = [...CLOCKS.keys()].map((format) => ({ format }));
const MAX_LENGTH = 1000;
const TOO_LONG = "is a duration of over 1,000 characters";
const CYCLE_MONTHS = 4800n;
const CYCLE_DAYS = 146_097n;
/** XML Schema orders two durations only if they end in the same order from each of these months. */
const STARTS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

function parse(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  if (text.length > MAX_LENGTH) throw new BeyondLimit(TOO_LONG);
  const part = (index: number): bigint => BigInt(match[index] ?? 0);
  const months = part(2) * 12n + part(3);
  const minutes = ((part(4) * 7n + part(5)) * 24n + part(6)) * 60n + part(7);
  const seconds = add(decimalOf(minutes * 60n), parseDecimal(match[8] ?? "0") as Decimal);
  return match[1] ? { months: -months, seconds: negate(seconds) } : { months, seconds };
}

function endFrom(start: bigint, { months, seconds }: Duration): Decimal {
  const month = Number((((start + months) % CYCLE_MONTHS) + CYCLE_MONTHS) % CYCLE_MONTHS);
  const cycles = (start + months - BigInt(month)) / CYCLE_MONTHS;
  const days = cycles * CYCLE_DAYS + BigInt(epochDay(Math.floor(month / 12), (month % 12) + 1, 1));
  return add(decimalOf(days * BigInt(DAY_SECONDS)), seconds);
}

function compare(left: Duration, right: Duration): number {
  if (left.months === right.months) return Math.sign(compareDecimals(left.seconds, right.seconds));
  const [first = 0, ...rest] = STARTS.map((start) =>
    Math.sign(compareDecimals(endFrom(start, left), endFrom(start, right))),
  );
  return rest.every((order) => order === first) ? first : NaN;
}

function clockParser(format: string): (text: string) => Duration | undefined {
  const shape = new RegExp(`^${CLOCKS.get(format)}$`);
  return (text) => {
    if (!shape.test(text)) return undefined;
    if (text.length > MAX_LENGTH) throw new BeyondLimit(TOO_LONG);
    const [hours = 0n, minutes = 0n, seconds = 0n] = text.split(":").map(BigInt);
    return { months: 0n, seconds: decimalOf((hours * 60n + minutes) * 60n + seconds) };
  };
}

function hint(text: string, evidence: Evidence): Hint | undefined {
  const [patch] = evidence.best(CLOCK_PATCHES, text);
  // Two parts may as well be minutes and seconds.
  if (patch?.format === "%H:%M") return either(onlyIf("if this is hours and minutes", evidence.advise(patch, text)));
  if (patch) return because("this is hours, minutes and seconds", evidence.advise(patch, text));
  return /^\d+(?::\d+){1,2}$/.test(text) ? because("minutes and seconds have two digits, from 00 to 59") : undefined;
}

function durationType(spec: CellSpec, complain: Complain): CellType<Duration> {
  const formats = formatsOf(spec).filter((format, index) => {
    if (!CLOCKS.has(format)) {
      complain(formatPath(spec, index), `a duration's format is "%H:%M:%S" or "%H:%M", and not ${quoted(format)}`);
    }
    return CLOCKS.has(format);
  });
  const isIso = formats.length === 0;
  const screened = formats.map((format) => CLOCKS.get(format)?.replace("+", "{1,9}")).join("|");
  return {
    noun: `a duration (${isIso ? "PnYnMnDTnHnMnS" : listed(formats, "or")})`,
    kind: "duration",
    parse: isIso ? parse : firstOf(formats.map(clockParser)),
    literal: parse,
    key: ({ months, seconds }) => `${months} ${formatDecimal(seconds)}`,
    compare,
    ...(!isIso && {
      screens: ({ lower, upper }) => (lower.length + upper.length === 0 ? patternOf(screened).screens() : undefined),
    }),
    hint,
  };
}

export const duration: TypeEntry = {
  summary: "ISO 8601: P1Y2M3DT4H5M6.5S; format may be %H:%M:%S or %H:%M",
  options: [...BOUND_OPTIONS, "format"],
  suitsFormat: (format) => CLOCKS.has(format),
  create: durationType,
};
