// The one value that a failing cell can mean. Where there could be two, there is none.

import { inOtherCase } from "../../checks/keys/other-case.js";
import type { Code } from "../../findings/codes.js";
import { bitsOf, type Column, WRONG_TYPE } from "../../types/column.js";
import { dateNotation } from "./dates.js";
import { Conventions, type Notation } from "./notation.js";
import { numberNotation } from "./numbers.js";

export const CORRECTED_CODES: readonly Code[] = ["type", "enum", "pattern"];

/** Not "-", "nil" or "none", which can mean zero. */
const NO_VALUE = /^(?:#?n\/a|<na>|null|\(null\)|\\N)$/i;
/** As text, these can be a country or a name. */
const NO_TYPED_VALUE = /^(?:na|n\.a\.|nat)$/i;
/** Digits and the marks of numbers and dates. Other compatibility forms, such as ², would change the value. */
const FULL_WIDTH = /[\uff0b-\uff1a]/g;
const FULL_WIDTH_SHIFT = 0xfee0;
const MAX_LENGTH = 200;
const MAX_REMEMBERED = 20_000;

const narrowed = (text: string): string =>
  text
    .replace(FULL_WIDTH, (found) => String.fromCharCode(found.charCodeAt(0) - FULL_WIDTH_SHIFT))
    .replace(/^\u2212/, "-");

function notationOf(column: Column): Notation | undefined {
  const { kind } = column.type;
  if (kind === "number") return column.spec.radix ? undefined : numberNotation(column);
  return kind === "date" || kind === "time" || kind === "datetime" ? dateNotation(column, kind) : undefined;
}

/** It must `see` the column's cells before it is asked about any. */
export class Corrections {
  private readonly notation: Notation | undefined;
  private readonly conventions = new Conventions();
  private readonly faults: number;
  private readonly words: readonly string[];
  private readonly seen = new Set<string>();
  private readonly known = new Map<string, string | undefined>();

  /** Only cells that fail with one of `codes` are corrected. */
  constructor(
    private readonly column: Column,
    codes: readonly Code[],
  ) {
    const { enum: members = [], trueValues = [], falseValues = [] } = column.spec;
    this.words = [...members.map(({ text }) => text), ...trueValues, ...falseValues];
    this.notation = notationOf(column);
    this.faults = column.mayRunAway ? 0 : bitsOf(codes);
  }

  get needsEvidence(): boolean {
    return this.notation !== undefined;
  }

  see(cell: string): void {
    const { column, notation, seen } = this;
    const text = cell.length > MAX_LENGTH ? "" : narrowed(cell.trim());
    if (this.faults === 0 || !notation?.mayTell(text) || seen.has(cell) || column.isMissing(cell)) return;
    if (seen.size >= MAX_REMEMBERED) seen.clear();
    seen.add(cell);
    const reading = notation.read(text);
    if (reading) this.conventions.see(reading, column.keyOf(cell) ?? undefined);
  }

  private asMissing(text: string): string | undefined {
    const { spec, isText, type } = this.column;
    // In a column of decimals, NaN may be a result.
    const isNan = /^nan$/i.test(text) && (type.kind !== "number" || type.parse("1.5") === undefined);
    if (!spec.nullable || !(NO_VALUE.test(text) || (!isText && (NO_TYPED_VALUE.test(text) || isNan)))) return undefined;
    return spec.missingValues.includes("") ? "" : spec.missingValues[0];
  }

  private respelt(text: string): string | undefined {
    const { column, notation } = this;
    const reading = notation?.read(text);
    if (reading?.ways.some(Boolean)) return this.conventions.written(reading);
    return column.isMissing(text) ? undefined : text;
  }

  private find(cell: string): string | undefined {
    const { column } = this;
    const faults = column.judge(cell) & this.faults;
    if (faults === 0) return undefined;
    const text = cell.trim();
    const value =
      (this.words.length > 0 ? inOtherCase([text], this.words).get(text) : undefined) ??
      this.asMissing(text) ??
      (faults & WRONG_TYPE && !column.isText ? this.respelt(narrowed(text)) : undefined);
    return value !== undefined && column.judge(value) === 0 ? value : undefined;
  }

  /** Undefined too for a cell that passes. A line break never goes, so that every row stays on its line. */
  of(cell: string): string | undefined {
    const { known } = this;
    if (this.faults === 0 || cell.length > MAX_LENGTH) return undefined;
    if (!known.has(cell)) {
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(cell, /[\r\n]/.test(cell) ? undefined : this.find(cell));
    }
    return known.get(cell);
  }
}
