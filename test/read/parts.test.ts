import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { brief } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const schema = {
  fields: [
    { name: "id", type: "integer" },
    { name: "up", type: "integer" },
  ],
  primaryKey: ["id"],
  foreignKeys: [{ fields: "up", reference: { resource: "", fields: "id" } }],
};
const inParts = (parts, more = {}) => {
  const names = parts.map((_, index) => `${index + 1}.csv`);
  return scratch({
    ...Object.fromEntries(names.map((name, index) => [name, parts[index]])),
    "datapackage.json": { resources: [{ name: "t", path: names, schema, ...more }] },
  });
};
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  [
    "line ends and encodings of their own",
    ["id,up\r1,2\r", utf16("id;up\r\n2;x\r\n"), gzipSync("id,up\n1,")],
    {},
    [[], ["type 2 up"], ["unique 2 id"]],
  ],
  [
    "no header, or nothing at all",
    ["id,up\n1,3", "2,9\nx,\n", "", "3,1"],
    {},
    [[], ["foreign-key 1 up", "type 2 id"], [], []],
  ],
  ["another order", ["id,up\n1,\n", "up,id\n,1\n"], {}, [[], ["column-order 1 up", "unique 2 id"]]],
  [
    "units only where they are repeated",
    ["id,up\nno.,no.\n1,\n", "id,up\nno.,no.\n2,\n", "id,up\nx,\n"],
    { dialect: { skipRowsAfterHeader: 1 } },
    [[], [], ["type 2 id"]],
  ],
  [
    "a footer under the last alone",
    ["id,up\n1,\nx,\n", "2,\nTotal,\n"],
    { dialect: { skipFooterRows: 1 } },
    [["type 3 id"], []],
  ],
  [
    "titles or none",
    ["T\nid,up\n1,\n", "T\nid,up\n2,\n", "id,up\nx,\n", "y,\n"],
    { dialect: { headerRows: [2] } },
    [[], [], ["type 2 id"], ["type 1 id"]],
  ],
  ["a key that may be in rows not read", ["id,up\n1,2\n", '"2,\n'], {}, [[], ["unclosed-quote 1 id"]]],
])("parts with %s", (_, parts, more, expected) => {
  expect(inParts(parts, more).json("datapackage.json").files.map(brief)).toEqual(expected);
});

test("a repeat names the part that has the first", () => {
  const { files } = inParts(["id,up\n5,\n1,\n", "1,\n"]).json("datapackage.json");
  expect(files[1].findings[0].message).toBe('"1" is repeated; first seen on line 3 of 1.csv');
});

test("parts that are written alike are split into one pair of outputs", () => {
  const folder = inParts(["id,up\n1,\nx,", "\ufeffid,up\n2,", "1,\n3,\n"]);
  expect(folder.run("datapackage.json --valid-rows ok.csv --invalid-rows no.csv").status).toBe(1);
  expect([folder.read("ok.csv"), folder.read("no.csv")]).toEqual(["id,up\n1,\n2,\n3,\n", "id,up\nx,\n1,\n"]);
  folder.write("3.csv", "up,id\n,7\n");
  expect(folder.run("datapackage.json --valid-rows ok.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another header"),
  });
});
