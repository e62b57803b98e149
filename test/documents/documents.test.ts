import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const faultsOf = (name, text) => {
  const { status, stderr, stdout } = scratch({ "d.csv": "v\n1\n", [name]: text }).run(["d.csv", "-s", name]);
  expect([status, stdout]).toEqual([2, ""]);
  return stderr.trimEnd().split("\n");
};

test("every fault is listed at once, at its line and column", () => {
  const text = `{ // stock
  "columns": {
    "a": "integr",
    "b": { "type": "integer", "mn": 1, "max": "x" },
    "b": "any"
  },
  "rules": [{ "check": "b > 0 and \\u0062 < cc" }]
}`;
  expect(faultsOf("s.json", text).map((line) => line.split(" ")[1])).toEqual([
    "s.json:3:10:",
    "s.json:4:31:",
    "s.json:4:47:",
    "s.json:5:5:",
    "s.json:7:44:",
  ]);
});

test("YAML has positions too", () => {
  expect(faultsOf("s.yaml", "columns: {v: int}\nrules:\n  - check: ! present(v)\n")).toEqual([
    expect.stringContaining("YAML tag"),
  ]);
  expect(faultsOf("s.yaml", "columns:\n  v: integer\nrules:\n  - check: v > w\n")).toEqual([
    expect.stringContaining("s.yaml:4:16: "),
  ]);
  expect(faultsOf("s.json", '{"a": "any"\n "b": "any"}')).toEqual([
    expect.stringContaining("s.json:2:2: a comma is missing"),
  ]);
});

test.each([
  ["s.json", '\ufeff{"2020": {"type": "integer", "max": 9007199254740992}, "007": "any", /* last */}'],
  ["s.json", Buffer.from('\ufeff{"2020": {"type": "integer", "max": 9007199254740992}, "007": "any"}', "utf16le")],
  ["s.yaml", "2020:\n  <<: &big {type: integer}\n  max: 9007199254740992\n007: any\n"],
])("%s keeps its order and every digit", (name, text) => {
  const { files } = scratch({ "d.csv": "2020,007\n9007199254740993,\n", [name]: text }).json([
    "d.csv",
    "-s",
    name,
    "--strict",
  ]);
  expect(files[0].totals).toEqual([{ code: "range", column: "2020", severity: "error", count: 1 }]);
});

test.each(
  [
    ["s.json", `{"v": ${"[".repeat(1e6)}`, /nested more than 64/],
    ["s.yaml", `v: ${"[".repeat(1e6)}`, /nested more than 64/],
    ["s.yaml", "v: &a [*a]", /nested more than 64/],
    [
      "s.yaml",
      Array.from(
        { length: 30 },
        (_, level) => `k${level}: &a${level} [${level ? Array(9).fill(`*a${level - 1}`) : "x"}]`,
      ).join("\n"),
      /aliases expand/,
    ],
    ["s.json", `{"v": "any"}${" ".repeat(17 << 20)}`, /larger than 16 MiB/],
  ].map(([name, text, message]) => [name, message, text]),
)("%s is refused with %s", (name, message, text) => {
  expect(scratch({ "d.csv": "v\n", [name]: text }).run(["d.csv", "-s", name])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
