import { expect, test } from "vitest";
import { brief, check, checkText, found } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const unique = (type, more = {}) => ({ v: { type, unique: true, ...more } });

test.each([
  [unique("integer"), "1\n01\n+1\n-0\n0", ["unique 3 v", "unique 4 v", "unique 6 v"]],
  [unique("string"), '1\n01\n"1"\né\ne\u0301', ["unique 4 v", "unique 6 v"]],
  [unique("number"), "100\n1e2\n100.00\n9007199254740992\n9007199254740993", ["unique 3 v", "unique 4 v"]],
  [unique("datetime"), "2024-01-01T01:00+01:00\n2024-01-01 00:00:00.0", ["unique 3 v"]],
  [unique("integer?"), '""\n""\nx\nx', ["type 4 v", "type 5 v"]],
  [{ columns: unique("integer?"), primaryKey: ["v"], uniqueKeys: [["v"]] }, '1\n""\n1', ["required 3 v", "unique 4 v"]],
])("%j on %j", async (schema, cells, expected) => expect(await found(`v\n${cells}\n`, schema)).toEqual(expected));

test("each repeat names the first sighting, and the count is exact under a cap", async () => {
  const report = await checkText(`v\n${"7\n".repeat(5000)}`, unique("integer"), { maxFindings: 2 });
  expect(report.errors).toBe(4999);
  expect(report.findings.map(({ line, row, message }) => [line, row, message])).toEqual(
    [3, 4].map((line) => [line, line - 1, '"7" is repeated; first seen on line 2']),
  );
});

test("a key may refer forward in its own file", async () => {
  const schema = {
    columns: { id: "string", up: "string?" },
    foreignKeys: [{ columns: ["up"], references: { columns: ["id"] } }],
  };
  expect(await found("id,up\na,b\nb,\nc,z\n", schema)).toEqual(["foreign-key 4 up"]);
  expect(await found('id,up\na,b\n"b,\n', schema)).toEqual(["unclosed-quote 3 id"]);
});

const referring = {
  columns: { a: "integer", b: "date?" },
  foreignKeys: [{ columns: ["a", "b"], references: { file: "../other.csv", columns: ["n", "day"] } }],
};
const files = { "schemas/s.json": referring, "data.csv": "a,b\n1,2024-01-01\n1,2024-01-02\n9,\n" };

test("another file is found from the schema, and read in its own dialect as the referring types", () => {
  const {
    files: [report],
  } = scratch({ ...files, "other.csv": "Title\nDAY;x;N\n2024-01-01;;01\n2024-01-02;;2\n" }).json(
    "data.csv -s schemas/s.json",
  );
  expect(brief(report)).toEqual(["foreign-key 3 a"]);
});

test.each([
  [undefined, /other\.csv.*no such file/],
  ["n,dya\n", /no column "day"; did you mean "dya"/],
  ['n,day\n"1,2024-01-01\n', /never closed/],
])("a referenced file %j cannot be used", (content, message) => {
  const { status, stderr } = scratch({ ...files, ...(content && { "other.csv": content }) }).run(
    "data.csv -s schemas/s.json",
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a referenced file that is not UTF-8 is read in the referring file's code page", () => {
  const folder = scratch({
    "s.json": {
      columns: { v: "string" },
      foreignKeys: [{ columns: ["v"], references: { file: "o.csv", columns: ["v"] } }],
    },
    "o.csv": Buffer.from("v\ncaf\xe9\n", "latin1"),
    "d.csv": "v\ncafé\n",
  });
  expect(folder.run("o.csv -s s.json --encoding windows-1252").status).toBe(0);
  expect(folder.run("d.csv -s s.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("not UTF-8") });
});

test("keys are not shared between the files of a run", () => {
  expect(
    scratch({ "a.csv": "v\n1\n", "b.csv": "v\n1\n", "s.json": unique("integer") }).run("a.csv b.csv -s s.json").status,
  ).toBe(0);
});

test("keys spill to a temporary folder and leave nothing in it", () => {
  const folder = scratch({
    "tmp/keep": "",
    "s.json": { v: { type: "string", unique: true } },
    "d.csv": `v\n${Array.from({ length: 300_000 }, (_, index) => `k${index}\n`).join("")}k7\n`,
  });
  const args = "d.csv -s s.json --memory-limit 1MiB";
  // Windows reads TEMP.
  const spillingTo = (name) => ({ env: { TMPDIR: folder.path(name), TEMP: folder.path(name) } });
  expect(brief(folder.json(args, spillingTo("tmp")).files[0])).toEqual(["unique 300002 v"]);
  expect(folder.list("tmp")).toEqual(["keep"]);
  expect(folder.run(args, spillingTo("gone"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("temporary file"),
  });
});

test("a key that an absent optional column turns off says so, unless all of it is absent", async () => {
  const optional = { type: "string", optional: true };
  const columns = { a: "string", p: optional, q: optional };
  expect(
    await found("a\nx\nx\n", {
      columns,
      uniqueKeys: [
        ["a", "p"],
        ["p", "q"],
      ],
    }),
  ).toEqual(["?schema-ignored"]);
  const foreignKeys = [{ columns: ["a", "p"], references: { columns: ["a", "q"] } }];
  expect(await found("a\nx\n", { columns, foreignKeys })).toEqual(["?schema-ignored"]);
});

test.each([
  [{ id: "integer", up: "string?" }, "007,\n8,007\n9,7", ["foreign-key 4 up"]],
  [{ id: "string", up: "integer?" }, "007,\nx,7\ny,8", ["foreign-key 4 up"]],
  [{ id: { type: "date", format: "%d.%m.%Y" }, up: "date?" }, "31.01.2024,2024-01-31", []],
])("a key into its own file reads both sides alike: %j", async (columns, rows, expected) => {
  const schema = { columns, foreignKeys: [{ columns: ["up"], references: { columns: ["id"] } }] };
  async function* stream() {
    yield Buffer.from(`id,up\n${rows}\n`);
  }
  expect(brief(await check(stream(), schema))).toEqual(expected);
});

test.each([
  ["k\n1\n2\n", ["foreign-key 902 v"]],
  ['k\n1\n"2\n', [expect.stringMatching(/^failure: .*o\.csv.*never closed/)]],
  [undefined, [expect.stringMatching(/^failure: .*o\.csv/)]],
])("a file that is referred to counts the same on any number of threads (%#)", async (other, expected) => {
  const folder = scratch({
    "d.csv": `v\n${"1\n2\n".repeat(450)}3\n`,
    "s.json": {
      columns: { v: "integer" },
      foreignKeys: [{ columns: "v", references: { file: "o.csv", columns: "k" } }],
    },
    ...(other && { "o.csv": other }),
  });
  for (const threads of [1, 3]) {
    const report = await check(folder.path("d.csv"), folder.path("s.json"), { threads, blockSize: 16 });
    expect(brief(report)).toEqual(expected);
  }
});
