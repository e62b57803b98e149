import fc from "fast-check";
import { expect, test } from "vitest";
import { parseIso } from "../../src/types/calendar.js";
import { add, compareDecimals, formatDecimal, isMultiple, multiply, parseDecimal } from "../../src/types/decimal.js";
import { standardiser } from "../../src/types/number-spelling.js";
import { Pattern } from "../../src/types/pattern.js";
import { formatFault, strptime } from "../../src/types/strptime.js";
import { holds, pick, textOf } from "../support/properties.js";

const SCALE = 60;
const digits = fc.oneof(...[3, 8, 22].map((most) => textOf([..."0000123456789"], most)));

/** A spelling, with its value times 10^SCALE. */
const number = fc
  .tuple(pick("", "-", "+"), digits, digits, fc.integer({ min: -30, max: 45 }), fc.boolean())
  .map(([sign, whole, fraction, power, hasExponent]) => {
    const exponent = hasExponent ? power : 0;
    const text = `${sign}${whole || "0"}${fraction && `.${fraction}`}${hasExponent ? `e${power}` : ""}`;
    return { text, scaled: BigInt(`${sign}0${whole}${fraction}`) * 10n ** BigInt(SCALE + exponent - fraction.length) };
  });

test("decimals compare, add, multiply and divide as BigInts do", () =>
  holds(2000, number, number, (left, right) => {
    const [one, other] = [parseDecimal(left.text), parseDecimal(right.text)];
    expect(Math.sign(compareDecimals(one, other)) + 0).toBe(Math.sign(Number(left.scaled - right.scaled)));
    expect(formatDecimal(one) === formatDecimal(other)).toBe(left.scaled === right.scaled);
    expect(parseDecimal(formatDecimal(one))).toEqual(one);
    expect(add(one, other)).toEqual(parseDecimal(`${left.scaled + right.scaled}e-${SCALE}`));
    expect(multiply(one, other)).toEqual(parseDecimal(`${left.scaled * right.scaled}e-${SCALE * 2}`));
    if (right.scaled <= 0n) return;
    expect(isMultiple(one, other)).toBe(left.scaled % right.scaled === 0n);
    expect(isMultiple(multiply(other, parseDecimal(`${left.scaled}`)), other)).toBe(true);
  }));

test("numbers that Intl writes for a locale read back as themselves", () => {
  const locales = [
    ["en-US", { groupChar: "," }],
    ["en-IN", { groupChar: "," }],
    ["de-DE", { groupChar: ".", decimalChar: "," }],
    ["fr-FR", { groupChar: " ", decimalChar: "," }],
  ].flatMap(([locale, spelling]) => [
    [new Intl.NumberFormat(locale), standardiser(spelling, false)],
    [
      new Intl.NumberFormat(locale, { style: "currency", currency: "EUR" }),
      standardiser({ ...spelling, bareNumber: false }, false),
    ],
  ]);
  return holds(500, fc.integer({ min: -2e9, max: 2e9 }), pick(...locales), (cents, [format, standardise]) => {
    expect(parseDecimal(standardise(format.format(cents / 100)))).toEqual(parseDecimal(`${cents}e-2`));
  });
});

const pad = (value, width = 2) => String(value).padStart(width, "0");

test("dates are real exactly when Date keeps them as they are", () =>
  holds(
    2000,
    fc.oneof(fc.nat(9999), pick(1900, 2000, 2100)),
    fc.nat(13),
    fc.oneof(fc.nat(32), pick(28, 29, 30, 31)),
    fc.nat(24),
    fc.nat(60),
    fc.integer({ min: -1439, max: 1439 }),
    (year, month, day, hour, minute, offset) => {
      const date = new Date(0);
      date.setUTCFullYear(year, month - 1, day);
      date.setUTCHours(hour, minute);
      const local = `${pad(year, 4)}-${pad(month)}-${pad(day)}T${pad(hour)}:${pad(minute)}`;
      const zone = `${offset < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(offset) / 60))}:${pad(Math.abs(offset) % 60)}`;
      const expected = date.toISOString().startsWith(local)
        ? { seconds: date.getTime() / 1000 - offset * 60, fraction: "" }
        : undefined;
      expect(parseIso("datetime", local + zone)).toEqual(expected);
    },
  ));

test("strptime reads what Date writes", () => {
  const writers = [
    ["%a, %d %b %Y %H:%M:%S %Z", (date) => date.toUTCString()],
    ["%Y-%m-%dT%H:%M:%S.%f%z", (date) => date.toISOString()],
    [
      "%m/%d/%Y, %I:%M:%S %p",
      (
        (format) => (date) =>
          format.format(date)
      )(
        new Intl.DateTimeFormat("en-US", {
          timeZone: "UTC",
          year: "numeric",
          month: "numeric",
          day: "numeric",
          timeStyle: undefined,
          hour: "numeric",
          minute: "numeric",
          second: "numeric",
        }),
      ),
    ],
    [
      "%Y-%j %T",
      (date) =>
        `${date.getUTCFullYear()}-${Math.floor((date - Date.UTC(date.getUTCFullYear(), 0, 1)) / 864e5) + 1} ${date.toISOString().slice(11, 19)}`,
    ],
  ].map(([format, write]) => [strptime("datetime", format), write]);
  return holds(1000, fc.integer({ min: -2e10, max: 2e11 }), pick(...writers), (seconds, [read, write]) => {
    expect(read(write(new Date(seconds * 1000)))).toEqual({ seconds, fraction: "" });
  });
});

test("any format is either refused or reads any text without throwing", () =>
  holds(500, textOf([..."%%%YmdHIpzjbaf-:.( \\["], 8), textOf([..."0123-:. Z", "Jan", "PM"], 12), (format, text) => {
    const fault = formatFault(format);
    if (fault) expect(fault).toMatch(/format|is not one of/);
    else expect(strptime("datetime", format)(text)?.seconds ?? 0).toSatisfy(Number.isInteger);
  }));

test("both pattern engines read a pattern alike", () => {
  const atom = pick(
    "a",
    "\\w",
    "\\W",
    "\\s",
    "\\S",
    "\\d",
    "[\\w-]",
    "[^\\W\\d]",
    "[\\S]",
    "[a\\-z]",
    "[]a]",
    "\\-",
    "\\_",
    "\\u00e9",
    ".",
    "}",
    "[[]",
  );
  const pattern = fc
    .array(fc.tuple(atom, pick("", "", "+", "{,2}")), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.flat().join(""));
  return holds(
    300,
    pattern,
    fc.array(textOf([..."aé1_- ]}[я€\u00a0"], 3), { minLength: 20, maxLength: 20 }),
    (source, texts) => {
      // A look-ahead that always holds forces the backtracking engine.
      const [linear, backtracking] = [new Pattern(source), new Pattern(`(?=)${source}`)];
      expect([linear.backtracks, backtracking.backtracks]).toEqual([false, true]);
      expect(texts.map((text) => linear.test(text))).toEqual(texts.map((text) => backtracking.test(text)));
    },
  );
});

test("each day of a 28-year cycle is read from its week, counted day by day", () => {
  const readers = ["%Y %U %w", "%Y %W %a", "%G %V %u"].map((format) => strptime("date", format));
  // 1 January 2001 was a Monday.
  let [sundays, mondays, isoYear, isoWeek] = [0, 0, 2000, 0];
  for (let time = Date.UTC(2001, 0, 1); time < Date.UTC(2029, 0, 1); time += 864e5) {
    const date = new Date(time);
    const [year, weekday] = [date.getUTCFullYear(), date.getUTCDay()];
    if (date.getUTCMonth() === 0 && date.getUTCDate() === 1) [sundays, mondays] = [0, 0];
    if (weekday === 0) sundays++;
    if (weekday === 1) {
      mondays++;
      const ofThursday = new Date(time + 3 * 864e5).getUTCFullYear();
      [isoYear, isoWeek] = [ofThursday, ofThursday === isoYear ? isoWeek + 1 : 1];
    }
    const texts = [
      `${year} ${sundays} ${weekday}`,
      `${year} ${mondays} ${date.toUTCString().slice(0, 3)}`,
      `${isoYear} ${isoWeek} ${weekday || 7}`,
    ];
    expect(readers.map((read, index) => read(texts[index])?.seconds)).toEqual(Array(3).fill(time / 1000));
  }
});
