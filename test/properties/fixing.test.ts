// csv-parse is the independent reader here.
import { execFileSync } from "node:child_process";
import { gunzipSync, gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { writePatch } from "../../src/fix/diff/patch.js";
import { fixBytes } from "../support/fixing.js";
import { blockSizes, holds, pick, textOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const NAMES = ["name", "qty", "note"];
const COLUMNS = { name: "string?", qty: "integer?", note: "string?" };
const LINE_ENDS = { lf: "\n", crlf: "\r\n" };
const ENCODINGS = {
  "utf-8": { letter: "é" },
  "utf-8 with a mark": { letter: "😀", name: "utf-8", hasMark: true },
  "utf-16le": { letter: "😀", hasMark: true },
  "utf-16be": { letter: "ਊ", hasMark: true },
  "windows-1252": { letter: "€", isDeclared: true },
  shift_jis: { letter: "ソ", isDeclared: true },
};

const values = textOf(["a", "B", "7", "L", " ", "#", ",", ";", "|", "'", '"', "\\", "\n", "\r\n"], 3);
const cells = (value) =>
  fc.record({ value, isQuoted: fc.boolean(), before: pick("", "", " ", "  "), after: pick("", "", " ") });
const rows = fc.record({
  cells: fc.tuple(cells(values), cells(pick("", "1", "2", "10", "-3")), cells(values)),
  lineEnd: pick("\n", "\r\n"),
  above: pick("", "", "", "", "blank", "delimiters", "header", "comment"),
});
const tables = fc.record({
  rows: fc.array(rows, { minLength: 1, maxLength: 8 }),
  delimiter: pick(",", ";", "\t", "||"),
  quote: pick('"', '"', "'"),
  escapes: pick(false, false, true),
  encoding: pick(...Object.keys(ENCODINGS)),
  isPacked: pick(false, false, false, true),
  hasComments: fc.boolean(),
  hasTitle: fc.boolean(),
  hasFooter: fc.boolean(),
  isEnded: fc.boolean(),
  trails: pick(false, false, true),
  order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
  isShouted: fc.boolean(),
  blockSize: blockSizes,
});

const encodingOf = ({ encoding }) => ({ name: encoding, ...ENCODINGS[encoding] });
const valuesOf = (table, row) => row.cells.map(({ value }) => value.replaceAll("L", encodingOf(table).letter));

function schemaFor(table, more = {}) {
  const { delimiter, quote, escapes, hasComments, hasTitle, hasFooter } = table;
  const { name, isDeclared } = encodingOf(table);
  const dialect = {
    ...{ delimiter, quote, skipLines: Number(hasTitle), skipFooterRows: Number(hasFooter) },
    ...(escapes && { escape: "\\" }),
    ...(hasComments && { comment: "#" }),
    ...(isDeclared && { encoding: name }),
  };
  return { columns: COLUMNS, dialect, severity: { "column-order": "error", "header-spelling": "error" }, ...more };
}

/** The table's text. A spoilt one differs from the tidy one only in what has a safe fix. */
function textFor(table, isSpoilt) {
  const { delimiter, quote, escapes, hasComments, hasTitle, hasFooter, isEnded, trails, order, isShouted } = table;
  const line = (texts) =>
    isSpoilt ? order.map((field) => texts[field]).join(delimiter) + (trails ? delimiter : "") : texts.join(delimiter);
  const header = line(NAMES.map((name) => (isSpoilt && isShouted ? name.toUpperCase() : name)));
  const rowText = (row) =>
    valuesOf(table, row).map((value, field) => {
      const { isQuoted, before, after } = row.cells[field];
      const escaped = escapes ? value.replaceAll("\\", "\\\\") : value;
      const inQuotes = quote + escaped.replaceAll(quote, (escapes ? "\\" : quote) + quote) + quote;
      const isStray = value.indexOf(quote) > 0 && !/[^\w'"]/.test(value);
      const isBare = !isQuoted && /^\w+$/.test(value);
      const written = isBare || (isStray && isSpoilt) ? value : inQuotes;
      return isSpoilt ? before + written + after : written;
    });
  const above = (row) => {
    if (row.above === "comment") return hasComments ? `# it's  "a", note ${row.lineEnd}` : "";
    const spoilers = { blank: " ", delimiters: delimiter.repeat(2), header };
    return isSpoilt && row.above ? spoilers[row.above] + row.lineEnd : "";
  };
  const text = [
    hasTitle ? 'A 5" title , \r\n' : "",
    `${header}\n`,
    ...table.rows.map((row) => above(row) + line(rowText(row)) + row.lineEnd),
    hasFooter ? "Source: a survey  \n" : "",
  ].join("");
  return isEnded ? text : text.replace(/\r?\n$/, "");
}

function saved(table, text) {
  const { name, hasMark = false } = encodingOf(table);
  const bytes = iconv.encode(text, name, { addBOM: hasMark });
  return table.isPacked ? gzipSync(bytes) : bytes;
}
const unpacked = (table, bytes) => (table.isPacked ? gunzipSync(bytes) : bytes);

function readRows(table, bytes) {
  const { delimiter, quote, escapes, hasComments, hasTitle, hasFooter } = table;
  const text = iconv.decode(unpacked(table, bytes), encodingOf(table).name);
  const records = parse(hasTitle ? text.replace(/^.*\r?\n/, "") : text, {
    ...{ delimiter, quote, escape: escapes ? "\\" : quote, record_delimiter: ["\r\n", "\n"], relax_column_count: true },
    ...(hasComments && { comment: "#", comment_no_infix: true }),
  });
  return hasFooter ? records.slice(0, -1) : records;
}

/** A cell of several lines can look like swallowed rows, before its column moves or after. */
const isLeftAlone = ({ reasons }) => reasons.some((reason) => /rows? could not be checked/.test(reason));
const errorsOf = ({ totals }) => totals.filter(({ severity }) => severity === "error");

test("a spoilt file comes back byte for byte", () =>
  holds(250, tables, async (table) => {
    const fixed = await fixBytes(saved(table, textFor(table, true)), schemaFor(table), { blockSize: table.blockSize });
    fc.pre(!isLeftAlone(fixed));
    const tidy = unpacked(table, saved(table, textFor(table, false)));
    expect([fixed.reasons, unpacked(table, fixed.bytes).toString("latin1")]).toEqual([[], tidy.toString("latin1")]);
  }));

const styles = fc.record(
  { lineEnd: pick("lf", "crlf", "consistent"), finalNewline: fc.boolean(), quotes: pick("minimal", "all") },
  { requiredKeys: [] },
);

test("a style and a sort keep every row and value, in memory or on disk", () =>
  holds(250, tables, styles, fc.boolean(), pick(1, 2000, 1e9), async (table, style, descending, memoryLimit) => {
    // A first or last row that is the sum of the others is taken for totals, and is not sorted.
    const amounts = table.rows.map(({ cells }) => Number(cells[1].value));
    const sum = amounts.reduce((all, each) => all + each);
    fc.pre(amounts.length < 3 || sum === 0 || ![amounts[0], amounts.at(-1)].includes(sum / 2));
    const schema = schemaFor(table, { style, sortedBy: [{ column: "qty", descending }] });
    const options = { blockSize: table.blockSize, memoryLimit, isUnsafe: table.hasComments };
    const fixed = await fixBytes(saved(table, textFor(table, true)), schema, options);
    fc.pre(!isLeftAlone(fixed));
    const rank = ([, qty]) => (qty === "" ? 99 : qty * (descending ? -1 : 1));
    const sorted = table.rows.map((row) => valuesOf(table, row)).sort((one, other) => rank(one) - rank(other));
    // csv-parse takes an escape to be one only inside quotes.
    fc.pre(!(table.escapes && style.quotes === "minimal" && sorted.flat().some((value) => value.includes("\\"))));
    expect([fixed.reasons, fixed.after.totals.filter(({ code }) => code !== "invisible-text")]).toEqual([[], []]);
    expect(readRows(table, fixed.bytes)).toEqual([NAMES, ...sorted]);
    if (style.lineEnd in LINE_ENDS && style.finalNewline) {
      const text = iconv.decode(unpacked(table, fixed.bytes), encodingOf(table).name);
      expect(/(?:\r?\n)*$/.exec(text)[0]).toBe(LINE_ENDS[style.lineEnd]);
    }
  }));

const units = [
  "z",
  "B",
  "1",
  "2.0",
  " ",
  " ",
  "\t",
  ",",
  ",",
  ",",
  "#",
  '"',
  '""',
  "\\",
  "\n",
  "\n",
  "\r\n",
  "\r",
  "\ufeff",
];
const anyLines = fc
  .tuple(
    pick(1, 2),
    fc.array(
      fc.array(
        textOf(
          units.filter((unit) => !/[,\r\n]/.test(unit)),
          3,
        ),
        { minLength: 2, maxLength: 2 },
      ),
      { maxLength: 6 },
    ),
    textOf(units, 3),
  )
  .map(([width, lines, tail]) => ({
    width,
    text: [["a", "b"], ...lines].map((line) => `${line.slice(0, width).join()}\n`).join("") + tail,
  }));
const anySchemas = fc.record({
  dialect: fc.record(
    { comment: pick("#"), escape: pick("\\"), trim: pick(false), shortRows: pick(true), quote: pick("") },
    { requiredKeys: [] },
  ),
  style: styles,
  sortedBy: pick([], ["a"]),
  severity: fc.record({ "blank-row": pick("off"), "padded-value": pick("off") }, { requiredKeys: [] }),
});

test("on any text, no error is added and a second run changes nothing", () =>
  holds(600, anyLines, anySchemas, fc.boolean(), async ({ width, text }, { sortedBy, ...rest }, isUnsafe) => {
    const b = { type: "integer?", unique: true };
    const style = rest.dialect.quote === "" ? { ...rest.style, quotes: undefined } : rest.style;
    const schema = JSON.parse(
      JSON.stringify({
        ...rest,
        style,
        columns: width === 1 ? { a: "string?" } : { a: "string?", b },
        ...(sortedBy.length > 0 && { sortedBy }),
      }),
    );
    const fixed = await fixBytes(text, schema, { isUnsafe });
    expect((await fixBytes(fixed.bytes, schema, { isUnsafe })).text).toBe(fixed.text);
    for (const { code, column, count } of errorsOf(fixed.after)) {
      const earlier = errorsOf(fixed.before).find((total) => total.code === code && total.column === column);
      expect(count).toBeLessThanOrEqual(earlier?.count ?? 0);
    }
    if (!isUnsafe) expect(fixed.after.rows).toBe(fixed.before.rows);
  }));

const lineLists = fc.array(pick("a\n", "b\n", "c\r\n", "\n", " \n", "d\r", "\\ x\n", "--- a\n", "\xff\n"), {
  maxLength: 40,
  size: "max",
});
const versions = fc
  .tuple(lineLists, pick("", "", "end", "\0"))
  .map(([lines, tail]) => Buffer.from(lines.join("") + tail, "latin1"));

test("git applies a patch between any two texts", async () => {
  const folder = scratch();
  const names = ["plain.csv", 'a "b"\\é.csv', "with space.csv"];
  const versionOf = (bytes) => ({ size: bytes.length, chunks: () => [bytes.subarray(0, 7), bytes.subarray(7)] });
  await holds(
    40,
    fc.array(fc.tuple(versions, versions, fc.nat(200)), { minLength: 3, maxLength: 3 }),
    async (pairs) => {
      const patch = [];
      const wanted = [];
      for (const [at, [old, other, cut]] of pairs.entries()) {
        wanted.push(
          Buffer.concat([old.subarray(0, cut >> 2), Buffer.from("new"), cut % 2 ? other : old.subarray(cut >> 1)]),
        );
        folder.write(names[at], old);
        await writePatch(names[at], versionOf(old), versionOf(wanted[at]), (bytes) => patch.push(Buffer.from(bytes)));
      }
      execFileSync("git", ["apply"], { cwd: folder.path("."), input: Buffer.concat(patch), stdio: "pipe" });
      expect(names.map((name) => folder.read(name, "latin1"))).toEqual(wanted.map((bytes) => bytes.toString("latin1")));
    },
  );
});
