import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const STOCK = { sku: "string", qty: "integer" };
const PADDED = "sku,qty\nA ,4\n";

describe("a file that was rewritten is named", () => {
  const run = (format) =>
    scratch({ "s.json": STOCK, "a.csv": PADDED, "b.csv": `${PADDED}B\n`, "c.csv": "sku,qty\n" }).run(
      `. -s s.json --fix -f ${format}`,
    );

  test.each(["compact", "gitlab", "junit", "sarif"])("on stderr, beside %s", (format) => {
    expect(run(format).stderr).toBe(
      "csvcheck: a.csv: 1 fixed\ncsvcheck: b.csv: not fixed: 1 row could not be checked\n",
    );
  });

  test.each(["text", "text -q", "github", "markdown", "html", "json"])("in %s itself", (format) => {
    expect(run(format)).toMatchObject({ stdout: expect.stringMatching(/1 fixed|"fixed": ?1/), stderr: "" });
  });
});

test("a report on stderr can still be parsed", () => {
  const folder = scratch({ "s.json": STOCK, "a.csv": PADDED, "b.csv": `${PADDED}B\n` });
  expect(JSON.parse(folder.run(". -s s.json --diff -f gitlab").stderr)).toHaveLength(3);
  expect(JSON.parse(folder.run("- -s s.json --fix -f gitlab", { input: PADDED }).stderr)).toEqual([]);
});

test("--diff says why valid files end in status 1", () => {
  const folder = scratch({ "s.json": STOCK, "a.csv": PADDED, "b.csv": `${PADDED}\nB,5\n` });
  folder.run(". -s s.json --baseline b.json --update-baseline");
  expect(folder.run(". -s s.json --baseline b.json --diff")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /2 valid\ncsvcheck: the patch fixes 3 findings in 2 files, counting any in the baseline, so the exit status is 1\n$/,
    ),
  });
  expect(folder.run("a.csv -s s.json --diff -q").stderr).toBe(
    "csvcheck: the patch fixes 1 finding in 1 file, so the exit status is 1\n",
  );
});
