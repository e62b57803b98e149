import { expect, test } from "vitest";
import { brief } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const ROWS = "1,Ann,2026-01-15,12.50\n2,Bob,2026-02-20,3.25\n3,Cy,2026-03-25,7.00\n4,Di,2026-04-30,8.10\n";
const HEADER = "id,name,day,amount\n";

/** The findings once a row is added to a file that init has seen. */
function afterAdding(text, row) {
  const folder = scratch({ "a.csv": text });
  expect(folder.run("init").status).toBe(0);
  folder.write("a.csv", text + row);
  return brief(folder.json("").files[0]);
}

test("a row of totals makes no column nullable", () => {
  expect(afterAdding(`${HEADER}${ROWS}Total,,,30.85\n`, "5,Ed,,1.00\n")).toEqual(["required 7 day"]);
});

test("an empty cell in a sound row still does", () => {
  expect(afterAdding(`${HEADER}${ROWS}9,Flo,,2.00\nTotal,,,32.85\n`, "5,Ed,,1.00\n")).toEqual([]);
});

test("merged cells over the header are not taken for it", () => {
  expect(afterAdding(`Who,,What,\n${HEADER}${ROWS}`, "5,Ed,soon,1.00\n")).toEqual(["type 7 day"]);
});

test("a header with gaps stays the header above a row of data", () => {
  const { stdout } = scratch({ "a.csv": `id,,day,\n${ROWS}` }).run("infer a.csv");
  expect(stdout).not.toMatch(/skipLines/);
  expect(stdout).toMatch(/"day": "date"/);
});
