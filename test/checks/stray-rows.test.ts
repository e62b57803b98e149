import { describe, expect, test } from "vitest";
import { brief, checkText, found } from "../support/library.js";

const TOWNS = { name: "string", city: "string" };
const top = "name,city\nAnn,Oslo\n";

describe.each([16, 1 << 17])("with blocks of %i bytes", (blockSize) => {
  test.each([
    [`${top}name,city\n`, TOWNS, ["stray-row 3"]],
    [`${top}NAME,City\r\n`, null, ["stray-row 3"]],
    [`${top}city,name\n`, TOWNS, ["stray-row 3"]],
    [`${top}"name","city"\n`, TOWNS, ["stray-row 3"]],
    [`${top}\ufeffname,city\n`, TOWNS, ["stray-row 3"]],
    [`${top}\ufeff"name","city"\n`, TOWNS, ["stray-row 3", "?stray-quote 3 name"]],
    [",größe,ort\n0,a,b\n,größe,ort\n", null, ["?unnamed-column 1 ", "stray-row 3"]],
    [`${top}name,Oslo\nnames,city\n`, TOWNS, []],
    ["name\nname\n", { name: "string" }, []],
    ["a,b\nb,a\n", null, []],
    [
      "v\n<<<<<<< HEAD\na\n||||||| base\n=======\n>>>>>>> main\n========\n",
      { v: "string" },
      [2, 4, 5, 6].map((line) => `stray-row ${line}`),
    ],
    ["name,city\n----,----\nAnn,Oslo\n--,--\n", TOWNS, ["stray-row 2"]],
    ["name,city\n-,-\n", TOWNS, []],
    ["name,city\n--,--\n", { columns: { name: "string?", city: "string?" }, missingValues: ["--"] }, []],
    ["name|city\n:---|---:\n", null, ["stray-row 2"]],
  ])("%j", async (csv, schema, expected) => expect(await found(csv, schema, { blockSize })).toEqual(expected));
});

test.each([
  [{ columns: { name: "string", city: "integer?" } }, ["type 3 city"]],
  [{ columns: { name: "string", city: { type: "integer?", tolerate: 1 } } }, ["stray-row 3", "?type 3 city"]],
  [{ columns: { name: "string", city: "integer?" }, severity: { type: "off" } }, ["stray-row 3"]],
  [
    {
      columns: { name: "string", city: "string?" },
      foreignKeys: [{ columns: "city", references: { columns: "name" } }],
    },
    ["foreign-key 3 city"],
  ],
])("it is raised only where nothing else is an error: %j", async (schema, expected) => {
  expect(await found("name,city\nAnn,\nname,city\n", schema)).toEqual(expected);
});

test("a marker of the wrong length is one error, however that is lowered", async () => {
  const csv = `${top}=======\n`;
  expect(await found(csv, TOWNS)).toEqual(["row-length 3"]);
  expect(await found(csv, { columns: TOWNS, severity: { "row-length": "warning" } })).toEqual([
    "?row-length 3",
    "stray-row 3",
  ]);
});

test("it is found deep in a file, in any encoding, and stops --fail-fast", async () => {
  const csv = `${top}${"Bob,Rome\n".repeat(300_000)}name,city\nEve\n`;
  for (const bytes of [csv, Buffer.from(`\ufeff${csv}`, "utf16le")]) {
    const report = await checkText(bytes, TOWNS, { failFast: true });
    expect([brief(report), report.rows]).toEqual([["stray-row 300003"], 300_002]);
  }
});
