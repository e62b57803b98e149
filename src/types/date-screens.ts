// A column's date formats, as layouts and steps that the kernel reads as the exact parser does.

import type { Instant, TemporalKind } from "./calendar.js";
import type { Behaviour, Bounds } from "./contract.js";
import { ALL_CLUES } from "./date-hints.js";
import type { DateLayout, DatePart, DateStep, DateSteps, DateSyntax, Screen } from "./screen.js";
import { expandFormat, type FormatPiece, hasWholeDate, MONTHS, piecesOf, WEEKDAYS } from "./strptime.js";

interface Format {
  readonly steps: DateSteps;
  /** What the steps cannot read, the exact parser cannot either. */
  readonly isComplete: boolean;
}

const ISO: Readonly<Record<TemporalKind, string>> = {
  date: "%Y-%m-%d",
  time: "%H:%M:%S",
  datetime: "%Y-%m-%d%_%H:%M:%S",
};

/** Weeks have no steps. */
function stepOf(letter: string, hasWeekday: boolean): DateStep | undefined {
  const digits = (part: DatePart, fewest: number, most: number, low: number, high: number): DateStep => ({
    kind: letter === "e" ? "padded-day" : "digits",
    part,
    digits: [fewest, most],
    range: [low, high],
  });
  const weekday = hasWeekday ? "weekday" : "unused";
  const short = (name: string): string => (name === "september" ? "sep?t" : name.slice(0, 3));
  const steps: Readonly<Record<string, DateStep>> = {
    Y: digits("year", 4, 4, 0, 9999),
    y: digits("shortYear", 2, 2, 0, 99),
    m: digits("month", 1, 2, 1, 12),
    d: digits("day", 1, 2, 1, 31),
    e: digits("day", 1, 2, 1, 31),
    j: digits("dayOfYear", 1, 3, 1, 366),
    b: { kind: "name", part: "month", names: MONTHS.map(short), first: 1 },
    B: { kind: "name", part: "month", names: MONTHS, first: 1 },
    a: { kind: "name", part: weekday, names: WEEKDAYS.map(short), first: 0 },
    A: { kind: "name", part: weekday, names: WEEKDAYS, first: 0 },
    u: digits(weekday, 1, 1, 1, 7),
    w: digits(weekday, 1, 1, 0, 6),
    H: digits("hour", 1, 2, 0, 23),
    I: digits("hour", 1, 2, 1, 12),
    p: { kind: "am-or-pm" },
    M: digits("minute", 1, 2, 0, 59),
    S: digits("second", 1, 2, 0, 59),
    f: digits("fraction", 1, 9, 0, 0),
    z: { kind: "offset" },
    Z: { kind: "utc" },
  };
  return steps[letter];
}

const atFullWidth = (step: DateStep): DateStep =>
  step.kind === "digits" ? { ...step, digits: [step.digits[1], step.digits[1]] } : step;

function stepFor(piece: FormatPiece, hasWeekday: boolean): DateStep | undefined {
  if (piece.kind === "spaces") return piece;
  if (piece.kind === "directive") {
    const step = stepOf(piece.letter, hasWeekday);
    return step && piece.isFullWidth ? atFullWidth(step) : step;
  }
  const { text } = piece;
  if (/[\ud800-\udfff]/.test(text)) return undefined;
  return /[a-z]/i.test(text) ? { kind: "text", text: text.toLowerCase(), other: text.toUpperCase() } : piece;
}

/** Whether the exact parser may give back some of what a step took, for the next to take. */
function mayOverlap(step: DateStep, next: DateStep | undefined): boolean {
  const text = next?.kind === "text" ? next.text : "";
  const takesDigit = next?.kind === "digits" || next?.kind === "padded-day" || /\d/.test(text);
  if (step.kind === "name") return next?.kind === "name" || text === "t";
  if (step.kind === "offset") return takesDigit || text === ":";
  return takesDigit && "digits" in step && step.digits[0] < step.digits[1];
}

function fromStrptime(format: string): Format | undefined {
  const steps = piecesOf(format).map((piece) => stepFor(piece, hasWholeDate(format)));
  if (!steps.every((step) => step !== undefined)) return undefined;
  const parts = steps.map((step) => ("part" in step ? step.part : ""));
  // Of two years the later wins, and the steps keep them apart.
  if (parts.includes("year") && parts.includes("shortYear")) return undefined;
  const hasOtherCase = (step: DateStep): boolean =>
    step.kind === "text" && !step.other && step.text.toLowerCase() !== step.text.toUpperCase();
  return { steps, isComplete: !steps.some((step, at) => hasOtherCase(step) || mayOverlap(step, steps[at + 1])) };
}

function isoSteps(kind: TemporalKind, { needsSeconds = false, needsZone = false }: Behaviour): DateSteps {
  const of = (format: string): DateSteps => fromStrptime(format)?.steps.map(atFullWidth) ?? [];
  const time: DateSteps = [...of("%H:%M"), { kind: "iso-tail", needsSeconds: needsSeconds || needsZone, needsZone }];
  if (kind === "time") return time;
  return kind === "date" ? of(ISO.date) : [...of(ISO.date), { kind: "text", text: "T", other: " " }, ...time];
}

/** The fixed-width spelling of a format, if it has one. */
function layoutOf(kind: TemporalKind, format: string | undefined, needsZone: boolean): DateLayout | undefined {
  if (format === undefined || format === "any") {
    return {
      text: ISO[kind],
      fraction: kind !== "date",
      zone: kind === "date" ? "none" : needsZone ? "required" : "optional",
    };
  }
  const expanded = expandFormat(format);
  const text = expanded.replace(/%z$/, "");
  const fields = kind === "date" ? "Ymd" : kind === "time" ? "HMS" : "YmdHMS";
  const isFixed = new RegExp(`^(?:%[${fields}]|[-/:.,T_ ]){1,18}$`).test(text) && !text.includes("  ");
  if (!isFixed || (kind !== "time" && !text.includes("%Y")) || (text !== expanded && kind === "date")) return undefined;
  return { text, fraction: false, zone: text === expanded ? "none" : "required" };
}

/** For types that have one spelling. */
export const fixedSyntax = (text: string): DateSyntax => ({
  of: "date",
  layout: { text, fraction: false, zone: "none" },
  formats: [],
});

export function dateScreens(syntax: DateSyntax, { lower, upper }: Bounds<Instant>): Screen[] {
  const low = Math.max(
    ...lower.map(({ value, exclusive }) => value.seconds + Number(exclusive || value.fraction !== "")),
  );
  const high = Math.min(...upper.map(({ value, exclusive }) => value.seconds - Number(exclusive)));
  return [{ kind: "date", ...syntax, low, high }];
}

export class DateFormats {
  /** Undefined for one that has no steps. */
  private readonly formats: readonly (Format | undefined)[];

  /** With no formats, dates are in ISO 8601. */
  constructor(
    private readonly kind: TemporalKind,
    private readonly written: readonly string[],
    private readonly behaviour: Behaviour,
  ) {
    const of = (format: string): Format | undefined =>
      format === "any" ? { steps: isoSteps(kind, {}), isComplete: false } : fromStrptime(format);
    // RFC 3339 also takes leap seconds and small letters.
    const iso = (): Format => ({
      steps: isoSteps(kind, behaviour),
      isComplete: kind === "date" || !behaviour.needsZone,
    });
    this.formats = written.length > 0 ? written.map(of) : [iso()];
  }

  /** The first format that reads a cell gives its value. So where that matters, none counts after one in doubt. */
  syntax(needsValue: boolean): DateSyntax {
    const last = needsValue ? this.formats.findIndex((format) => !format?.isComplete) : -1;
    const formats = (last < 0 ? this.formats : this.formats.slice(0, last + 1)).flatMap((each) =>
      each ? [each.steps] : [],
    );
    return { of: this.kind, layout: layoutOf(this.kind, this.written[0], this.behaviour.needsZone === true), formats };
  }

  wrongTypeScreens(knownClues: number): Screen[] | undefined {
    if (!this.formats.every((format): format is Format => format?.isComplete === true)) return undefined;
    const formats = this.formats.map(({ steps }) => steps);
    return [
      { kind: "day-order", clues: ALL_CLUES & ~knownClues },
      { kind: "not-date", formats },
    ];
  }
}
