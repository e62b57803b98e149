// With no schema, tells a header from a first row of data.

import { type CellKind, cellsAt, isTyped, kindOf, YEAR } from "./cell-kinds.js";
import { foldName } from "./header-names.js";

type Row = readonly string[];

export type Role = "header" | "data" | "unknown";

export interface FirstRow {
  readonly cells: Row;
  readonly role: Role;
  readonly kinds: readonly CellKind[];
  /** Some rows below it, if its role is unknown. */
  readonly sample: readonly Row[];
}

const USUAL_NAME =
  /^(?:.*[_ ])?(?:id|key|name|code|value|label|title|description|text|type|category|date|url|source|target|notes?)$/i;
/** Fewer cells than this are written alike by chance too often. */
const MIN_CODES = 4;
const MIN_RISING = 5;
/** So many files of one width are not each a table of its own kind. */
const MANY_FILES = 5;
/** Where all is text, nothing but their number may speak for that. */
const MANY_TEXT_FILES = 12;
/** Digits, a sentence's marks or four words. */
const UNLIKE_A_NAME = /\d.*\d|[.!?]$|\S+ \S+ \S+ \S/;

const maskOf = (cell: string): string => cell.replace(/\d/g, "9").replace(/[A-Z]/g, "A").replace(/[a-z]/g, "a");

function roleAmongText(cell: string, below: readonly string[]): Role {
  if (USUAL_NAME.test(cell)) return "header";
  const repeats = below.filter((each) => each === cell).length;
  if (repeats > 1 && cell.length > 1) return "data";
  const mask = maskOf(below[0] ?? "");
  if (below.length < MIN_CODES || !below.every((each) => maskOf(each) === mask)) return "unknown";
  if (maskOf(cell) === mask) return /9.*9/.test(mask) ? "data" : "unknown";
  return /9|AA/.test(mask) ? "header" : "unknown";
}

function roleOfCell(cell: string, column: readonly string[], kind: CellKind, field: number): Role | "year" {
  // A data frame's index has no name.
  if (cell === "") return field === 0 && !column.includes("") ? "header" : "unknown";
  const own = kindOf(cell);
  const below = column.filter(Boolean);
  if (own === "empty" || kind === "empty") return "unknown";
  if (!isTyped(kind)) return roleAmongText(cell, below);
  if (own !== kind) return "header";
  if (!YEAR.test(cell) || below.filter((each) => YEAR.test(each)).length >= below.length * 0.8) return "data";
  const isOfItsSize = (each: string): boolean => each.length === cell.length && !/\D/.test(each);
  return field > 0 && !below.some(isOfItsSize) ? "header" : "year";
}

const isRound = (number: number): boolean => number % 5 === 0 || /^[0.]*\d0*$/.test(String(number));

/** The way in which a row's numbers may label columns, as years, doses or 0, 1, 2 do. */
function scaleOf(row: Row): "each year" | "years" | "even" | "round" | "rising" | undefined {
  const labelled = kindOf(row[0] ?? "") !== "number";
  const cells = row.filter((cell) => kindOf(cell) === "number");
  const numbers = cells.map(Number);
  const steps = numbers.slice(1).map((number, at) => number - (numbers[at] as number));
  const [step = 0] = steps;
  if (step === 0 || !steps.every((each) => each * step > 0)) return undefined;
  if (cells.every((cell) => YEAR.test(cell)))
    return steps.every((each) => Math.abs(each) === 1) ? "each year" : "years";
  const isEven = step > 0 && steps.length > 1 && steps.every((each) => each === step);
  if (isEven && (labelled || (cells[0] === "0" && step === 1))) return "even";
  if (labelled && numbers.every(isRound) && (steps.length > 1 || numbers.every((number) => number >= 10)))
    return "round";
  return step > 0 && numbers.length >= MIN_RISING ? "rising" : undefined;
}

/** With no rows below it, a row is data if it holds a value that would not label a column. */
function roleOfLoneRow(cells: Row): Role {
  const values = cells.filter((cell) => isTyped(kindOf(cell)) && !YEAR.test(cell));
  const [first = "", ...later] = values;
  const isRun =
    kindOf(cells[0] ?? "") === "text" &&
    later.length > 0 &&
    later.every((cell, at) => kindOf(cell) === kindOf(first) && /^[\d:/-]+$/.test(cell) && cell > (values[at] ?? ""));
  const mayBeLabels =
    values.length === 0 || isRun || (values.every((cell) => kindOf(cell) === "number") && scaleOf(cells));
  if (!mayBeLabels && (first === cells[0] || values.some((cell) => !/^\d+$/.test(cell)))) return "data";
  return cells.some((cell) => USUAL_NAME.test(cell)) ? "header" : mayBeLabels ? "unknown" : "data";
}

/** One cell that is unlike its column makes a header, since names may be numbers where values are seldom words. */
export function roleOfFirstRow(cells: Row, below: readonly Row[], kinds: readonly CellKind[]): Role {
  if (below.length === 0) return roleOfLoneRow(cells);
  const roles = cells.map((cell, field) => roleOfCell(cell, cellsAt(below, field), kinds[field] ?? "empty", field));
  if (roles.includes("header")) return "header";
  const scale = scaleOf(cells);
  if (!roles.includes("data")) return roles.includes("year") ? "header" : "unknown";
  if (!scale || roles.some((role, field) => role === "data" && kinds[field] !== "number")) return "data";
  if (roles.includes("year") || below.filter((row) => scaleOf(row) === scale).length * 2 < below.length)
    return "header";
  // A word and then a scale is how a header looks, even above rows that look the same.
  const isLong = kinds.filter((kind) => kind === "number").length > 2;
  return kinds[0] === "text" && isLong && scale !== "rising" ? "unknown" : "data";
}

const isAllText = ({ kinds }: FirstRow): boolean => !kinds.some(isTyped);

/** Whether most of some files of text start with what is no name, or have a value that another has in that column. */
function areOneTable(files: readonly FirstRow[]): boolean {
  const values = files.map(
    ({ cells, sample }) =>
      new Set(
        [cells, ...sample].flatMap((row) =>
          row.flatMap((cell, field) => (kindOf(cell) === "empty" ? [] : `${field} ${cell}`)),
        ),
      ),
  );
  const isLinked = (own: Set<string> | undefined): boolean =>
    values.some((other) => other !== own && [...other].some((value) => own?.has(value)));
  const alike = files.filter(({ cells }, at) => cells.some((cell) => UNLIKE_A_NAME.test(cell)) || isLinked(values[at]));
  return alike.length * 2 > files.length;
}

/** Those with no header, among files of one width that belong together. Real headers would share names. */
export function withoutHeader<File extends FirstRow>(files: readonly File[]): File[] {
  const sure = files.filter(({ role }) => role === "data");
  const namesOf = ({ cells }: File): string[] => [...new Set(cells.map(foldName).filter(Boolean))];
  const others = files.filter(({ role }) => role !== "data");
  const uses = new Map<string, number>();
  for (const name of others.flatMap(namesOf)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const isShared = (name: string): boolean => (uses.get(name) ?? 0) > Math.max(1, others.length / 3);
  const unlike = others.filter((file) => file.role === "unknown" && !namesOf(file).some(isShared));
  const differing = new Set(unlike.map((file) => namesOf(file).join("\0"))).size;
  const areMany = differing + sure.length >= MANY_FILES && differing >= unlike.length * 0.8;
  const areMost = (unlike.length + sure.length) * 2 > files.length;
  if (!areMost || !(areMany || sure.length > unlike.length)) return sure;
  const [texts, sureTexts] = [unlike.filter(isAllText), sure.filter(isAllText)];
  const takesTexts =
    texts.length + sureTexts.length >= MANY_TEXT_FILES || sureTexts.length >= texts.length || areOneTable(texts);
  return [...sure, ...unlike.filter((file) => takesTexts || !isAllText(file))];
}
