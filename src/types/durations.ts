import { DAY_SECONDS, epochDay } from "./calendar.js";
import { BeyondLimit, BOUND_OPTIONS, type CellType, type TypeEntry } from "./contract.js";
import { add, compareDecimals, type Decimal, decimalOf, formatDecimal, negate, parseDecimal } from "./decimal.js";

/** Months have no fixed length, so they are kept apart. */
interface Duration {
  readonly months: bigint;
  readonly seconds: Decimal;
}

const DURATION =
  /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
const MAX_LENGTH = 1000;
const CYCLE_MONTHS = 4800n;
const CYCLE_DAYS = 146_097n;
/** XML Schema orders two durations only if they end in the same order from each of these months. */
const STARTS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

function parse(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  if (text.length > MAX_LENGTH) throw new BeyondLimit("is a duration of over 1,000 characters");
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
  const [first = 0, ...rest] = STARTS.map((start) =>
    Math.sign(compareDecimals(endFrom(start, left), endFrom(start, right))),
  );
  return rest.every((order) => order === first) ? first : NaN;
}

export const duration: TypeEntry = {
  summary: "ISO 8601: P1Y2M3DT4H5M6.5S",
  options: BOUND_OPTIONS,
  create: (): CellType<Duration> => ({
    noun: "a duration (PnYnMnDTnHnMnS)",
    kind: "duration",
    parse,
    key: ({ months, seconds }) => `${months} ${formatDecimal(seconds)}`,
    compare,
  }),
};
