import { describe, expect, test } from "vitest";
import { fixBytes } from "../support/fixing.js";
import { scratch } from "../support/scratch.js";

const offers = ({ findings }) => findings.flatMap(({ fix }) => fix ?? []);
const byName = (more = {}) => ({ columns: { name: "string?", qty: "number?" }, sortedBy: ["name"], ...more });
const table = (rows) => `name,qty\n${rows.replaceAll(" / ", "\n")}\n`;

describe("a sort", () => {
  test.each([
    ["Zed,1 / Ann,2 / Total,3", "line 4 looks like a totals row"],
    ["Zed,1 / Ann,2 / Mean,1.5", "line 4 looks like a totals row"],
    ["Zed,1.25 / Ann,2 / Bo,-0.5 / Razem,2.75", "line 5 looks like a totals row"],
    ["World,60 / Peru,10 / Chad,20 / Zambia,30", "line 2 looks like a totals row"],
    ["Zed,1 / Ann,2 / Total,3 / Source: the shop,", "line 5 looks like a note"],
    ["Ann,1 / Zed,2 / Subtotal,3 / Bo,4 / Cy,9", "line 4 looks like a totals row"],
    ["Zed,1 / # the north, / Ann,2", "line 3 looks like a comment"],
    ["Zed,1 / Ann,2 / Total sales,3", "line 4 looks like a totals row"],
    ['Zed,"$1,000" / Ann,$20 / Bo,$5 / All,"$1,025"', "line 5 looks like a totals row"],
    ["Zed,1 / Ann,2 / Total,3 / Bo,4", "line 4 looks like a totals row"],
    ["Zed,1 / Ann,2 / Bo,4 / Razem,7 / Exported on Monday,", "line 5 looks like a totals row"],
    ["Zed,1 / Ann,2 / name,price / Bo,4", "line 4 looks like a header"],
    ["name,kg / Zed,1 / Ann,2", "line 2 looks like a row of units"],
  ])("is neither made nor offered for %s", async (rows, reason) => {
    const { text, reasons, before } = await fixBytes(table(rows), byName(), { isUnsafe: true });
    expect([text, reasons, offers(before)]).toEqual([table(rows), [expect.stringContaining(reason)], []]);
  });

  test("knows a sum with no label, in the column's own spelling and over many blocks", async () => {
    const columns = { name: "string?", qty: { type: "number", decimalChar: "," } };
    const csv = `name;qty\n${"a;0,5\nb;1,5\n".repeat(500)};1000,0\n`;
    const { reasons } = await fixBytes(csv, { columns, sortedBy: ["qty"] }, { blockSize: 256 });
    expect(reasons).toEqual([expect.stringContaining("line 1,002 looks like a totals row")]);
  });

  test.each([
    ["Zed,1 / Ann,2 / Bo,3", "Ann,2 / Bo,3 / Zed,1"],
    ["Zed,1 / Ann,2 / Total Recall,9", "Ann,2 / Total Recall,9 / Zed,1"],
    ["Zed,1 / Total,9 / Ann,2", "Ann,2 / Total,9 / Zed,1"],
    ['Zed,1 / "# of",7 / #6,2', '"# of",7 / #6,2 / Zed,1'],
    ["Zed,1 /  / Bo,many / Ann,2", "Ann,2 / Bo,many / Zed,1"],
    ["Zed,1 / Mary Ann Smith,", "Mary Ann Smith, / Zed,1"],
  ])("takes %s for data", async (rows, sorted) => {
    expect((await fixBytes(table(rows), byName())).text).toBe(table(sorted));
  });

  test("leaves totals in their place once they are declared", async () => {
    const { text } = await fixBytes(table("Zed,1 / Ann,2 / Total,3"), byName({ dialect: { skipFooterRows: 1 } }));
    expect(text).toBe(table("Ann,2 / Zed,1 / Total,3"));
  });

  test("does not bury the header of a file that is read without one", async () => {
    const { text, reasons } = await fixBytes(table("b,1 / a,2"), byName({ dialect: { header: false } }));
    expect([text, reasons]).toEqual([table("b,1 / a,2"), [expect.stringContaining("line 1 looks like a header")]]);
  });

  test("alone is held back by such a header", async () => {
    const { text } = await fixBytes(table("b,1 /  a ,2"), byName({ dialect: { header: false } }));
    expect(text).toBe(table("b,1 / a,2"));
  });

  test("is offered as unsafe if blank rows would move", async () => {
    const { before } = await fixBytes(table("Zed,1 /  / Ann,2"), byName({ severity: { "blank-row": "off" } }));
    expect(offers(before)).toEqual([{ safe: false, description: "sort the rows" }]);
  });
});

describe("a second table", () => {
  const two = "b,1 / a,2 /  / name,price / d,1 / c,2";

  test.each([
    ["no finding is kept", table(two), {}, { maxFindings: 0 }],
    ["its faults are past those kept", table(`${"b,x / ".repeat(11)}${two}`), {}, {}],
    ["it starts in a later block", table(`${"b,1 / ".repeat(99)}${two}`), {}, { blockSize: 16 }],
    ["blank rows are allowed", table(two), { severity: { "blank-row": "off" } }, {}],
    ["stray rows are allowed", table(two), { severity: { "stray-row": "off" } }, {}],
    ["the first has no header", table(two).replace("name,qty\n", ""), { dialect: { header: false } }, {}],
    ["it has a title", table("b,1 / a,2 /  / Prices, /  / name,price / d,1"), {}, {}],
    ["it has a title and the same header", table("b,1 / a,2 /  / Returns, / name,qty / d,1"), {}, {}],
    ["it has a row of the first", table("b,1 /  / name,price / b,1 / c,2"), { primaryKey: ["name"] }, {}],
  ])("stays apart when %s", async (_, csv, more, tuning) => {
    const { text, reasons, before } = await fixBytes(csv, byName(more), { isUnsafe: true, ...tuning });
    expect([text, offers(before)]).toEqual([csv, []]);
    expect(reasons).toContainEqual(expect.stringContaining("looks like the header of another table"));
  });

  test("stays apart when a baseline excuses its header", () => {
    const folder = scratch({ "a.csv": table(two), "s.json": byName() });
    folder.run("a.csv -s s.json --baseline b.json --update-baseline");
    expect(folder.run("a.csv -s s.json --baseline b.json --fix").stdout).toContain("line 5 looks like the header");
    expect(folder.read("a.csv")).toBe(table(two));
  });

  test("is none if the same header follows a blank row", async () => {
    expect((await fixBytes(table("b,1 /  / name,qty / a,2"), byName())).text).toBe(table("a,2 / b,1"));
  });
});

test.each([
  ["Article,Amount\nb,1\nA,2\n", "number", 1],
  ["b,1\nname,qty\na,2\n", "number", 2],
  ["b,x\nName,Qty\na,y\n", "string", 2],
])("the header in %j is not sorted into a file that is read without one", async (csv, qty, line) => {
  const schema = byName({ columns: { name: "string", qty }, dialect: { header: false } });
  const { text, reasons } = await fixBytes(csv, schema);
  expect([text, reasons]).toEqual([csv, [expect.stringContaining(`line ${line} looks like a header`)]]);
});

describe("a row that equals the first line", () => {
  const csv = "ann,paris\nbob,rome\nann,paris\n";

  test.each([null, { columns: {}, patternColumns: { ".+": "string" } }])(
    "goes only as an unsafe fix under %j",
    async (schema) => {
      const { text, before } = await fixBytes(csv, schema);
      expect([text, offers(before)]).toEqual([csv, [{ safe: false, description: "remove the repeated header" }]]);
      expect((await fixBytes(csv, schema, { isUnsafe: true })).text).toBe("ann,paris\nbob,rome\n");
    },
  );

  test("stays if it has a number, and there is no schema", async () => {
    expect((await fixBytes("a,1\nx,2\na,1\n", null, { isUnsafe: true })).text).toBe("a,1\nx,2\na,1\n");
  });
});

test.each([
  ["a header that came with its title", "Stock,\nname,qty\nx,1\n".repeat(2), byName({ dialect: { skipLines: 1 } })],
  ["a sort past a header in another order", table("x,1 / qty,name / a,2"), byName()],
  ["mixing two tables", table("b,1 / a,2 / , / name,price / d,1 / c,2"), byName()],
  ["padding beside a conflict marker", "a\n<<<<<<< HEAD\n 2\n=======\n1\n>>>>>>> b\n", { a: "integer" }],
])("%s is not offered, since it would be refused", async (_, csv, schema) => {
  const { text, before } = await fixBytes(csv, schema);
  expect([text, offers(before)]).toEqual([csv, []]);
});

test("a header that is only seen to be out of order is not sorted as a row", async () => {
  const schema = { columns: { aa: "string", bb: "string" }, sortedBy: ["aa"] };
  expect((await fixBytes("aa,bb\nx,1\naa,bb\ny,2\n", schema)).text).toBe("aa,bb\nx,1\ny,2\n");
  expect((await fixBytes("aa,bb\nx,1\nbb,aa\ny,2\n", schema)).text).toBe("aa,bb\nx,1\nbb,aa\ny,2\n");
});
