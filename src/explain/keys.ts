// Findings about unique and foreign keys, and rows that must agree.

import type { CheckedTable } from "../checks/checked-table.js";
import type { RowFault } from "../checks/faults.js";
import type { RowProblem } from "../checks/problems.js";
import { columnsOf } from "../expressions/scope.js";
import { byHand, changeByHand, either, type Hint, onlyIf } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { listed, quoted, visible } from "../platform/text.js";
import { nameOf, valueColumnsOf } from "../schema/compiled.js";
import type { ForeignKey, KeyOptions, Member, UniqueKey } from "../schema/model.js";

type Problem<Kind> = RowProblem & { kind: Kind };

const tuple = (parts: readonly string[]): string => (parts.length > 1 ? `(${parts.join(", ")})` : parts.join(""));
const namesOf = ({ model }: CheckedTable, members: readonly Member[]): string =>
  tuple(members.map((member) => visible(nameOf(model, member))));
const placeOf = ({ otherLine, otherPath }: RowFault): string =>
  `line ${otherLine}${otherPath === undefined ? "" : ` of ${visible(otherPath)}`}`;
const onRows = ({ when }: KeyOptions): string => (when === undefined ? "" : ` when ${visible(when)}`);

/** A computed value is shown by the cells that it comes from. */
function valuesOf(file: CheckedTable, members: readonly Member[], { record }: RowFault): string {
  const cellsOf = (member: Member): string[] =>
    file.valuesOf(record, columnsOf([file.schema.member(member)])).map(quoted);
  return tuple(
    members.map((member) =>
      typeof member === "number"
        ? cellsOf(member).join()
        : `${visible(member)} of ${tuple(cellsOf(member)) || "this row"}`,
    ),
  );
}

function withOwnWords({ message }: KeyOptions, words: Wording): Wording {
  return message === undefined
    ? words
    : { ...words, headline: visible(message), message: `${visible(message)}: ${words.message}` };
}

export function repeatedKeyWording(file: CheckedTable, key: UniqueKey, fault: RowFault): Wording {
  const { columns, except = [], isAcrossFiles } = key;
  const seen = `first seen on ${placeOf(fault)}`;
  const scope = `${isAcrossFiles ? " across the schema's files" : ""}${onRows(key)}`;
  if (columns !== "all") {
    const message = `${valuesOf(file, columns, fault)} is repeated; ${seen}`;
    return withOwnWords(key, { headline: `${namesOf(file, columns)} must be unique${scope}`, message, label: seen });
  }
  const apart = except.length > 0 ? `, apart from ${listed(except.map(visible))}` : "";
  return withOwnWords(key, {
    headline: `rows must not repeat${scope}${apart}`,
    message: `this row is repeated${apart}; ${seen}`,
    label: seen,
    hint: either(except.length > 0 ? byHand("keep one of the two") : { edit: { kind: "delete-row" } }),
  });
}

function targetOf(file: CheckedTable, { referencedNames, tables, where }: ForeignKey): string {
  const sources = tables && [...new Set(tables.map(({ paths, glob }) => visible(glob ?? paths.join(" + "))))];
  const table = sources ? listed(sources, "or") : file.part ? "this table" : "this file";
  return `${tuple(referencedNames.map(visible))} of ${table}${where ? ` where ${visible(where.text)}` : ""}`;
}

/** The values that were looked up, as the file writes them where it does. */
function lookedUp(file: CheckedTable, key: ForeignKey, fault: RowFault): string[] {
  const { model, schema } = file;
  const { evidence = [] } = fault;
  const columns = valueColumnsOf(model, schema.scope, key);
  const [first, items] = [key.columns[0], columns[0]];
  if (key.each && items && typeof first === "number") {
    const texts = schema.columns[first]?.type.split?.(file.valuesOf(fault.record, [first]).join()) ?? [];
    const isAmong = (own: string | null | undefined): boolean =>
      evidence.some((each) => each === own || each === own?.toLowerCase());
    return [...new Set(texts.filter((text) => isAmong(items.keyOf(text))))].map(quoted);
  }
  if (key.each) return evidence.map(quoted);
  const shownAs = (member: Member, at: number): string => {
    const own = evidence[at];
    const isLegible =
      typeof member === "string" &&
      own !== undefined &&
      own !== "NaN" &&
      ["text", "number"].includes(columns[at]?.type.kind ?? "");
    return isLegible ? `${visible(member)} ${quoted(own)}` : valuesOf(file, [member], fault);
  };
  return [tuple(key.columns.map(shownAs))];
}

function absentHint(
  file: CheckedTable,
  { key, hasUnreadRows, near }: Problem<"foreign-key">,
  { evidence = [] }: RowFault,
): Hint {
  const doubt = hasUnreadRows
    ? "; that row may also be among those there with the wrong length or a bad quote, which were not read"
    : "";
  const mend = byHand(`correct the key, or add the row that it refers to${doubt}`);
  const [column] = valueColumnsOf(file.model, file.schema.scope, key);
  const [value = ""] = evidence;
  if (key.columns.length > 1 || !column) return either(mend);
  if (column.type.split) return either(changeByHand('to look up each item, give the foreign key "each": true'), mend);
  const meant = column.type.kind === "text" ? near?.get(value) : undefined;
  if (meant !== undefined) {
    const isWholeCell = !key.each && typeof key.columns[0] === "number";
    const words = `did you mean ${quoted(meant)}?`;
    return either(
      { edit: isWholeCell ? { kind: "guess", value: meant } : { kind: "by-hand", words } },
      ...(isWholeCell ? [mend] : []),
    );
  }
  const holdsItems =
    !key.each && column.type.kind === "text" && /\S[,;|]\s?\S/.test(value) && typeof key.columns[0] === "number";
  const asList = changeByHand('make the column a list, and give the foreign key "each": true');
  return holdsItems ? either(mend, onlyIf("if the cell holds several keys", asList)) : either(mend);
}

export function foreignKeyWording(file: CheckedTable, problem: Problem<"foreign-key">, fault: RowFault): Wording {
  const { key } = problem;
  const names = `${key.each ? "each item of " : ""}${namesOf(file, key.columns)}`;
  const values = lookedUp(file, key, fault);
  const [shown, verb] = [listed(values), values.length > 1 ? "are" : "is"];
  const target = targetOf(file, key);
  if (key.isDisjoint) {
    return withOwnWords(key, {
      headline: `${names} must not appear in ${target}${onRows(key)}`,
      message: `${shown} ${verb} also on ${placeOf(fault)}`,
      label: `${key.each ? `${shown} ${verb} ` : ""}on ${placeOf(fault)}`,
      hint: either(byHand("remove it from one of the two files")),
    });
  }
  const isPlain = !key.each && key.columns.every((member) => typeof member === "number");
  return withOwnWords(key, {
    headline: `${names} must appear in ${target}${onRows(key)}`,
    message: `${shown} ${verb} not in ${target}`,
    label: isPlain ? "not found" : `${shown} not found`,
    hint: absentHint(file, problem, fault),
  });
}

export function inconsistentWording(
  file: CheckedTable,
  { spec, member }: Problem<"inconsistent">,
  fault: RowFault,
): Wording {
  const [own, first] = fault.evidence ?? [];
  const [name, by] = [namesOf(file, [member]), namesOf(file, spec.by)];
  const label = `${first} on ${placeOf(fault)}`;
  return withOwnWords(spec, {
    headline: `rows with the same ${by} must have the same ${name}${onRows(spec)}`,
    message: `${name} is ${own} where ${by} is ${valuesOf(file, spec.by, fault)}, but ${label}`,
    label,
    hint: either(byHand("correct one of the two")),
  });
}

export function keyOffWording(file: CheckedTable, columns: readonly Member[], absent: readonly number[]): Wording {
  const lacking = listed(absent.map((column) => namesOf(file, [column])));
  return {
    message: `the key ${namesOf(file, columns)} is not enforced, as the file lacks ${lacking}`,
    hint: either(byHand(`add ${lacking} to the file`), changeByHand("give the other columns a key of their own")),
  };
}

export const NO_PEERS: Wording = {
  message: '"scope": "files" is enforced within this file only, as the run has no other files of its schema',
  hint: either(changeByHand("name all the files, or map them to the schema in csvcheck.json")),
};

export const unknownExceptionWording = (name: string): Wording => ({
  message: `a unique key's "except" names ${quoted(name)}, and neither the schema nor the file has that column`,
  hint: either(changeByHand("correct the name, or make it an optional column")),
});
