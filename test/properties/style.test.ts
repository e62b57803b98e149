import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { blockSizes, checkWith, holds, pick, schemaOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

// A file is made from a list of lines, and the plain version judges that list without reading any CSV.
const cell = fc.record({
  value: pick(
    "a",
    "é",
    "",
    "7",
    "x,y",
    "x|",
    'say "hi"',
    "p\nq",
    "p\r\nq",
    " a",
    "a\t",
    "#b",
    "a b".repeat(9),
    `${"a".repeat(30)},b`,
  ),
  isQuoted: fc.boolean(),
});
const end = pick("\n", "\n", "\n", "\r\n", "\r");
const cells = (minLength, maxLength) => fc.record({ cells: fc.array(cell, { minLength, maxLength }), end });
const text = (...texts) => fc.record({ text: pick(...texts), end });
const file = fc.record({
  titles: fc.array(text("Stock", '"Stöck"', '5" nails'), { maxLength: 2 }),
  header: fc.record({ isQuoted: fc.boolean(), end }),
  units: fc.array(cells(1, 2), { maxLength: 1 }),
  body: fc.array(fc.oneof(cells(2, 2), cells(1, 3), text("", '# "é"')), { maxLength: 30, size: "max" }),
  footerRows: pick(0, 0, 2),
  isEnded: fc.boolean(),
  onlyEnd: pick(undefined, "\n", "\r\n"),
  delimiter: pick(",", ",", "||"),
  hasMark: fc.boolean(),
  encoding: pick("utf-8", "utf-8", "utf-16le", "latin1"),
});
const style = fc.record(
  {
    encoding: pick("utf-8", "utf-16", "ascii", "latin1"),
    bom: fc.boolean(),
    lineEnd: pick("lf", "crlf", "consistent"),
    finalNewline: fc.boolean(),
    quotes: pick("minimal", "all"),
  },
  { requiredKeys: [] },
);

const breaksIn = (written) => written.match(/\r\n?|\n/g)?.length ?? 0;

function needsQuotes({ value }, field, row, delimiter) {
  const runsIntoDelimiter = (value + delimiter).indexOf(delimiter) < value.length;
  const isMarked = /["\r\n]|^[ \t]|[ \t]$/.test(value) || (field === 0 && value.startsWith("#"));
  return runsIntoDelimiter || isMarked || row.every((each) => each.value === "");
}

/** The file's text, and the line of every place of each kind. */
function write({ titles, header, units, body, isEnded, onlyEnd, delimiter }) {
  const names = { cells: ["one", "two"].map((value) => ({ value, isQuoted: header.isQuoted })), end: header.end };
  const lines = [...titles, names, ...units, ...body];
  const places = { ends: [], bare: [], needless: [] };
  let csv = "";
  for (const [at, line] of lines.entries()) {
    csv += line.text ?? "";
    for (const [field, each] of (line.cells ?? []).entries()) {
      const isNeeded = needsQuotes(each, field, line.cells, delimiter);
      if (!isNeeded) places[each.isQuoted ? "needless" : "bare"].push(breaksIn(csv) + 1);
      csv +=
        (field ? delimiter : "") + (isNeeded || each.isQuoted ? `"${each.value.replaceAll('"', '""')}"` : each.value);
    }
    if (at === lines.length - 1 && !isEnded) break;
    // An LF straight after a CR would be one line end with it.
    const lineEnd = onlyEnd ?? (csv.endsWith("\r") ? "\r" : line.end);
    places.ends.push({ lineEnd, line: breaksIn(csv) + 1 });
    csv += lineEnd;
  }
  return { csv, places };
}

function plainly(wanted, { csv, places }, encoding, hasMark) {
  const lines = csv.split(/\r\n?|\n/);
  const right = { lf: "\n", crlf: "\r\n", consistent: places.ends[0]?.lineEnd }[wanted.lineEnd];
  const newlines = breaksIn(/[\r\n]*$/.exec(csv)[0]);
  const surplus = newlines - Number(wanted.finalNewline);
  const isWide = encoding === "utf-16le";
  const isRight = wanted.encoding === (isWide ? "utf-16" : encoding);
  const beyondAscii = lines.flatMap((line, at) => (/[éö]/.test(line) ? [at + 1] : []));
  const byKey = {
    encoding: isRight ? [] : isWide || hasMark || wanted.encoding === "utf-16" ? [1] : beyondAscii,
    bom: wanted.bom === hasMark ? [] : [1],
    lineEnd: places.ends.filter(({ lineEnd }) => lineEnd !== right).map(({ line }) => line),
    finalNewline: surplus < 0 ? [lines.length] : Array(surplus || 0).fill(lines.length - surplus),
    quotes: wanted.quotes === "all" ? places.bare : places.needless,
  };
  return Object.entries(byKey)
    .filter(([key, found]) => key in wanted && found.length > 0)
    .map(([key, found]) => ({ key, line: found[0], places: found.length }));
}

test("each broken key is found at its first place, with the number of places", () => {
  const folder = scratch();
  const tuning = fc.record({ blockSize: blockSizes, guessRanges: fc.boolean() });
  return holds(
    700,
    file,
    style,
    tuning,
    pick("file", "file", "gzip", "stream"),
    async (made, wanted, settings, way) => {
      fc.pre(!wanted.bom || (wanted.encoding ?? "utf").startsWith("utf"));
      const { titles, units, footerRows, delimiter, encoding } = made;
      const hasMark = made.hasMark && encoding !== "latin1";
      const written = write(made);
      const bytes = Buffer.from((hasMark ? "\ufeff" : "") + written.csv, encoding);
      folder.write("data.csv", way === "gzip" ? gzipSync(bytes) : bytes);
      async function* stream() {
        for (let at = 0; at < bytes.length; at += 7) yield bytes.subarray(at, at + 7);
      }
      const skips = { skipLines: titles.length, skipRowsAfterHeader: units.length, skipFooterRows: footerRows };
      const dialect = { ...skips, delimiter, encoding, comment: "#" };
      const schema = schemaOf({ columns: { one: "any", two: "any" }, style: wanted, dialect });
      const counts = [];
      const baseline = () => (query) => {
        if (query.code === "style") counts.push({ key: query.identity.split(" ")[0], places: query.places });
        return false;
      };
      const report = await checkWith(way === "stream" ? stream() : folder.path("data.csv"), schema, {
        ...settings,
        baseline,
      });
      const expected = plainly(wanted, written, encoding, hasMark);
      expect(counts).toEqual(expected.map(({ key, places }) => ({ key, places })));
      expect(report.findings.filter(({ code }) => code === "style").map(({ line }) => line)).toEqual(
        expected.map(({ line }) => line).sort((one, other) => one - other),
      );
    },
  );
});
