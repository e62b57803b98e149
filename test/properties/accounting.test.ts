import fc from "fast-check";
import { expect, test } from "vitest";
import { blockSizes, checkWith, holds, pick, schemaOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

// Every row that is checked gets a warning on its last cell, so the checked rows can be counted from outside.
const COLUMNS = { id: "integer", name: "string", probe: { type: "string", enum: ["never"], severity: "warning" } };
const HEADER = "id,name,probe";
const ROW = "1,Ann,p";
/** Each is one or more lines, all of which are rows. */
const ROWS = [
  ROW,
  ROW,
  ROW,
  "x,Ann,p",
  "1,Ann",
  "1,Ann,p,q",
  '1,5" nail,p',
  '1,"a"b,p',
  "1,caf\xe9,p",
  "1,a\0,p",
  HEADER,
  "=======",
  `1,"Open,p\n${ROW}\n3,12",p`,
  `1,"Open,p\n${ROW}\n3,"x",p`,
];
const SKIPPED = ["", " , ,", "# note"];

const level = pick(undefined, "error", "warning", "off");
const severity = fc.record({
  "row-length": pick(undefined, "warning"),
  ...Object.fromEntries(
    ["type", "encoding", "preamble", "stray-quote", "stray-row", "blank-row", "invisible-text"].map((code) => [
      code,
      level,
    ]),
  ),
});
const file = fc.record({
  above: pick([], [], ["Staff list"], [ROW], [ROW, "2,Bob,p"]),
  body: fc.array(pick(...ROWS, ...SKIPPED), { maxLength: 40, size: "max" }),
  unclosed: pick(0, 0, 0, 1, 3),
  footerRows: pick(0, 0, 2),
  end: pick("\n", "\r\n", "\r"),
});
const flags = fc.record({
  strict: fc.boolean(),
  maxFindings: pick(0, 1, Infinity),
  blockSize: blockSizes,
  guessRanges: fc.boolean(),
});

test("each row is checked or counted as unchecked, under any severity, baseline and flag", () => {
  const folder = scratch();
  return holds(
    400,
    file,
    severity,
    flags,
    pick(undefined, 1, 2),
    async ({ above, body, unclosed, footerRows, end }, levels, settings, every) => {
      const tail = unclosed ? ['1,"Open,p', ...Array(unclosed - 1).fill(ROW)] : Array(footerRows).fill("Total,,");
      const text = [...above, HEADER, ROW, ...body, ...tail].join("\n").replaceAll("\n", end) + end;
      folder.write("data.csv", Buffer.from(text, "latin1"));
      const schema = schemaOf({
        columns: COLUMNS,
        severity: levels,
        dialect: { comment: "#", skipFooterRows: unclosed ? 0 : footerRows },
      });
      let asked = 0;
      const baseline =
        every &&
        (() =>
          ({ column }) =>
            column !== "probe" && asked++ % every === 0);
      const { totals, uncheckedRows = 0 } = await checkWith(folder.path("data.csv"), schema, { ...settings, baseline });
      const checked = totals.find(({ code }) => code === "enum").count;
      const skipped =
        1 +
        above.filter((line) => !line.includes(",")).length +
        body.filter((line) => SKIPPED.includes(line)).length +
        (unclosed ? 0 : footerRows);
      expect(checked + uncheckedRows + skipped).toBe(text.split(end).length - 1);
    },
  );
});
