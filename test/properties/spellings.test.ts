// The screens for numbers and dates as people write them, against the plain path.
import fc from "fast-check";
import { expect, test } from "vitest";
import { commonFormats, PARTIAL_DATES } from "../../src/types/date-formats.js";
import { outlineOf, strptime } from "../../src/types/strptime.js";
import { holds, mutated, pick, textOf } from "../support/properties.js";
import { agreeOnEach, columnOf, expectSameOutcome, optional, written } from "../support/screens.js";

const AFFIXES = [
  "",
  "",
  "",
  "$",
  "€",
  "%",
  " ",
  "\u00a0",
  "CHF",
  "Rs.",
  "kr",
  "DR",
  "c.r",
  "IDR",
  "руб.",
  "円",
  "e",
  "<",
  "(",
  ".",
  ",",
  "-",
  "+",
  "−",
  "µ",
];
const DIGITS = [..."0123456789", "0", "1"];

const spelling = pick(
  { bareNumber: false },
  { groupChar: "," },
  { groupChar: ",", bareNumber: false },
  { groupChar: ".", decimalChar: ",", bareNumber: false },
  { groupChar: " ", decimalChar: ",", bareNumber: false },
  { groupChar: "\u202f" },
  { groupChar: "’", decimalChar: "·" },
  { groupChar: "__" },
  { decimalChar: "$", bareNumber: false },
  { nonFinite: true },
  {},
);
const limits = optional({
  type: pick("number", "number", "float", "integer"),
  min: pick(0, -1000, 0.001, "1e-5"),
  exclusiveMax: pick(1000, 1234.5, "1e20", "123456789012345678"),
  multipleOf: pick(0.25, 0.05, 3, 100, "1e-20"),
  unique: fc.boolean(),
});

function numbersIn({ groupChar = "", decimalChar = ".", bareNumber }) {
  const group = fc
    .tuple(pick(groupChar, groupChar, groupChar, "\u00a0"), pick("000", "234", "234", "34", "2345"))
    .map((parts) => parts.join(""));
  const affix = bareNumber === false ? textOf(AFFIXES, 2) : pick("", "", "", "", "", "$", "inf", "NaN");
  const number = fc
    .tuple(
      pick("", "", "-", "+"),
      affix,
      pick("", "", "", "-"),
      pick("", "0", "1", "1", "12", "999", "1000", "012", "123456789012345678", "99999999999999999999"),
      fc.array(group, { maxLength: 3 }).map((groups) => (groupChar ? groups.join("") : "")),
      fc.oneof(
        pick("", "", `${decimalChar}5`, `${decimalChar}75`),
        textOf(DIGITS, 20).map((digits) => decimalChar + digits),
      ),
      pick("", "", "", "", "e3", "E-5", "e+20", "e-199", "e309", "e0001"),
      affix,
    )
    .map((parts) => parts.join(""));
  return fc.oneof(number, number, mutated(number, [..."01-+., e"]));
}

test("numbers with group marks, exponents and text around them", () =>
  agreeOnEach(
    fc.tuple(spelling, limits).chain(([own, others]) => {
      const { decimalChar: _, nonFinite: __, ...whole } = own;
      return fc.tuple(pick({ ...(others.type === "integer" ? whole : own), ...others }), columnOf(numbersIn(own)));
    }),
    1500,
  ));

test("every character, before and after a number", async () => {
  const characters = Array.from({ length: 0x10000 - 32 }, (_, at) => String.fromCharCode(at + 32)).filter(
    (each, at) => !/\p{Cs}|\p{Cc}/u.test(each) && (at < 0x3400 || at > 0xd700 || at % 50 === 0),
  );
  const cells = characters.flatMap((each) => [`${each}.5`, `${each}-5`, `-5${each}`]);
  const column = { type: "number", bareNumber: false, max: 1 };
  const report = await expectSameOutcome(
    { columns: { v: column } },
    `v\n${cells.map((cell) => written(cell)).join("\n")}\n`,
    1 << 17,
    1,
  );
  expect(report.rows).toBe(cells.length);
});

const numbers = (...values) =>
  fc.oneof(
    pick(...values),
    pick(...values).map((value) => value.padStart(2, "0")),
  );
const FIELDS = {
  Y: pick("2024", "2024", "2023", "1900", "0000", "1969", "24"),
  y: pick("24", "68", "69", "00", "5"),
  m: numbers("1", "2", "2", "12", "0", "13"),
  d: numbers("1", "4", "29", "29", "31", "0", "32"),
  e: pick("1", " 4", "04", "29", "31", " 12"),
  j: pick("1", "001", "60", "060", "365", "366", "367"),
  b: pick("Jan", "FEB", "feb", "Sep", "Sept", "Dec", "June"),
  B: pick("January", "FEBRUARY", "may", "September", "Feb"),
  a: pick("Mon", "thu", "THU", "Sun", "Tues"),
  A: pick("Monday", "thursday", "Sunday", "Wed"),
  u: pick("1", "4", "7", "0"),
  w: pick("0", "1", "4", "7"),
  U: numbers("0", "8"),
  H: numbers("0", "9", "12", "13", "23", "24"),
  I: numbers("1", "9", "12", "0", "13"),
  p: pick("AM", "pm", "Pm", "a"),
  M: numbers("0", "5", "59", "60"),
  S: numbers("0", "5", "59", "60"),
  f: pick("0", "5", "500", "123456", "123456789", "1234567890"),
  z: pick("Z", "z", "+02", "-0130", "+02:00", "+24:00", "+02:60", "+02:"),
  Z: pick("UTC", "gmt", "Z", "CET"),
  "%": pick("%"),
};
const MARKS = ["/", "-", ".", ":", " ", " ", ", ", "", "", "T", "t", "年", "г", "1", '"', "%%"];

const anyFormat = fc
  .tuple(
    fc.uniqueArray(pick(...Object.keys(FIELDS)), { minLength: 1, maxLength: 5 }),
    fc.array(pick(...MARKS), { minLength: 6, maxLength: 6 }),
    pick("", "", "", " ", "["),
  )
  .map(
    ([letters, marks, start]) => start + letters.map((letter, at) => `${at > 0 ? marks[at] : ""}%${letter}`).join(""),
  );
const format = fc.oneof(
  anyFormat,
  pick(
    "%m/%d/%Y",
    "%d/%m/%Y",
    "%m/%d/%y %I:%M %p",
    "%a, %d %b %Y %H:%M:%S %z",
    "%b %e %H:%M:%S.%f %Y",
    "%Y%m%dT%H%M%S%z",
    "%Y-%j",
    "%A %Y-%m-%d",
  ),
);

function datesIn(text) {
  const pieces = text.match(/%.|\s+|./g).map((piece) => {
    if (piece[0] === "%") return FIELDS[piece[1]];
    return /\s/.test(piece)
      ? pick(" ", " ", " ", "  ", "\u202f", "\t")
      : pick(piece, piece, piece, piece.toUpperCase());
  });
  const date = fc.tuple(...pieces).map((parts) => parts.join(""));
  return fc.oneof({ arbitrary: date, weight: 5 }, { arbitrary: mutated(date, [..."019 :/"]), weight: 1 });
}

const EDGES = {
  date: ["2024-02-29", "2000-01-01", "2024-01-04"],
  time: ["09:05:00", "12:00:00.5", "00:00:00"],
  datetime: ["2024-02-29T12:05:00Z", "2000-01-01T09:00:00.5Z"],
};

const dateColumn = (type, own) =>
  fc
    .tuple(pick("title", "min", "max", "exclusiveMin", "exclusiveMax"), pick(...EDGES[type]), fc.boolean())
    .map(([key, edge, unique]) => ({ type, ...own, [key]: edge, unique }));

test("dates in any format, and in several", () =>
  agreeOnEach(
    fc
      .tuple(pick("date", "time", "datetime"), fc.array(format, { minLength: 1, maxLength: 2 }))
      .chain(([type, formats]) =>
        fc.tuple(dateColumn(type, { format: formats }), columnOf(fc.oneof(...formats.map(datesIn)))),
      ),
    1500,
  ));

test('the format "any" passes over no format that fits', () => {
  const formats = [...Object.values(commonFormats()).flat(), ...PARTIAL_DATES];
  return holds(
    3000,
    pick(...formats).chain((own) => fc.tuple(fc.constant(own), datesIn(own))),
    ([own, text]) =>
      expect(!strptime("datetime", own)(text) || outlineOf(own).test(text.replace(/\d/g, "0"))).toBe(true),
  );
});

test("a column whose dates are all in another format", () =>
  agreeOnEach(
    fc
      .tuple(
        pick("date", "time", "datetime"),
        fc.option(format, { nil: undefined }),
        fc.oneof(format, pick("%Y-%m-%d", "%H:%M", "%Y-%m-%dT%H:%M:%S.%f%z", "%Y-%m-%d %H:%M%z")),
      )
      .chain(([type, own, other]) =>
        fc.tuple(dateColumn(type, own && { format: own }), fc.array(datesIn(other), { minLength: 12, maxLength: 30 })),
      ),
    300,
  ));

test("times that must have their zone, as in a JSON Schema", () =>
  holds(
    200,
    pick("date-time", "time"),
    columnOf(datesIn("%H:%M:%S%z")),
    pick("", ".5"),
    fc.nat(3),
    (format, times, fraction, cut) => {
      const cells = times.map((time, at) => {
        const own = time.replace(/(?<=:\d\d:\d\d)/, fraction);
        return (
          (format === "time" ? "" : "2024-02-29T") + (at % 4 === cut ? own.replace(/[Z+-].*|:\d\d(?=Z)/, "") : own)
        );
      });
      const schema = {
        $schema: "https://json-schema.org/draft/2020-12/schema",
        properties: { v: { type: "string", format } },
      };
      return expectSameOutcome(schema, `v\n${cells.map((cell) => written(cell)).join("\n")}\n`, 4096, Infinity);
    },
  ));
