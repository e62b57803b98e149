import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const SPLIT = "-s s.json --valid-rows ok.csv --invalid-rows no.csv";
const columns = { id: { type: "integer", unique: true }, note: "string?" };

test.each([
  [
    "cells, keys and lengths",
    { columns },
    'id,note\r\n1,"a\nb"\r\nx,"c\rd"\n01,e\r2\n\n 3 ,é',
    ['id,note\r\n1,"a\nb"\r\n 3 ,é', 'id,note\r\nx,"c\rd"\n01,e\r2\n'],
  ],
  [
    "titles and footers",
    { columns, dialect: { skipLines: 1, skipFooterRows: 1 } },
    "\ufeffT\nid,note\n1,a\nx,b\nend\n",
    ["\ufeffT\nid,note\n1,a\nend\n", "\ufeffT\nid,note\nx,b\nend\n"],
  ],
  ["a quote never closed", { columns }, 'id,note\n1,a\n2,"b\n3,c\n', ["id,note\n1,a\n", 'id,note\n2,"b\n3,c\n']],
  ["a missing column", { columns }, "note\na\n", ["note\n", "note\na\n"]],
  ["rows above the header", { columns }, "1,a\nid,note\n2,b\n", ["id,note\n2,b\n", "1,a\nid,note\n"]],
  ["a repeat outside the schema", { id: "integer" }, "id,x,x\n1,a,b\n", ["id,x,x\n1,a,b\n", "id,x,x\n"]],
  [
    "swallowed rows",
    { id: "any", note: "any" },
    'id,note\n1,"a\n2,b\n3,c"\n',
    ["id,note\n", 'id,note\n1,"a\n2,b\n3,c"\n'],
  ],
  ["the header again", { id: "any", note: "any" }, "id,note\n1,a\nid,note\n", ["id,note\n1,a\n", "id,note\nid,note\n"]],
  ["tolerated cells", { id: { type: "integer", tolerate: 1 } }, "id\nx\n", ["id\nx\n", "id\n"]],
])("%s", (_, schema, csv, expected) => {
  const folder = scratch({ "s.json": schema, "d.csv": csv });
  for (const input of ["d.csv", "-"]) {
    folder.run(`${input} ${SPLIT}`, { input: csv });
    expect([folder.read("ok.csv"), folder.read("no.csv")]).toEqual(expected);
  }
});

test("rows keep their encoding, across many blocks and past --max-findings", () => {
  const lines = Array.from({ length: 60_000 }, (_, index) => `${index % 7 ? index : 1},\u010a\u0a0d\r\n`);
  const folder = scratch({
    "s.json": { columns },
    "d.csv": Buffer.from(`\ufeffid,note\r\n${lines.join("")}`, "utf16le"),
  });
  expect(folder.run(`d.csv ${SPLIT}`).status).toBe(1);
  const isRepeat = (index) => index === 1 || (index > 0 && index % 7 === 0);
  expect(folder.read("ok.csv", "utf16le")).toBe(
    `\ufeffid,note\r\n${lines.filter((_, index) => !isRepeat(index)).join("")}`,
  );
  expect(folder.read("no.csv", "utf16le")).toBe(
    `\ufeffid,note\r\n${lines.filter((_, index) => isRepeat(index)).join("")}`,
  );
});

test.each([
  "d.csv --valid-rows ./d.csv",
  "d.csv --invalid-rows s.json",
  "d.csv --report json=d.csv",
  "d.csv --valid-rows a --invalid-rows a",
  "d.csv e.csv --valid-rows a",
  "gone.csv --valid-rows e.csv",
  "d.csv --valid-rows a --invalid-rows no/such/b",
])("csvcheck %s exits 2 and changes nothing", (args) => {
  const files = { "d.csv": "id\n1\n", "e.csv": "id\n2\n", "s.json": '{"id": "integer"}' };
  const folder = scratch(files);
  expect(folder.run(`${args} -s s.json`).status).toBe(2);
  expect(Object.fromEntries(folder.list().map((name) => [name, folder.read(name)]))).toEqual(files);
});
