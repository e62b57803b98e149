// Opens the HTML report in real Chromium. With a path as its argument, it also saves the docs' screenshot there.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { check, formatReport } from "../dist/bundle/index.js";

const HOSTILE = "<img src=x onerror=alert(1)></td><script>alert(1)</script>";
const folder = mkdtempSync(join(tmpdir(), "csvcheck-browser-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});

async function open(report, colorScheme) {
  const url = pathToFileURL(join(folder, "report.html"));
  writeFileSync(url, formatReport(report, "html"));
  const page = await browser.newPage({ colorScheme, offline: true, viewport: { width: 1100, height: 760 } });
  const trouble = [];
  page.on("request", (request) => request.url() !== url.href && trouble.push(request.url()));
  for (const event of ["dialog", "pageerror", "console"]) page.on(event, () => trouble.push(event));
  await page.goto(url.href);
  return { page, trouble, shownLines: () => page.locator("tbody tr:visible th").allTextContents() };
}

try {
  const report = await check("fixtures/orders-broken.csv", "schemas/orders.json");
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    const { page, trouble, shownLines } = await open(report, colorScheme);
    if (process.argv[2] && colorScheme === "light") await page.screenshot({ path: process.argv[2], fullPage: true });
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    assert.match(await page.textContent("h1"), /did not pass/);
    assert.equal(await page.locator(".bars li").count(), 8);
    assert.deepEqual(await page.locator("td.error").allTextContents(), [
      "N/Anot an integer",
      "shipednot allowed",
      "3first seen on line 4",
    ]);

    // By keyboard alone: choose the column id, then the first problem, which is in another column.
    assert.deepEqual(await shownLines(), ["3", "5"]);
    for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
    assert.deepEqual(await shownLines(), ["5"]);
    for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
    assert.deepEqual(await shownLines(), []);
    for (const key of ["Shift+Tab", "ArrowUp"]) await page.keyboard.press(key);
    assert.deepEqual([await shownLines(), await page.textContent("output"), trouble], [["3"], "Showing 1 of 2", []]);
  }
  assert.notEqual(backgrounds[0], backgrounds[1]);

  const hostile = await check(Buffer.from(`v,${HOSTILE}\n${HOSTILE},${HOSTILE}\n`), { v: "integer" });
  const { page, trouble } = await open({ ...hostile, path: HOSTILE }, "light");
  assert.deepEqual([await page.textContent("h2"), await page.locator("img").count(), trouble], [HOSTILE, 0, []]);
  console.log("ok: the HTML report in Chromium");
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
