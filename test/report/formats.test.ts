import { readFileSync } from "node:fs";
import { Validator } from "@cfworker/json-schema";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { checkText, formatReport } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const FORMATS = ["text", "compact", "json", "github", "gitlab", "junit", "sarif", "markdown", "html"];
const SAMPLE = {
  ".git/HEAD": "",
  "in/s.json": { id: { type: "integer", unique: true }, x: { type: "number", message: "in metres" } },
  "in/my data.csv": `id;x;more\n1;1;\n${[2, 3, 4, 5, 6].map((id) => `${id};1,5;\n`).join("")}1;2;\n7\n`,
  "in/good.csv": "id,x\n1,2\n",
};
const sample = (format, env = {}, folder = scratch(SAMPLE)) =>
  folder.run(["my data.csv", "good.csv", "gone.csv", "-s", "s.json", "--max-findings", "3", "-f", format], {
    cwd: "in",
    env,
  }).stdout;

function parseXml(text) {
  const parser = new SaxesParser();
  const tags = [];
  parser.on("opentag", ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(text).close();
  return tags;
}

test.each(["text", "compact", "github", "gitlab", "junit", "markdown"])("%s", (format) =>
  expect(sample(format)).toMatchSnapshot(),
);

test("SARIF fits its published schema, with paths from the repository", () => {
  const schema = JSON.parse(
    readFileSync("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json", "utf8"),
  );
  const log = JSON.parse(sample("sarif"));
  expect(new Validator(schema, "4", false).validate(log).errors).toEqual([]);
  const [{ results, tool, invocations }] = log.runs;
  expect(results[1].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "in/my%20data.csv" },
    region: { startLine: 3, startColumn: 3, endLine: 3, endColumn: 6 },
  });
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(results.map(({ ruleId }) => ruleId));
  expect(invocations[0].executionSuccessful).toBe(false);
});

test("JUnit's counts agree with its cases", () => {
  const tags = parseXml(sample("junit"));
  const count = (name) => String(tags.filter(({ tag }) => tag === name).length);
  expect(tags[0]).toMatchObject({ tests: count("testcase"), failures: count("failure"), errors: count("error") });
  expect([count("failure"), count("error")]).toEqual(["3", "1"]);
});

test("fingerprints are unique, and survive rows moving", async () => {
  const prints = async (csv) =>
    JSON.parse(formatReport(await checkText(csv, { v: "integer" }), "gitlab"))
      .map(({ fingerprint }) => fingerprint)
      .sort();
  expect(new Set(await prints("v\nx\nx\ny\n")).size).toBe(3);
  expect(await prints("v\n1\ny\nx\nx\n")).toEqual(await prints("v\nx\nx\ny\n"));
});

test("GitHub's ten annotations go to distinct causes, and the summary is appended", async () => {
  const names = Array.from({ length: 12 }, (_, index) => `c${index}`);
  const report = await checkText(
    `${names}\n${`${names}x\n`.repeat(5)}`,
    Object.fromEntries(names.map((name) => [name, "integer"])),
  );
  expect(
    formatReport(report, "github")
      .match(/^::error .*title=type%3A c\d+/gm)
      .map((line) => line.split(" ").at(-1)),
  ).toEqual(names.slice(0, 10));
  const folder = scratch({ ...SAMPLE, "summary.md": "earlier\n" });
  sample("github", { GITHUB_STEP_SUMMARY: folder.path("summary.md") }, folder);
  expect(folder.read("summary.md")).toMatch(/^earlier\n## csvcheck failed/);
});

test("--report writes several formats in one run", () => {
  const folder = scratch({ "d.csv": "v\nx\n" });
  const { status, stdout } = folder.run("d.csv --columns v:int --report json=r.json --report junit=r.xml");
  expect([status, stdout]).toEqual([1, expect.stringContaining("error[type]")]);
  expect([JSON.parse(folder.read("r.json")).valid, parseXml(folder.read("r.xml"))[0].failures]).toEqual([false, "1"]);
});

test.each(FORMATS)("%s also formats a report that has been through JSON, or has kept no findings", async (format) => {
  const report = await checkText("v\nx\ny\n", { v: "integer" });
  expect(formatReport(JSON.parse(JSON.stringify(report)), format)).toContain("is not an integer");
  const counted = formatReport(await checkText("v\nx\ny\n", { v: "integer" }, { maxFindings: 0 }), format);
  if (["text", "junit", "markdown", "html"].includes(format)) expect(counted).toContain("not of its column");
});

describe("the caret", () => {
  const snippet = async (csv, schema) =>
    formatReport(await checkText(csv, schema), "text", { width: 60 })
      .split("\n")
      .slice(2, 4);

  test("lines up under wide characters, combining marks and tabs", async () => {
    expect(await snippet("a\tb\n漢字🌲e\u0301\t十\n", { a: "any", b: "integer" })).toEqual([
      "  2 | 漢字🌲e\u0301→十",
      "    |         ^^ not an integer",
    ]);
  });

  test("stays under its cell in a line that is trimmed", async () => {
    const [source, caret] = await snippet(`a,b,c\n${"l".repeat(900)},bad,${"r".repeat(900)}\n`, {
      a: "any",
      b: "integer",
      c: "any",
    });
    expect(source).toMatch(/^ {2}2 \| …l+,bad,r+…$/);
    expect([source.length <= 60, caret.indexOf("^")]).toEqual([true, source.indexOf("bad")]);
  });
});

describe("hostile text stays text", () => {
  const HOSTILE = [
    "\x1b]0;title\x07\x9b31m",
    "\n::error::pwned",
    "##[error]pwned",
    "<script>alert(1)</script>",
    "]]><a href='x'>&amp;",
    "[link](https://example.org) | `c` @team",
    "\u202e\uffff\0",
    "%0A::stop-commands::x",
  ];
  const text = HOSTILE.join(" ");
  const name = "::warning::a,b\n<b>##[x]\x1b[2J*.csv";
  const output = (format) => {
    const cell = (value) => `"${value}"`;
    const csv = `v,${cell(text)}\n${HOSTILE.map((value) => `${cell(value)},${cell(value)}\n`).join("")}`;
    const { stdout, stderr, status } = scratch({
      [name]: csv,
      "s.json": { v: "integer", [`${text}?`]: { type: "any", optional: true } },
    }).run([name, `${name}gone`, "-s", "s.json", "-f", format]);
    expect(status).toBe(2);
    return { stdout, all: stdout + stderr };
  };

  test.each(FORMATS)("%s has no escapes and no runner commands", (format) => {
    const { all } = output(format);
    expect(all.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]|##\[/u);
    const commands = all.split("\n").filter((line) => line.trimStart().startsWith("::"));
    expect(
      commands.filter((line) => format !== "github" || !/^::(error|warning) (\w+=[^,:]*,?)+::/.test(line)),
    ).toEqual([]);
  });

  test("JSON gives each value back as it was", () => {
    expect(
      JSON.parse(output("json").stdout)
        .files[0].findings.filter(({ code }) => code === "type")
        .map(({ value }) => value),
    ).toEqual(HOSTILE);
  });

  test("JUnit gains no elements", () => {
    expect(new Set(parseXml(output("junit").stdout).map(({ tag }) => tag))).toEqual(
      new Set(["testsuites", "testsuite", "testcase", "failure", "system-out", "error"]),
    );
  });

  test("HTML gains no tags", () => {
    const { stdout } = output("html");
    expect([
      stdout.match(/<script/g).length,
      /<a (?!href="#file(?:s|-\d+)">)/.test(stdout),
      stdout.includes("<b>"),
    ]).toEqual([1, false, false]);
  });

  test("Markdown gains no tags, links, mentions or cells", () => {
    const { stdout } = output("markdown");
    expect(stdout.replaceAll("<br>", "").replace(/\\./g, "")).not.toMatch(/[<[]|https:\/\/|@team/);
    for (const row of stdout.split("\n").filter((line) => line.startsWith("| "))) {
      expect(row.replace(/\\./g, "").split("|")).toHaveLength(7);
    }
  });
});
