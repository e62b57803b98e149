import { expect, test } from "vitest";
import { checkText, found } from "../support/library.js";

test.each([
  ["a;b\n1,5;2,5\n3,5;4,5\n", ";"],
  ["1,5;2,5\n3,5;4,5\n", ";"],
  ["name\tplace\nSmith, John\tParis, France\n", "\t"],
  ["id,tags\n1,a|b|c\n2,d|e|f\n", ","],
  ['"a,b";"c,d"\n"1,2";"3,4"\n', ";"],
  ["Report, March\n\na|b|c\n1|2|3\n4|5|6\n", "|"],
  ["a;b;c\n1;2\n1;2;3;4\n1;2;3\n", ";"],
  ["x y\n1 2\n3 4\n", " "],
  ["full name\nAda King\nAlan Smith\n", ","],
  ["tag\nred;green\nblue\ngrey\n", ","],
])("with no schema, the delimiter of %j is %j", async (csv, delimiter) => {
  expect((await checkText(csv, null)).dialect.delimiter).toBe(delimiter);
});

test("with no schema, a title is still told from the header", async () => {
  expect(await found("Stock for March\n\nsku,qty\nA,1\nB,2\n", null)).toEqual(["?preamble 1"]);
  expect(await found("Account:,123\nPeriod:,Jan\n\nDate,Text,Sum\n2026-01-01,x,1.5\n", null)).toEqual(["?preamble 1"]);
  expect(await found("name\nSmith, John\nDoe, Jane\n", null)).toEqual(["row-length 2", "row-length 3"]);
});
