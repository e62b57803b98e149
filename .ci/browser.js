// Opens the HTML report in real Chromium. With a path as its argument, it also saves the docs' screenshot there.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

async function open(report, colorScheme, width = 1100) {
  const url = pathToFileURL(join(folder, "report.html"));
  writeFileSync(url, formatReport(report, "html"));
  const page = await browser.newPage({ colorScheme, offline: true, viewport: { width, height: 760 } });
  const trouble = [];
  page.on("request", (request) => request.url() !== url.href && trouble.push(request.url()));
  for (const event of ["dialog", "pageerror", "console"]) page.on(event, () => trouble.push(event));
  await page.goto(url.href);
  return { page, trouble, shownLines: () => page.locator(".cells tbody tr:visible th").allTextContents() };
}

const COLUMNS = Array.from({ length: 80 }, (_, at) => `measurement_${at + 1}`);
const WIDE = Object.fromEntries([...COLUMNS.map((name) => [name, "string"]), ["day", "date"]]);
const wideRow = (day) => [...COLUMNS.map((name) => `${name} of a long row`), day].join();

async function wideFile(at) {
  const csv = [Object.keys(WIDE).join(), ...["2024-01-04", at % 3 === 0 ? "2024-01-05" : "2024-1-5"].map(wideRow)];
  return {
    ...(await check(Buffer.from(csv.join("\n")), WIDE)),
    path: `exports/${"long-name-".repeat(at % 9)}${at}.csv`,
  };
}

async function screenshot(path) {
  const spoilt = readFileSync("fixtures/orders.csv", "utf8").replace(/(\d{4})-0?(\d+)-0?(\d+)/, "$1/$2/$3");
  const files = [
    await check("fixtures/orders-broken.csv", "schemas/orders.json"),
    { ...(await check(Buffer.from(spoilt), "schemas/orders.json")), path: "exports/orders-march.csv" },
    await check("fixtures/orders.csv", "schemas/orders.json"),
  ];
  await (await open(files, "light")).page.screenshot({ path, fullPage: true });
}

try {
  if (process.argv[2]) await screenshot(process.argv[2]);
  const report = await check("fixtures/orders-broken.csv", "schemas/orders.json");
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    const { page, trouble, shownLines } = await open(report, colorScheme);
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    assert.match(await page.textContent("h1"), /did not pass/);
    assert.equal(await page.locator(".bars li").count(), 8);
    assert.deepEqual(await page.locator(".error mark").allTextContents(), ["N/A", "shiped", "3"]);

    // By keyboard alone: choose the column id, then the first problem, which is in another column.
    assert.deepEqual(await shownLines(), ["3", "3", "5"]);
    for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
    assert.deepEqual(await shownLines(), ["5"]);
    for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
    assert.deepEqual(await shownLines(), []);
    for (const key of ["Shift+Tab", "ArrowUp"]) await page.keyboard.press(key);
    assert.deepEqual([await shownLines(), await page.textContent("output"), trouble], [["3"], "Showing 1 of 3", []]);
  }
  assert.notEqual(backgrounds[0], backgrounds[1]);

  // A link leads to its file, where the last of 81 cells and its corrected value are in view, on a phone too.
  const many = await Promise.all(Array.from({ length: 39 }, (_, at) => wideFile(at)));
  for (const width of [1100, 380]) {
    const { page, trouble } = await open(many, "light", width);
    assert.equal(await page.locator("#files a").count(), 26);
    const link = page.locator("#files a").nth(20);
    await link.click();
    assert.equal(await page.textContent(":target h2"), await link.textContent());
    await page.click(":target summary");
    await page.click(":target h2");
    for (const [cell, text] of Object.entries({ mark: "2024-1-5", ins: "2024-01-05" })) {
      const { x, y, width: own, height } = await page.locator(`:target ${cell}`).boundingBox();
      assert.ok(x >= 0 && x + own <= width && y >= 0 && y + height <= 760, `${text} is out of view`);
      assert.equal(await page.textContent(`:target ${cell}`), text);
    }
    assert.deepEqual([await page.evaluate(() => document.documentElement.scrollWidth), trouble], [width, []]);
  }

  const hostile = await check(Buffer.from(`v,${HOSTILE}\n${HOSTILE},${HOSTILE}\n`), { v: "integer" });
  const { page, trouble } = await open({ ...hostile, path: HOSTILE }, "light");
  assert.deepEqual([await page.textContent("h2"), await page.locator("img").count(), trouble], [HOSTILE, 0, []]);
  console.log("ok: the HTML report in Chromium");
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
