import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { brief, check, checkText, found, loadSchema, readRows } from "../../support/library.js";
import { scratch } from "../../support/scratch.js";

async function rowsOf(csv, schema, options = {}) {
  const rows = [];
  for await (const row of readRows(Buffer.from(csv), schema, options)) rows.push(row);
  return rows;
}

const CSV = "id,code,kind,low,high\n1,AB,a,,\nx,abc,c,1,2\n0,,a,3,2\n2,CD,b,3,2\n";
const FOUND = [
  "type 3 id",
  "pattern 3 code",
  "length 3 code",
  "enum 3 kind",
  "range 4 id",
  "required 4 code",
  "rule 5",
];
const isOrdered = ({ low, high }) => low === null || high === undefined || low <= high;

test("zod judges each row, and its issues get the native codes", async () => {
  const schema = z
    .object({
      id: z.int().min(1),
      code: z
        .string()
        .regex(/^[A-Z]+$/)
        .max(2),
      kind: z.enum(["a", "b"]),
      low: z.number().nullable(),
      high: z.number().optional(),
    })
    .refine(isOrdered, "low is above high");
  const report = await checkText(CSV, schema);
  expect(brief(report).sort()).toEqual(FOUND.toSorted());
  expect(report.findings.at(-1).message).toBe("low is above high");
  expect(await found(CSV, loadSchema(schema))).toEqual(brief(report));
});

test("so does Valibot", async () => {
  const row = v.object({
    id: v.pipe(v.number(), v.integer(), v.minValue(1)),
    code: v.pipe(v.string(), v.regex(/^[A-Z]+$/), v.maxLength(2)),
    kind: v.picklist(["a", "b"]),
    low: v.nullable(v.number()),
    high: v.optional(v.number()),
  });
  const schema = toStandardJsonSchema(v.pipe(row, v.check(isOrdered, "low is above high")));
  expect((await found(CSV, schema)).sort()).toEqual(FOUND.toSorted());
  const big = toStandardJsonSchema(v.object({ n: v.bigint(), s: v.pipe(v.string(), v.toUpperCase()) }));
  expect(await rowsOf("n,s\n9007199254740993,a\n", big)).toEqual([{ n: 9007199254740993n, s: "A" }]);
  expect(() => loadSchema(row)).toThrow("toStandardJsonSchema");
});

test("rows are the schema's output, with all that JSON Schema cannot say", async () => {
  const schema = z.object({
    id: z.bigint(),
    day: z.date(),
    at: z.coerce.date(),
    price: z.preprocess((text) => Number(text.replace(",", ".")), z.number()),
    tags: z.string().transform((text) => text.split("|")),
    n: z.number().catch(-1),
    size: z.number().default(3),
    ok: z.stringbool(),
    word: z.string().regex(/^[a-z]+$/i),
  });
  const csv = "id,day,at,price,tags,n,size,ok,word\n9007199254740993,2024-01-05,2024-01-05T10:00:00Z,3,a|b,x,,yes,AB\n";
  expect(await rowsOf(csv, schema)).toEqual([
    {
      id: 9007199254740993n,
      day: new Date("2024-01-05"),
      at: new Date("2024-01-05T10:00:00Z"),
      price: 3,
      tags: ["a", "b"],
      n: -1,
      size: 3,
      ok: true,
      word: "AB",
    },
  ]);
});

test("refinements may be async, and run on one thread", async () => {
  const schema = z.object({ n: z.number().refine(async (n) => n !== 2500, "taken") });
  const path = scratch({ "d.csv": `n\n${Array.from({ length: 3000 }, (_, at) => at).join("\n")}\n` }).path("d.csv");
  const { findings } = await check(path, schema, { threads: 3, blockSize: 64 });
  expect(findings).toMatchObject([{ code: "rule", line: 2502, column: "n", message: "taken" }]);
  expect(await rowsOf("n\n1\n2500\n", schema, { invalid: "skip" })).toEqual([{ n: 1 }]);
});

test("the header is judged once, and not in each row", async () => {
  const shape = { a: z.number(), b: z.string().optional() };
  expect(await found("b\nx\ny\n", z.object(shape))).toEqual(["missing-column 1 a"]);
  expect(await found("a,c\n1,x\n2,y\n", z.strictObject(shape))).toEqual(["extra-column 1 c"]);
  expect(await rowsOf("a,c\n1,x\n", z.looseObject(shape))).toEqual([{ a: 1, c: "x" }]);
  expect(await rowsOf("a,c\n1,x\n", z.object(shape))).toEqual([{ a: 1 }]);
  expect(await found("a,c\n1,2\n1,x\n", z.object(shape).catchall(z.number()))).toEqual(["type 3 c"]);
  const needsB = z.object(shape).refine(({ b }) => b, { path: ["b"], message: "needed" });
  expect((await checkText("a\n1\n", needsB)).findings).toMatchObject([{ code: "rule", message: "b: needed" }]);
});

test("unions, records and a dialect", async () => {
  const union = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("a"), n: z.number().min(1) }),
    z.object({ kind: z.literal("b") }),
  ]);
  expect(await found("kind,n\na,1\na,0\nb,\n", union)).toEqual(["range 3 n"]);
  expect(await rowsOf("x,y\n1,2\n", z.record(z.string(), z.number()))).toEqual([{ x: 1, y: 2 }]);
  const commented = z.object({ n: z.number() }).meta({ dialect: { comment: "#" } });
  expect(await rowsOf("n\n#x\n1\n", commented)).toEqual([{ n: 1 }]);
});

test("zod/mini goes through its own JSON Schema", async () => {
  const schema = mini.object({ n: mini.number().check(mini.refine((n) => n > 1)) });
  expect(() => loadSchema(schema)).toThrow("z.toJSONSchema");
  expect(await found("n\n1\n2\n", mini.toJSONSchema(schema, { io: "input" }))).toEqual(["rule 2 n"]);
});

test("what cannot judge a row is no pass", async () => {
  expect(() => loadSchema(z.array(z.object({ n: z.number() })))).toThrow("the schema of one row");
  expect(() => loadSchema(z.string())).toThrow("describes a row");
  const throwing = z.object({ n: z.number() }).refine(() => {
    throw new Error("no database");
  });
  expect(await found("n\n1\n", throwing)).toEqual(['failure: the schema threw an error on the row "1": no database']);
  const seen = new Set();
  const fickle = z.object({ n: z.number().refine((n) => !seen.has(n) && seen.add(n)) });
  await expect(rowsOf("n\n1\n", fickle)).rejects.toThrow("the same answer each time");
});

test("the command never runs a schema file", () => {
  const folder = scratch({ "d.csv": "n\n1\n", "s.mjs": 'import fs from "node:fs";\nfs.writeFileSync("ran", "");\n' });
  expect(folder.run("d.csv -s s.mjs").status).toBe(2);
  expect(folder.list()).toEqual(["d.csv", "s.mjs"]);
});

test("bigints are given to a literal, and where a number would lose digits", async () => {
  const schema = z.object({ a: z.literal([1n, 2n]), b: z.union([z.bigint(), z.number()]) });
  expect(await rowsOf("a,b\n1,9007199254740993\n2,1.5\n", schema)).toEqual([
    { a: 1n, b: 9007199254740993n },
    { a: 2n, b: 1.5 },
  ]);
});

test("a catchall that JSON Schema cannot say, and a dialect on a schema with an id", async () => {
  const dated = z.object({ a: z.int() }).catchall(z.date());
  expect(await found("a,b\n1,2020-01-01\n1,x\n", dated)).toEqual(["type 3 b"]);
  const named = z.object({ a: z.int() }).meta({ id: "Row", dialect: { header: false } });
  expect(await rowsOf("1\n", named)).toEqual([{ a: 1 }]);
});

test("a row that is preprocessed may have its columns renamed", async () => {
  const renamed = ({ "Full Name": name, age }) => ({ name, age });
  const schema = z.preprocess(renamed, z.strictObject({ name: z.string(), age: z.int() }));
  expect(await rowsOf("Full Name,age\nx,3\n", schema)).toEqual([{ name: "x", age: 3 }]);
  expect(await found("Name,age\nx,3\n", schema)).toEqual(["rule 2"]);
  const same = z.preprocess((row) => row, z.object({ age: z.int() }));
  expect(await rowsOf("3\n", same.meta({ dialect: { header: false } }))).toEqual([{ age: 3 }]);
});

test("zod's own formats are enforced by their patterns, with no warning", async () => {
  const own = z.object({ a: z.string().startsWith("a").endsWith("b"), b: z.base64() });
  const saved = JSON.parse(JSON.stringify(z.toJSONSchema(own)));
  expect(await found("a,b\nab,aGk=\nax,!\n", saved)).toEqual(["pattern 3 a", "pattern 3 b"]);
});
