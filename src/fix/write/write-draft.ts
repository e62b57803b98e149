// One pass: a file with some edits becomes a draft, which is read back.

import type { Table } from "../../read/table.js";
import { eachBlock } from "../blocks.js";
import type { Edits } from "../edits.js";
import { Refused, type Sink, type Subject, type Target, withTable } from "../target.js";
import { RowEditor } from "./edit-rows.js";
import { Fingerprint, layoutOf, readBack } from "./fingerprint.js";
import { Margins } from "./margins.js";
import { RowWriter } from "./row-writer.js";
import { writeSorted } from "./sort-rows.js";
import { survivesDecoding, TextOutput } from "./text-output.js";

/** A file that ends as its style says must go on doing so, whichever row becomes its last. */
function finalNewlineOf({ file, outcome }: Subject, edits: Edits): boolean | undefined {
  const { style, levels } = file.model;
  const isBroken = outcome.fileFaults.some(({ problem }) => problem.kind === "final-newline");
  return edits.finalNewline ?? (isBroken || levels.style === "off" ? undefined : style?.finalNewline);
}

async function write(table: Table, subject: Subject, edits: Edits, expected: Fingerprint, sink: Sink): Promise<void> {
  const { input } = table;
  const { file, view } = subject;
  if (layoutOf(table) !== layoutOf(file.table)) throw new Refused("it changed while it was being fixed");
  const savedAs = edits.savedAs ?? { encoding: input.encoding, hasMark: input.markLength > 0 };
  if (savedAs.encoding === input.encoding && !(await survivesDecoding(input))) {
    throw new Refused(`some of its ${input.encoding} bytes would not be written as they are`);
  }
  const output = new TextOutput(sink, savedAs, input.compression);
  const rows = new RowWriter(subject, edits);
  const margins = new Margins(table, edits, rows, output);
  margins.writeTop();
  if (edits.sorts) margins.writeFooter(await writeSorted(table, subject, edits.sorts === "any", output, expected));
  else {
    const editor = new RowEditor(table, subject, edits, rows, output, expected);
    margins.writeFooter(await eachBlock(table, file.plan.shape, view.settings, (block) => editor.write(block)));
  }
  const { lineEnd } = file.model.style ?? {};
  output.end(
    finalNewlineOf(subject, edits),
    edits.lineEnd ?? (lineEnd && { lf: "\n", crlf: "\r\n" }[lineEnd as string]),
  );
}

/** Throws `Refused` unless the draft has the same rows and values, bar those that the edits name. */
export async function writeDraft(target: Target, subject: Subject, edits: Edits): Promise<void> {
  const expected = new Fingerprint();
  await withTable(subject.view, (table) => target.write((sink) => write(table, subject, edits, expected, sink)));
  await withTable(subject.view, (draft) => readBack(draft, subject, edits, expected));
}
