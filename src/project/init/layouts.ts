// Sorts files into those that one schema can serve, and infers it.

import { posix } from "node:path";
import type { Settings } from "../../engine/settings.js";
import { type Inference, infer } from "../../infer/infer.js";
import type { Outline } from "../../infer/outline.js";
import { NO_HEADER_NOTE } from "../../infer/reading.js";
import { nativeWriter } from "../../languages/native/write.js";
import { FileFailure } from "../../platform/errors.js";
import { groupByValue } from "../../platform/group-by.js";
import { visible } from "../../platform/text.js";
import { kindOfMost } from "../../read/detect/cell-kinds.js";
import { withoutHeader } from "../../read/detect/first-row.js";
import { foldName } from "../../read/detect/header-names.js";
import type { Exclusion } from "./inventory.js";

export interface Layout {
  readonly files: readonly string[];
  readonly inference: Inference;
}

/** Files that are kept together: those of a folder, and those of one name. */
const NEIGHBOURHOODS = [posix.dirname, posix.basename];
/** So many files of one width in a folder are one table, whatever their first rows hold. */
const MANY_FILES = 4;

function findHeaderless(outlines: readonly Outline[]): Set<Outline> {
  return new Set(
    NEIGHBOURHOODS.flatMap((placeOf) => groupByValue(outlines, ({ label, width }) => [placeOf(label), width])).flatMap(
      withoutHeader,
    ),
  );
}

function kindsOf(set: readonly Outline[]): unknown {
  const [{ width, delimiter }] = set as [Outline];
  const kindAt = (field: number): string => kindOfMost(set.map(({ kinds }) => kinds[field] ?? "empty"));
  return [delimiter, Array.from({ length: width }, (_, field) => kindAt(field).replace("empty", "text"))];
}

/** With no header to go by, files are alike when their columns are of the same kinds, and they share a folder or a name. */
function byKinds(outlines: readonly Outline[]): Outline[][] {
  const inFolders = groupByValue(outlines, ({ label, width, delimiter }) => [
    posix.dirname(label),
    width,
    delimiter,
  ]).flatMap((set) => (set.length >= MANY_FILES ? [set] : groupByValue(set, (outline) => kindsOf([outline]))));
  const nameOf = ([first]: readonly Outline[]): string => posix.basename(first?.label ?? "").replace(/\d+/g, "0");
  return groupByValue(inFolders, (set) => [kindsOf(set), nameOf(set)]).map((alike) => alike.flat());
}

const byNames = (outlines: readonly Outline[]): Outline[][] =>
  groupByValue(outlines, ({ cells, delimiter, underHeader, groupLines }) => [
    cells.map(foldName).filter(Boolean).sort(),
    delimiter,
    underHeader.length,
    groupLines,
  ]);

export class Layouts {
  readonly found: Layout[] = [];
  /** Files that failed past their first rows, as a damaged archive does. */
  readonly excluded: Exclusion[] = [];

  constructor(private readonly settings: Settings) {}

  async add(outlines: readonly Outline[]): Promise<void> {
    const headerless = findHeaderless(outlines);
    for (const alike of byNames(outlines.filter((outline) => !headerless.has(outline)))) await this.settle(alike, true);
    for (const alike of byKinds(outlines.filter((outline) => headerless.has(outline)))) await this.settle(alike, false);
  }

  private async inferFrom(outlines: readonly Outline[], header: boolean): Promise<Inference> {
    const { settings } = this;
    const inference = await infer(
      outlines.map(({ label }) => ({ label, source: label })),
      { ...settings, dialect: { ...settings.dialect, header } },
      { constraints: false, writer: nativeWriter },
    );
    const isGuess = !header && settings.dialect.header !== false;
    const { firm } = inference;
    return isGuess ? { ...inference, firm: { ...firm, notes: [NO_HEADER_NOTE, ...firm.notes] } } : inference;
  }

  private async settle(outlines: readonly Outline[], header: boolean): Promise<void> {
    if (outlines.length === 0) return;
    let inference: Inference;
    try {
      inference = await this.inferFrom(outlines, header);
    } catch (error) {
      if (!(error instanceof FileFailure)) throw error;
      const failed = outlines.find(({ label }) => error.message === `${visible(label)}: ${error.reason}`);
      if (!failed) throw error;
      this.excluded.push({ path: failed.label, reason: error.reason });
      return this.settle(
        outlines.filter((outline) => outline !== failed),
        header,
      );
    }
    const parts =
      outlines.length > 1 &&
      (byEncoding(outlines, inference) ?? byTitles(outlines, inference) ?? (await this.byTypes(outlines, inference)));
    if (parts && parts.length > 1) for (const part of parts) await this.settle(part, header);
    else this.found.push({ files: outlines.map(({ label }) => label), inference });
  }

  /** A column that each file has a type for, but no two types agree on, would be left as text that anything passes. */
  private async byTypes(outlines: readonly Outline[], { draft }: Inference): Promise<Outline[][] | undefined> {
    const header = draft.dialect.header !== false;
    const looksTyped = (name: string, index: number): boolean =>
      outlines.every(({ cells, kinds }) => {
        const kind = kinds[header ? cells.map(foldName).indexOf(foldName(name)) : index];
        return kind === "number" || kind === "date" || kind === "time" || kind === "empty";
      });
    const names = draft.columns
      .filter(({ name, options }, index) => options.type === "string" && looksTyped(name, index))
      .map(({ name }) => foldName(name));
    if (names.length === 0) return undefined;
    const types = new Map<Outline, Map<string, string>>();
    for (const outline of outlines) {
      const { columns } = (await this.inferFrom([outline], header)).firm.draft;
      types.set(outline, new Map(columns.map(({ name, options }) => [foldName(name), typeKey(options)])));
    }
    const typed = names.filter((name) => outlines.every((outline) => types.get(outline)?.get(name) !== TEXT));
    const keyOf = (outline: Outline): unknown[] => typed.map((name) => types.get(outline)?.get(name));
    const [largest = [], ...rest] = groupByValue(outlines, keyOf).sort((one, other) => other.length - one.length);
    // Files with no values there fit any of them.
    const isOpen = ([outline]: readonly Outline[]): boolean => keyOf(outline as Outline).every((key) => key === ANY);
    return [[...largest, ...rest.filter(isOpen).flat()], ...rest.filter((set) => !isOpen(set))];
  }
}

const typeKey = (options: { readonly type: string }): string =>
  JSON.stringify({ ...options, type: options.type.replace("integer", "number") });
const [TEXT, ANY] = [typeKey({ type: "string" }), typeKey({ type: "any" })];

/** Plain ASCII fits any encoding, and goes with the code page only if that is the rule among these files. */
function byEncoding(outlines: readonly Outline[], { undecodable, reports }: Inference): Outline[][] | undefined {
  if (undecodable.length === 0 || undecodable.length === outlines.length) return undefined;
  const hasUtf8 = reports.some(({ totals }) => totals.some(({ code }) => code === "encoding"));
  const isRule = !hasUtf8 && undecodable.length * 2 >= outlines.length;
  return isRule ? undefined : groupByValue(outlines, ({ label }) => undecodable.includes(label));
}

/** Titles that a check takes for rows must be skipped by their number. */
function byTitles(outlines: readonly Outline[], { reports, files }: Inference): Outline[][] | undefined {
  const fails = reports.some(({ totals }) =>
    totals.some(({ code, severity }) => code === "preamble" && severity === "error"),
  );
  return fails ? groupByValue(outlines, (outline) => files[outlines.indexOf(outline)]?.titleLines) : undefined;
}
