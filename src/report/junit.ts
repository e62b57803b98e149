// JUnit XML: a suite for each file, and a failing case for each cause of errors.
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { type FindingGroup, groupsOf, titleOf } from "./groups.js";
import { escapeMarkup } from "./markup.js";
import { messageWithHint, placeOf, verdictOf } from "./summary.js";

interface Suite {
  readonly name: string;
  readonly cases: readonly string[];
  readonly failures: number;
  readonly errors: number;
  readonly skipped: number;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`)
    .join("");
}

function testCase(path: string, name: string, body: string): string {
  return `    <testcase${attributes({ classname: path, name, file: path })}${body ? `>\n      ${body}\n    </testcase>` : "/>"}`;
}

function suiteOf(file: DetailedFile): Suite {
  const { path } = file;
  const causes = groupsOf(file);
  const listing = ({ findings }: FindingGroup): string[] =>
    findings.map((finding) =>
      escapeMarkup(`${placeOf(path, finding)}: ${finding.severity}[${finding.code}] ${messageWithHint(finding)}`),
    );
  const failing = causes.filter(({ severity }) => severity === "error");
  const warnings = causes.filter(({ severity }) => severity === "warning").flatMap(listing);
  if (file.valid && file.uncheckedRows) warnings.push(escapeMarkup(`${path}: ${verdictOf(file)}`));
  const cases = failing.map((cause) =>
    testCase(
      path,
      `${cause.code}: ${cause.headline}`,
      `<failure${attributes({ type: cause.code, message: titleOf(cause, file) })}>${listing(cause).join("\n")}</failure>`,
    ),
  );
  // Warnings are output, so that the test count agrees with the exit status.
  if (file.valid || warnings.length > 0) {
    cases.push(
      testCase(
        path,
        file.valid ? "valid" : "warnings",
        warnings.length > 0 ? `<system-out>${warnings.join("\n")}</system-out>` : "",
      ),
    );
  }
  // A file under several schemas may have both findings and a failure.
  const errors = file.failure === undefined ? 0 : 1;
  if (errors > 0) cases.push(testCase(path, "valid", `<error${attributes({ message: verdictOf(file) })}/>`));
  return { name: path, failures: failing.length, errors, skipped: 0, cases };
}

export function* junit({ files, skipped = [] }: DetailedReport): Iterable<string> {
  const suites = [
    ...files.map(suiteOf),
    ...skipped.map(
      ({ path, reason }): Suite => ({
        name: path,
        failures: 0,
        errors: 0,
        skipped: 1,
        cases: [testCase(path, "valid", `<skipped${attributes({ message: reason })}/>`)],
      }),
    ),
  ];
  const sum = (count: (suite: Suite) => number): number => suites.reduce((all, suite) => all + count(suite), 0);
  yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield `<testsuites${attributes({ name: "csvcheck", tests: sum(({ cases }) => cases.length), failures: sum(({ failures }) => failures), errors: sum(({ errors }) => errors) })}>`;
  for (const { cases, ...counts } of suites) {
    yield `  <testsuite${attributes({ ...counts, tests: cases.length })}>`;
    yield* cases;
    yield "  </testsuite>";
  }
  yield "</testsuites>";
}
