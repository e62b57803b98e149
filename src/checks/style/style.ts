// How a file is saved. The rows are tallied as they are checked, and what stands above and below them by itself.

import { COMMENTED } from "../../kernel/record-kinds.js";
import { isAscii, isUtf8 } from "../../platform/bytes.js";
import { eachBlockOf, titleSyntax } from "../../read/margins.js";
import type { Block } from "../../read/scan/block.js";
import { lineEnds, linesBeyondAscii, misquotedCells } from "../../read/scan/saved-style.js";
import type { Style } from "../../schema/style.js";
import type { Check, Merger } from "../check.js";
import type { CheckedTable } from "../checked-table.js";
import type { Plan } from "../plan.js";
import { isSameEncoding, isSavedAs, otherEncoding } from "./encoding.js";
import { type Saved, styleFaults } from "./faults.js";
import { append, emptyTally, note, passOver, type Tally } from "./tally.js";

/** `checked` rows get `encoding` findings, `skipped` ones have cells too, and `titles` are lines of text. */
type Stretch = "checked" | "skipped" | "titles";

const linesOf = (bytes: Buffer): Buffer[] =>
  bytes
    .toString("latin1")
    .split(/\r\n?|\n/)
    .map((line) => Buffer.from(line, "latin1"));

function noteEncoding(tally: Tally, block: Block, read: string, wanted: string, stretch: Stretch): void {
  const isSame = isSameEncoding(read, wanted);
  if (isSame ? block.isUtf8 : isAscii(block.bytes)) return;
  if (block.isUtf8) {
    const { count, first } = linesBeyondAscii(block);
    note(tally, "misencoded", { count, line: tally.lines + first });
    return;
  }
  for (let record = 0; record < block.records; record++) {
    const whole = block.bytesOf(record);
    if (isSame ? isUtf8(whole) : isAscii(whole)) continue;
    const isChecked = stretch === "checked" && block.kind(record) !== COMMENTED;
    const line = tally.lines + block.line(record) - block.firstLine;
    for (const [at, bytes] of (block.line(record + 1) - block.line(record) > 1 ? linesOf(whole) : [whole]).entries()) {
      if (isSavedAs(bytes, read, wanted)) continue;
      note(tally, isChecked && !isUtf8(bytes) ? "undecodable" : "misencoded", { count: 1, line: line + at });
    }
  }
}

function addBlock(tally: Tally, block: Block, style: Style, encoding: string, stretch: Stretch): void {
  const lineOf = (record: number): number => tally.lines + block.line(record) - block.firstLine;
  if (style.lineEnd) {
    for (const { kind, count, first } of lineEnds(block)) note(tally, kind, { count, line: lineOf(first + 1) - 1 });
  }
  const misquoted = style.quotes && stretch !== "titles" && misquotedCells(block, style.quotes === "all");
  if (misquoted) {
    const { count, record, field } = misquoted;
    note(tally, "misquoted", { count, line: lineOf(record), cell: { record: block.copy(record), field } });
  }
  if (style.encoding) noteEncoding(tally, block, encoding, style.encoding, stretch);
  passOver(tally, block);
}

const styleOf = ({ model, wanted }: Plan): Style | undefined =>
  wanted.ignoredCodes.includes("style") ? undefined : model.style;

function topOf({ table }: CheckedTable, style: Style): Saved {
  const { input, kernel, syntax, top: text } = table;
  const tally = emptyTally();
  const add = (stretch: Stretch) => (block: Block) => addBlock(tally, block, style, input.encoding, stretch);
  eachBlockOf(kernel, text.titles, titleSyntax(kernel, text.titles, syntax), add("titles"));
  const isHeaderAlone = table.skippedRows.length === 0 && (table.dialect.headerRows ?? 1) === 1;
  eachBlockOf(kernel, text.header, syntax, add(isHeaderAlone ? "checked" : "skipped"));
  return {
    tally,
    hasMark: input.markLength > 0,
    encoding: input.encoding,
    otherEncoding: style.encoding && otherEncoding(input, style.encoding),
  };
}

/** By plan, because a file that starts with the very bytes of a clean one is checked under that one's plan. */
const tops = new WeakMap<Plan, Saved>();

export const style: Check<Tally> = {
  start(file) {
    const wanted = styleOf(file.plan);
    if (wanted) tops.set(file.plan, topOf(file, wanted));
  },

  scanner({ plan }) {
    const wanted = styleOf(plan);
    if (!wanted) return undefined;
    let tally = emptyTally();
    return {
      scan: (block) => addBlock(tally, block, wanted, plan.syntax.encoding ?? "utf-8", "checked"),
      end() {
        const part = tally;
        tally = emptyTally();
        return part;
      },
    };
  },

  merger(plan, _schema, faults) {
    const [wanted, top] = [styleOf(plan), tops.get(plan)];
    if (!wanted || !top) return undefined;
    const tally = emptyTally();
    append(tally, top.tally);
    const merger: Merger<Tally> = {
      merge: (part) => append(tally, part),
      conclude() {
        for (const fault of styleFaults(wanted, { ...top, tally })) faults.add(fault);
      },
    };
    if (plan.shape.footerRows === 0) return merger;
    return {
      ...merger,
      async finish({ file: { table }, sawEveryRow }) {
        if (!sawEveryRow) return;
        const footer = await table.footer(tally.bytes);
        eachBlockOf(table.kernel, footer, plan.syntax, (block) =>
          addBlock(tally, block, wanted, top.encoding, "skipped"),
        );
      },
    };
  },
};
