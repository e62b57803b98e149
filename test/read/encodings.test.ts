import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { brief, check, checkText, found } from "../support/library.js";

const STOCK = { sku: "string", qty: "integer" };

describe("one table, however it is saved", () => {
  const schema = {
    name: { type: "string", enum: ["Café €", "Smith; John"] },
    qty: "integer",
    price: "float",
    day: "date",
    paid: "boolean",
  };
  const rows = [
    Object.keys(schema),
    ["Café €", "12", "1.50", "2024-01-31", "true"],
    ['"Smith; John"', "x", "2", "2024-02-01", "FALSE"],
  ];
  const text = (delimiter = ",", end = "\n") => rows.map((row) => row.join(delimiter) + end).join("");
  test.each([
    ["plain", text(), "utf-8"],
    ["with a mark", `\ufeff${text()}`, "utf-8"],
    ["decomposed", text().normalize("NFD"), "utf-8"],
    ["semicolons and CRLF", text(";", "\r\n"), "utf-8"],
    ["pipes and CR", text("|", "\r"), "utf-8"],
    ["gzipped in two members", Buffer.concat([gzipSync(text().slice(0, 30)), gzipSync(text().slice(30))]), "utf-8"],
    ...["utf-16le", "utf-16be", "utf-32le"].map((encoding) => [
      `${encoding} with a mark`,
      iconv.encode(text("\t"), encoding, { addBOM: true }),
      encoding,
    ]),
    ...["utf-16le", "utf-16be"].map((encoding) => [
      `${encoding} without one`,
      iconv.encode(text(), encoding),
      encoding,
    ]),
    ...["windows-1252", "gb18030"].map((encoding) => [
      `declared ${encoding}`,
      iconv.encode(text(), encoding),
      encoding,
      { encoding },
    ]),
  ])("%s", async (_, bytes, encoding, options = {}) => {
    const report = await checkText(bytes, schema, options);
    expect(report).toMatchObject({
      rows: 2,
      dialect: { encoding },
      findings: [{ code: "type", line: 3, char: 15, column: "qty" }],
    });
  });
});

describe("encodings", () => {
  test("a bad byte is found on its cell at any depth, and the scan goes on", async () => {
    const bytes = Buffer.from(`sku,qty\n${"A,1\n".repeat(99_999)}B,\xe9\nC,x\n`, "latin1");
    expect(await found(bytes, STOCK)).toEqual(["encoding 100001 qty", "type 100002 qty"]);
  });

  test("a header in a code page still finds its columns", async () => {
    const report = await checkText(iconv.encode("名前,数量\nA,x\n", "shift_jis"), { 名前: "string", 数量: "integer" });
    expect(brief(report)).toEqual(["encoding 1 名前", "encoding 1 数量", "type 2 数量"]);
    expect(report.findings[0].hint).toContain("--encoding shift_jis");
  });

  test.each([
    ["windows-1252", "Zürich,Señor,crème brûlée"],
    ["windows-1250", "Wrocław,Białystok,Częstochowa"],
    ["windows-1251", "Москва,Новосибирск,Екатеринбург"],
    ["shift_jis", "とうきょう,大阪府,よこはま"],
    ["gb18030", "北京市,上海市,中华人民共和国的首都"],
    ["euc-kr", "서울특별시,부산광역시,대한민국의 수도"],
  ])("the hint for %s names a code page that reads it", async (encoding, cells) => {
    const bytes = iconv.encode(`v\n${cells.replaceAll(",", "\n")}\n`, encoding);
    const schema = { v: { type: "string", enum: cells.split(",") } };
    const [, suggested] = /--encoding ([\w-]+)/.exec((await checkText(bytes, schema)).findings[0].hint);
    expect(await found(bytes, schema, { encoding: suggested })).toEqual([]);
  });

  test("characters that chunks cut in two are read whole", async () => {
    const bytes = iconv.encode(`v\n${"表🌲\n".repeat(3)}`, "utf-16be", { addBOM: true });
    async function* singly() {
      for (const byte of bytes) yield Uint8Array.of(byte);
    }
    expect(await check(singly(), { v: { type: "string", enum: ["表🌲"] } })).toMatchObject({ valid: true, rows: 3 });
  });

  test("half a surrogate pair, or half a code unit, is a bad byte", async () => {
    expect(await found(Buffer.from("\ufeffv\na\ud800\n\ufffd\n", "utf16le"), { v: "string" })).toEqual([
      "encoding 2 v",
    ]);
    expect(await found(Buffer.from("\ufeffv\nab", "utf16le").subarray(0, -1), { v: "string" })).toEqual([
      "encoding 2 v",
    ]);
  });

  test("UTF-8 under a declared code page is not misread in silence", async () => {
    expect(await found("v\ncafé\n", { v: "string" }, { encoding: "windows-1252" })).toEqual(["?encoding 1"]);
  });
});
