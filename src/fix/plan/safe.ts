// The safe fixes that keep every row in its place.

import { type FileFault, NONE } from "../../checks/faults.js";
import { describeFileFix } from "../../explain/fixes/file-fixes.js";
import { liveCauses, reencoded } from "../../explain/fixes/obstacles.js";
import { rowsOf } from "../blocks.js";
import type { Edits, PlannedFix, Refuse } from "../edits.js";
import type { Subject } from "../target.js";

const LINE_ENDS = { lf: "\n", crlf: "\r\n", cr: "\r" } as const;

/** Up to the last cell that has a name or data. */
async function usedWidth(subject: Subject): Promise<number> {
  const { plan } = subject.file;
  let width = plan.binding.named;
  if (width === plan.binding.width) return width;
  await rowsOf(subject)(() => (block) => {
    for (let field = width; field < plan.binding.width; field++) if (block.hasData(field)) width = field + 1;
  });
  return width;
}

/** The schema's own columns take each other's places. Any others stay where they are. */
function schemaOrder({ file: { model, plan } }: Subject): number[] {
  const fields = plan.binding.fields.filter(
    (field, at) => field !== NONE && model.columns[at]?.matchedBy === undefined,
  );
  const moving = new Set(fields);
  let next = 0;
  return Array.from({ length: plan.binding.width }, (_, field) =>
    moving.has(field) ? (fields[next++] ?? field) : field,
  );
}

/** Whether a later part of the table has no header, and so goes by this one. */
async function lendsHeader({ file: { part } }: Subject): Promise<boolean> {
  for (let index = 1; part?.index === 0 && index < part.parts.paths.length; index++) {
    const table = await part.parts.open(index);
    table.close();
    if (!table.header) return true;
  }
  return false;
}

async function editsFor(subject: Subject, { problem }: FileFault): Promise<Edits | undefined> {
  const { file, outcome } = subject;
  const has = (...kinds: string[]): FileFault[] =>
    outcome.fileFaults.filter((each) => kinds.includes(each.problem.kind));
  switch (problem.kind) {
    case "blank-line-above":
      return { dropsBlankLinesAbove: true };
    case "trailing-delimiter":
      return { width: await usedWidth(subject) };
    case "header-spelling": {
      const names = has(problem.kind).map(({ field = NONE }) => [field, file.nameAt(field) ?? ""] as const);
      return { names: new Map(names) };
    }
    case "column-order":
      return { order: schemaOrder(subject) };
    case "other-encoding":
    case "misencoded":
    case "bom": {
      const savedAs = has("other-encoding", "misencoded").length > 0 ? reencoded(file) : undefined;
      const { encoding } = file.table.input;
      const hasMark = file.model.style?.bom === true;
      return { savedAs: savedAs ?? (encoding.startsWith("utf-") ? { encoding, hasMark } : reencoded(file)) };
    }
    case "line-end":
      return { lineEnd: LINE_ENDS[problem.wanted] };
    case "final-newline":
      return { finalNewline: problem.wanted };
    case "quotes":
      return { quotes: problem.wanted };
    default:
      return undefined;
  }
}

async function fileFixes(subject: Subject, refuse: Refuse): Promise<PlannedFix[]> {
  const fixes: PlannedFix[] = [];
  const byKind = new Map(subject.outcome.fileFaults.map((fault) => [fault.problem.kind, fault]));
  for (const [kind, fault] of byKind) {
    const described = describeFileFix(subject.file, fault);
    if (described === undefined) continue;
    const what = kind === "header-spelling" ? "respell the header" : described;
    if (kind === "column-order" && (await lendsHeader(subject))) {
      refuse(what, "a later part has no header of its own");
      continue;
    }
    const edits = await editsFor(subject, fault);
    if (edits) fixes.push({ what, edits });
  }
  return fixes;
}

export async function safeFixes(subject: Subject, refuse: Refuse): Promise<PlannedFix[]> {
  const fieldsWith = (kind: string): number[] =>
    liveCauses(subject.outcome).flatMap(({ cause }) => (cause.problem.kind === kind ? [cause.field] : []));
  const [trimmed, quoted] = [fieldsWith("padding"), fieldsWith("stray-quote")];
  return [
    ...(trimmed.length > 0 ? [{ what: "remove the spaces around values", edits: { trimmed } }] : []),
    ...(quoted.length > 0 ? [{ what: "quote the cells that hold a quote", edits: { quoted } }] : []),
    ...(await fileFixes(subject, refuse)),
  ];
}
