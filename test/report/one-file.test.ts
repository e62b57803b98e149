import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const project = (schemas = ["a.json", "b.json"]) =>
  scratch({
    "csvcheck.json": { files: { "*.csv": schemas } },
    "a.json": { x: "integer", y: "any", z: "integer" },
    "b.json": { X: "any", Y: "integer", z: "integer" },
    "d.csv": `x,y,z\np,q,r\n1, 2,3\n${"short\n".repeat(25)}`,
    "e.csv": "x,y,z\n1,2,3\n",
  });

test.each(["", "--max-findings 0", "--max-findings all"])("a file under two schemas counts once: %s", (flags) => {
  const { stdout } = project().run(flags);
  expect(stdout).toMatch(/^d\.csv: 28 errors and .* in 27 rows; 25 rows not checked$/m);
  expect(stdout).toMatch(/^2 files: 1 valid, 1 invalid$/m);
  expect(stdout.match(/\[row-length\]/g)).toHaveLength(1);
});

test.each(["text", "compact", "github", "gitlab", "junit", "sarif", "markdown", "html"])(
  "%s has structure findings as often as under one schema",
  (format) => {
    const count = (folder) =>
      folder.run(["-f", format, "--max-findings", "3"]).stdout.match(/row-length|padded-value/g).length;
    expect(count(project())).toBe(count(project("a.json")));
  },
);

test("JSON keeps an entry for each schema", () => {
  expect(project().json("d.csv").files).toMatchObject([{ errors: 27 }, { errors: 27 }]);
});

test("what a baseline excuses is counted once", () => {
  expect(project().run("d.csv --baseline b --update-baseline").stdout).toMatch(
    /^d\.csv: valid, 27 rows; 25 rows not checked; \d+ baselined\n$/,
  );
});

test.each(["text", "gitlab", "junit"])(
  "in %s, a broken schema hides neither itself nor another's findings",
  (format) => {
    const { status, stdout } = project(["a.json", "gone.json"]).run(["d.csv", "-f", format]);
    expect([status, stdout]).toEqual([2, expect.stringMatching(/row-length/)]);
    expect(stdout).toMatch(/not checked: cannot read the schema/);
  },
);

test("a file that --fail-fast left half done is not also skipped", () => {
  expect(project().run("--fail-fast").stdout).toMatch(/^e\.csv: skipped: .*\n$/m);
  expect(
    project()
      .run("--fail-fast")
      .stdout.match(/skipped/g),
  ).toHaveLength(1);
});
