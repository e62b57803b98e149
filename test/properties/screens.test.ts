// A screen may be unsure, but must never pass a cell that its type rejects. So the fast path must give the same
// report as the plain one, which asks the type about every cell.
import { isIPv4, isIPv6 } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { joiningOf, mayFollow } from "../../src/types/normal-form.js";
import { checkWith, holds, mutated, pick, schemaOf, textOf } from "../support/properties.js";
import { agreeOn, expectSameOutcome, optional, written } from "../support/screens.js";

const DIGITS = [..."0123456789", "0", "9"];
const common = {
  nullable: fc.boolean(),
  unique: fc.boolean(),
  missingValues: pick([""], [], ["", "NA"], ["0", "é", 'a"', " "]),
};

const EDGES = [
  "0",
  "-0",
  "1",
  "-1",
  "0.5",
  "-0.5",
  "90",
  "-90",
  "90.0",
  "89.99999999999999999",
  "90.000000000000000001",
  "0.1",
  "99999999",
  "100000000",
  "-99999999.5",
  "9007199254740993",
  "9007199254740992",
  "255",
  "-128",
  "1e2",
  "1e-400",
  "0.30000000000000004",
  "999999999999999",
  "9223372036854775807",
];
const decimal = fc.oneof(
  pick(...EDGES),
  fc
    .tuple(
      pick("", "", "-", "+"),
      textOf(DIGITS, 10),
      pick("", ".", ".", ","),
      textOf(DIGITS, 9),
      pick("", "", "", "e5", "E-12", "e999"),
    )
    .map((parts) => parts.join("")),
);
const bound = pick(...EDGES, "1e999", "-1e999");

test("the number screens", () =>
  agreeOn(
    fc.oneof(
      optional({
        type: pick("integer", "int8", "uint8", "int64", "uint64"),
        min: bound,
        exclusiveMax: bound,
        multipleOf: pick(1, 2, 0.5, 10),
        groupChar: pick(",", "."),
        ...common,
      }),
      optional({
        type: pick("number", "float"),
        exclusiveMin: bound,
        max: bound,
        multipleOf: pick(1, 0.01, 0.05, 0.2, 0.25, 5),
        decimalChar: pick(",", "."),
        bareNumber: fc.boolean(),
        ...common,
      }),
      optional({ type: pick("number", "float", "integer"), min: bound, max: bound }),
      optional({ type: pick("year"), min: pick(1999, 90), max: pick(2000, 9000), ...common }),
    ),
    fc.oneof(pick(...EDGES), decimal, mutated(decimal, [..."019-+.,e /:", "NA"]), textOf(DIGITS, 4, 4)),
    1000,
  ));

const two = (most) => fc.nat(most).map((value) => String(value).padStart(2, "0"));
const fields = fc.record({
  Y: pick("0000", "1900", "1969", "2000", "2023", "2024", "9999"),
  m: fc.oneof(two(13), pick("02", "03")),
  d: fc.oneof(two(32), pick("01", "29")),
  H: two(24),
  M: fc.oneof(two(60), pick("00")),
  S: fc.oneof(two(60), pick("00")),
  z: pick("", "Z", "z", "+02:00", "-0130", "+24:00", "+02", "+02:60", ".5", ".000Z", ".", ".25-23:59"),
});
const LAYOUTS = [
  [{ type: "date" }, "%Y-%m-%d", "2024-02-29"],
  [{ type: "date", format: "%d/%m/%Y" }, "%d/%m/%Y", "2000-03-01"],
  [{ type: "date", format: "%Y%m%d" }, "%Y%m%d", "2023-02-28"],
  [{ type: "date", format: "any" }, "%Y-%m-%d", "2023-02-28"],
  [{ type: "yearmonth" }, "%Y-%m", "2000-02"],
  [{ type: "datetime", format: "%Y-%M-%d" }, "%Y-%M-%d", "2000-01-29"],
  [{ type: "time" }, "%H:%M:%S%z", "12:00:00"],
  [{ type: "time", format: "%H.%M" }, "%H.%M", "12:00:00.5"],
  [{ type: "datetime" }, "%Y-%m-%dT%H:%M:%S%z", "2024-03-01T00:00:00Z"],
  [{ type: "datetime" }, "%Y-%m-%d %H:%M:%S%z", "2000-02-29T12:00:00.25+01:00"],
  [{ type: "datetime", format: "%H:%M:%S %d.%m.%Y%z" }, "%H:%M:%S %d.%m.%Y%z", "2024-03-01"],
];

test.each(LAYOUTS)("the date screen for %j as %s", (options, layout, edge) => {
  const cell = fields.map((values) => layout.replace(/%(.)/g, (_, name) => values[name]));
  const column = fc
    .tuple(pick("title", "min", "max", "exclusiveMin", "exclusiveMax"), fc.boolean())
    .map(([key, unique]) => ({ ...options, [key]: edge, unique }));
  return agreeOn(column, fc.oneof(cell, cell, pick(edge), mutated(cell, [..."0139-:/T Z+"])), 60);
});

const LETTERS = [
  "a",
  "b",
  "K",
  "\u212a",
  "é",
  "e\u0301",
  "я",
  "漢",
  "한",
  "\u1112\u1161",
  "🌲",
  "\u0958",
  "σ",
  "ก\u0e38",
  "\u0e48",
  "\u094d",
  "\u09c7",
  "\u09be",
  '"',
  " ",
  "1",
  "\n",
  "NA",
  "0123456789abcdef",
];
const word = textOf(LETTERS, 3);

test("the set screen, for enums, booleans and missing markers", () =>
  agreeOn(
    fc.oneof(
      optional({
        type: pick("string"),
        enum: fc.array(word, { minLength: 1, maxLength: 40 }),
        maxLength: fc.nat(3),
        ...common,
        missingValues: fc.array(word, { maxLength: 20 }),
      }),
      optional({
        type: pick("boolean"),
        trueValues: pick(["a"], ["é", " "], ["0"]),
        enum: pick([true], [false]),
        ...common,
      }),
      optional({ type: pick("integer"), enum: pick([1, "01"], [11, 0]), max: pick(5), ...common }),
    ),
    fc.oneof(word, pick("true", "TRUE", "tRue", "false", "0", "1", "01", "11")),
    500,
  ));

test("a marker matches in any normal form", async () => {
  const schema = schemaOf({ v: { type: "string", missingValues: ["\u212a", "é"] } });
  expect((await checkWith(Buffer.from("v\nK\n\u212a\ne\u0301\nk\n"), schema)).errors).toBe(3);
});

test("the length screen, and text as a key", () =>
  agreeOn(
    optional({ type: pick("string", "any"), minLength: fc.nat(4), maxLength: fc.nat(20), ...common }),
    textOf(LETTERS, 4),
    400,
  ));

test("a string column of numbers", () =>
  agreeOn(
    pick({ type: "string", numeric: false }),
    fc.oneof({ arbitrary: pick(...EDGES), weight: 9 }, { arbitrary: decimal, weight: 1 }),
    100,
  ));

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 3 },
    pick(
      "a",
      "b",
      "1",
      ".",
      "[a-b]",
      "[^a]",
      "\\d",
      "\\w",
      "\\W",
      "\\s",
      "\\S",
      '"',
      "é",
      "^",
      "$",
      "\\b",
      "(?i:k)",
      "(?s:.)",
      "(?m:$)",
      "(?m:^)",
      "\\B",
      "\\p{L}",
      "\\p{M}",
      "[α-я]",
      "(?i:Σ)",
      "🌲",
    ),
    fc.array(tie("pattern"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
    fc.tuple(tie("pattern"), tie("pattern")).map(([left, right]) => `(${left}|${right})`),
    fc
      .tuple(tie("pattern"), pick("*", "+", "?", "{2}", "{1,3}", "*?"))
      .map(([inner, repeat]) => `(?:${inner})${repeat}`),
  ),
}));

test("the pattern screen", () =>
  agreeOn(
    fc.record({ type: pick("string"), pattern, unique: fc.boolean() }),
    fc.oneof(textOf(["a", "a", "b", "1", "K", "k", " ", '"', "é", "\n", "-"], 4), textOf([...LETTERS, "ς"], 2)),
    600,
  ));

test("the screen for forbidden patterns", () => {
  const wide = pick("я", "(?i:Я)", "(?i:s)", "[à-ÿ]", "漢", "\\p{Hangul}", "\\B", "(?m:^)", "\\n");
  const forbidden = fc.array(fc.oneof(pattern, wide), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
  return agreeOn(
    optional({ type: pick("string", "any"), forbid: fc.array(forbidden, { maxLength: 2 }), ...common }),
    textOf([...LETTERS, "a", "b", "k", "-", "Я", "ſ", "\u00a0"], 4),
    800,
  );
});

test("forbidden patterns beside the screens for numbers", () =>
  agreeOn(
    fc.record({ type: pick("integer", "number"), min: bound, forbid: pick("^0", "9", "\\.") }),
    fc.oneof(pick(...EDGES), decimal),
    100,
  ));

test("keys and enums that ignore case", () =>
  agreeOn(
    fc.record(
      { type: pick("string"), ignoreCase: pick(true), unique: pick(true), enum: pick(["a", "K"], ["É", "ab"]) },
      { requiredKeys: ["type", "ignoreCase", "unique"] },
    ),
    textOf(["a", "A", "b", "k", "K", "\u212a", "é", "É", "E\u0301", '"'], 2),
    150,
  ));

test("integers in another radix", () =>
  agreeOn(
    fc
      .tuple(
        pick(2, 8, 16),
        optional({
          type: pick("integer", "uint8", "int16"),
          min: pick(0, 1, 256),
          exclusiveMax: pick(15, 16, 4096),
          ...common,
        }),
      )
      .map(([radix, column]) => ({ ...column, radix })),
    fc.tuple(pick("", "", "", "-", "0x", "0b", "0o"), textOf([..."01017fF"], 4)).map((parts) => parts.join("")),
    300,
  ));

test("several formats, and elapsed times", async () => {
  const two = pick("01", "02", "12", "13", "60", "1");
  await agreeOn(
    optional({
      type: pick("date"),
      format: pick(["%d/%m/%Y", "%m/%d/%Y"], ["%e/%m/%Y", "%m/%d/%Y"]),
      max: pick("2020-01-31"),
    }),
    fc.tuple(two, two).map((parts) => `${parts.join("/")}/2020`),
    60,
  );
  await agreeOn(
    optional({ type: pick("duration"), format: pick("%H:%M", ["%H:%M:%S", "%H:%M"]), max: pick("PT12H"), ...common }),
    fc.array(two, { maxLength: 4 }).map((parts) => parts.join(":")),
    60,
  );
});

const address = fc.oneof(fc.ipV4(), fc.ipV6(), fc.domain());
const nearAddress = fc.oneof(address, mutated(address, [..."0f:.-g"]));

test("host names and addresses", () =>
  agreeOn(
    fc.record({ type: pick("string"), format: pick("hostname", "ipv4", "ipv6"), unique: fc.boolean() }),
    nearAddress,
    60,
  ));

test("addresses are those that Node takes", () => {
  const [v4, v6] = ["ipv4", "ipv6"].map((format) => schemaOf({ v: { type: "string", format } }).columns[0]);
  return holds(2000, nearAddress, (text) => {
    expect([v4.judge(text) === 0, v6.judge(text) === 0]).toEqual([isIPv4(text), isIPv6(text)]);
  });
});

test("the string formats", () => {
  const valid = pick("a.b@example.org", "https://example.org/a?b", "123e4567-e89b-12d3-a456-426614174000", "aGk=");
  return agreeOn(
    fc.record({ type: pick("string"), format: pick("email", "uri", "uuid", "binary"), unique: fc.boolean() }),
    fc.oneof(valid, mutated(valid, [...'a@.-=: "é'])),
    60,
  );
});

test("text that the kernel takes as its own key is unchanged by NFC", () => {
  const isVouchedFor = (text) =>
    Buffer.from(text).every(
      (byte) => byte <= 0xcb || byte === 0xd0 || byte === 0xd1 || (byte >= 0xe4 && byte <= 0xed && byte !== 0xea),
    );
  const all = Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code)).filter(isVouchedFor);
  expect(all.length).toBeGreaterThan(30_000);
  for (const before of ["", "a", "е", "\u0301\u0301"]) {
    expect(all.filter((character) => (before + character).normalize("NFC") !== before + character)).toEqual([]);
  }
});

test("texts that the automata take as they are written are unchanged by NFC", () => {
  const all = Array.from({ length: 0x20000 }, (_, code) => code)
    .filter((code) => code < 0xd800 || code > 0xdfff)
    .map((code) => String.fromCodePoint(code));
  const joinings = new Map(all.map((character) => [character, joiningOf(character.codePointAt(0))]));
  const isTaken = (text) =>
    [...text]
      .map((character) => joinings.get(character))
      .every((own, at, row) => own && (at === 0 || mayFollow(row[at - 1], own)));
  const isWrong = (text) => isTaken(text) && text.normalize("NFC") !== text;
  expect(["हिन्दी", "ज़रा", "ผู้ใหญ่", "বাংলা", "ராமன்", "ශ්රී", "مُحَمَّد".normalize()].filter(isTaken)).toHaveLength(7);

  const marks = all.filter((character) => joinings.get(character)?.mark);
  const halves = all.filter((character) => joinings.get(character)?.isSecondHalf);
  const pairs = all.flatMap((character) => {
    const parts = [...character.normalize("NFD")];
    return parts.length > 1 ? [[parts.slice(0, -1).join("").normalize(), parts.at(-1)]] : [];
  });
  const between = ["", "\u0334", "\u093c", "\u094d", "\u0e48"];
  expect(pairs.flatMap(([first, second]) => between.map((mark) => first + mark + second)).filter(isWrong)).toEqual([]);
  expect(all.map((character) => `\u0e48${character}\u094d`).filter(isWrong)).toEqual([]);
  expect(marks.flatMap((mark) => marks.map((other) => `é${mark}${other}`)).filter(isWrong)).toEqual([]);
  expect(halves.flatMap((half) => all.slice(0, 0x3100).map((first) => first + half)).filter(isWrong)).toEqual([]);
});

test("patterns and keys in scripts whose marks are sorted or composed", () => {
  const letters = [..."न\u093c\u094dক\u09c7\u09be\u0dd9\u0dcf\u0dcaผ\u0e39\u0e49ا\u0653\u064e\u0651a\u0301"];
  const patterns = pick(".", "..", "...", "\\p{L}\\p{M}*", ".*\u0e39\u0e49", ".*\u0651\u064e.*", "[^\u09be]*");
  return agreeOn(
    optional({ type: pick("string"), pattern: patterns, maxLength: pick(2), unique: pick(true) }),
    textOf(letters, 4),
  );
});

test("integers as keys, with leading zeros and of any length", () => {
  const digits = pick("", "0", "00", "7", "1234567890123456", "0000000000000000");
  const cell = fc
    .tuple(pick("", "", "", "-", "+"), digits, digits, pick("", "", "0", "1", "x"))
    .map((parts) => parts.join(""));
  return agreeOn(pick({ type: "integer", unique: true }), cell);
});

test("forbidden patterns in a column long enough for the search to skip cells", () => {
  const forbidden = fc.array(pattern, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
  const cells = fc.array(textOf(["a", "b", "1", "k", "K", " ", "-", "é", '"', "\n", "0123456789xyzxyz"], 3), {
    minLength: 30,
    maxLength: 30,
  });
  return holds(60, fc.array(forbidden, { minLength: 1, maxLength: 2 }), cells, (forbid, texts) => {
    const rows = texts.map((text) => `1;${written(text)}\n`).join("");
    const column = { type: "string", missingValues: ["?"], forbid };
    return expectSameOutcome({ columns: { k: "any", v: column } }, `k;v\n${"1;?\n".repeat(2000)}${rows}`, 1 << 17, 100);
  });
});

test("a pattern with more states and classes than the kernel is given", async () => {
  const letters = Array.from({ length: 300 }, (_, at) => String.fromCharCode(0x4e00 + at));
  const bits = Array.from({ length: 3000 }, (_, at) => (Math.imul(at, 2654435761) >>> 0).toString(2));
  for (const [source, cells] of [
    [
      `(${letters.map((letter) => letter + letter).join("|")})`,
      letters.flatMap((letter) => [letter + letter, `${letter}x`]),
    ],
    ["[01]*1[01]{14}", bits],
  ]) {
    const report = await expectSameOutcome(
      { columns: { v: { type: "string", pattern: source } } },
      `v\n${cells.join("\n")}\n`,
      4096,
      1,
    );
    expect(report.errors).toBeGreaterThan(cells.length / 3);
  }
});

test("lists and their items", () => {
  const items = fc.oneof(
    optional({ type: pick("integer"), max: pick(10), nullable: fc.boolean(), missingValues: common.missingValues }),
    optional({ type: pick("string"), enum: pick(["a", "é"], ['a"', "a 1"]), nullable: fc.boolean() }),
    optional({ type: pick("string"), maxLength: pick(1), pattern: pick("\\S+"), forbid: pick("1") }),
    pick("date", { type: "list", delimiter: "+", maxLength: 2, items: "integer" }),
  );
  return agreeOn(
    optional({
      type: pick("list"),
      delimiter: pick("|", ",", "||", " ", "、", "1"),
      items,
      minLength: fc.nat(2),
      maxLength: pick(2, 3),
      ...common,
    }),
    textOf(
      ["a", "é", "1", "1", "11", "|", "|", ",", ",", "、", "+", " ", "\u00a0", "\u3000", "\n", "NA", '"', "2024-02-29"],
      5,
    ),
    800,
  );
});

test("a list with more items than a block has rows", async () => {
  const column = { type: "list", delimiter: "|", items: { type: "integer", max: 5 } };
  const cells = [9, 5000, 5000, 5000, 5000, 5000, 5000, 5000, 40_000].map((count) => `${"1|".repeat(count)}9`);
  expect((await expectSameOutcome({ columns: { v: column } }, `v\n${cells.join("\n")}\n`, 1 << 20, 1)).errors).toBe(9);
});

test("values that have no screen, in a column long enough for them to be remembered", () => {
  const cell = pick("PT1H", "PT2H", "P1D", "x", "", "NA", " ", "\u200b", '""', '"', "\\", "e\u0301", "é", "[1]");
  const column = optional({
    type: pick("duration", "array", "string"),
    pattern: pick("(?!x).*", '(?!").?'),
    ...common,
  });
  return holds(
    40,
    column,
    fc.array(fc.tuple(cell, pick("", "quoted", "padded")), { minLength: 8, maxLength: 8 }),
    (v, cells) => {
      const rows = cells.map(([text, style]) => `1;${written(text, style)}\n`).join("");
      return expectSameOutcome({ columns: { k: "any", v } }, `k;v\n${rows.repeat(300)}`, 2000, 1);
    },
  );
});
