import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const inferred = (line) => scratch({ "a.csv": `${line}\n` }).run("infer a.csv");

test.each(["3,bob,2024-01-05", "2024-01-05,12.50", "a@example.org,Ann", "7,Blue label,4.5", "Oslo,17"])(
  "the lone line %s is data",
  (line) => expect(JSON.parse(inferred(line).stdout).dialect).toEqual({ header: false }),
);

test.each(["id,name", "country,2020,2021", "country,2024-01-01,2024-01-02", "dose,10,20,50", "id,1", "Ann,Oslo"])(
  "the lone line %s is a header, with a note",
  (line) => {
    const { stdout, stderr } = inferred(line);
    expect(Object.keys(JSON.parse(stdout)).sort()).toEqual(line.split(",").sort());
    expect(stderr).toMatch(/a header and no row.*--no-header/);
  },
);

test("after init, a lone row has its types checked", () => {
  const folder = scratch({ "log.csv": "2026-01-05,bob,12.50\n" });
  folder.run("init");
  folder.write("log.csv", "2026-01-06,ann,3.10\n");
  expect(folder.run("").status).toBe(0);
  folder.write("log.csv", "2026-01-05,bob,12.50\nsoon,ann,3.10\n");
  expect(folder.run("").status).toBe(1);
});
