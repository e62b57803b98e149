import { expect, test } from "vitest";
import { byCell, checkText, verdicts } from "../support/library.js";

test("a Windows path or a bare scheme is no URI", async () => {
  const cells = byCell({ ok: ["file:///C:/a", "urn:a", "https://a.org/"], type: ["C:\\data\\a.csv", "https://"] });
  expect(await verdicts({ type: "string", format: "uri" }, Object.keys(cells))).toEqual(cells);
});

test("an empty enum says that it is one", async () => {
  const { findings } = await checkText("v\nx\n", { fields: [{ name: "v", constraints: { enum: [] } }] });
  expect(findings[0].message).toBe('"x" is not in an enum that is empty');
});
