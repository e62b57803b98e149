// Finds the hints of one column. Every option that it proposes has been tried on the column's own cells.

import { because, byHand, type Hint, type Remedy, rewrite, type SchemaChange } from "../findings/remedy.js";
import { nfc, quoted } from "../platform/text.js";
import type { SpellChange } from "../schema/schema.js";
import { type Column, UNREADABLE } from "../types/column.js";
import type { Evidence, Patch } from "../types/contract.js";
import { swapDayAndMonth } from "../types/date-formats.js";
import { isMissingMarker } from "../types/missing.js";
import { patchedColumn } from "../types/patch.js";
import { respell } from "../types/respell.js";

const SPREADSHEET_ERROR =
  /^(?:#(?:DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|WERT!|BEZUG!|VALEUR!|NV)|#{3,}|Err:\d{3})$/;
const MAX_HINTED_LENGTH = 200;

interface Trial {
  readonly column: Column | undefined;
  accepted?: readonly string[];
}

export class ColumnHints implements Evidence {
  readonly samples: readonly string[];
  private readonly trials = new Map<string, Trial>();
  private readonly trialsByPatch = new WeakMap<Patch, Trial>();
  private readonly validSamples: readonly string[];

  constructor(
    private readonly name: string,
    private readonly column: Column,
    private readonly spell: SpellChange,
    samples: readonly string[],
    readonly clues: number,
    private readonly mayBeMissing: boolean,
  ) {
    const usable = (text: string): boolean => text.length <= MAX_HINTED_LENGTH && !column.isMissing(text);
    // Trying options on a column that needs a time limit could take for ever.
    this.samples = column.mayRunAway ? [] : [...new Set(samples)].filter(usable);
    this.validSamples = this.samples.filter((text) => column.judge(text) === 0);
  }

  private trial(patch: Patch): Trial {
    let trial = this.trialsByPatch.get(patch);
    if (trial) return trial;
    const key = JSON.stringify(patch);
    trial = this.trials.get(key) ?? {
      column: this.spell(this.change(patch)) === undefined ? undefined : patchedColumn(this.column, patch),
    };
    this.trials.set(key, trial);
    this.trialsByPatch.set(patch, trial);
    return trial;
  }

  private reads(patch: Patch, text: string): boolean {
    const { column } = this.trial(patch);
    if (!column || column.mayRunAway) return false;
    const verdict = column.judge(text);
    if (verdict & UNREADABLE) return false;
    return (
      !patch.multipleOf ||
      column.type.isMultiple?.(column.valueOf(text), column.type.literal?.(`${patch.multipleOf}`)) === true
    );
  }

  private accepted(patch: Patch): readonly string[] {
    const trial = this.trial(patch);
    trial.accepted ??= this.samples.filter((text) => this.reads(patch, text));
    return trial.accepted;
  }

  best(patches: readonly Patch[], text: string): Patch[] {
    const working = patches.filter((patch) => this.reads(patch, text));
    const most = Math.max(...working.map((patch) => this.accepted(patch).length));
    return working.filter((patch) => this.accepted(patch).length === most);
  }

  private change(options: object): SchemaChange {
    return { kind: "options", column: this.name, options, nullable: this.column.spec.nullable };
  }

  /** A cell that passes and would get another value, unless the patch mends as many: then those pass by chance. */
  private misread(patch: Patch): string | undefined {
    const { column, validSamples } = this;
    const reader = this.trial(patch).column;
    if (reader?.type.kind !== column.type.kind) return undefined;
    const keyOf = (each: Column, text: string): string => each.type.key(each.valueOf(text));
    const changed = validSamples.filter((text) => keyOf(reader, text) !== keyOf(column, text));
    return changed.length > this.accepted(patch).length - validSamples.length ? changed[0] : undefined;
  }

  /** A column with a list of formats gains one, unless that would leave day and month open. */
  private withOneMore(formats: readonly string[], format: string, value: string | undefined): Remedy {
    const edit = value === undefined ? byHand("write it in one of the column's formats") : rewrite(value);
    const isRival = formats.some((each) => each !== format && each === swapDayAndMonth(format));
    return isRival ? edit : { ...edit, change: this.change({ format: [...formats, format] }) };
  }

  advise(patch: Patch, text: string): Remedy {
    const reader = this.trial(patch).column;
    const value = reader && respell(text, reader, this.column);
    const { format } = this.column.spec;
    if (typeof format === "object" && patch.format) return this.withOneMore(format, patch.format, value);
    const accepted = new Set(this.accepted(patch));
    const broken = this.validSamples.find((each) => !accepted.has(each)) ?? this.misread(patch);
    const likeOthers = `as the column's other cells are${broken === undefined ? "" : `, like ${quoted(broken)}`}`;
    const otherwise = byHand(`write it ${likeOthers}`);
    if (value === undefined) return broken === undefined ? { change: this.change(patch), otherwise } : otherwise;
    const write = `write ${/^\d+[-:/][\w:/+.-]+$/.test(value) ? value : quoted(value)}`;
    return broken === undefined
      ? { edit: { kind: "write", value, words: write }, change: this.change(patch) }
      : { edit: { kind: "write", value, words: `${write}, ${likeOthers}` } };
  }

  private asMissing(text: string): Remedy {
    const { nullable, missingValues: declared } = this.column.spec;
    const markers = [...this.samples, text].filter((each) => isMissingMarker(each) && this.column.judge(each) !== 0);
    const missingValues = [...new Set([...declared, ...markers])];
    const [marker] = nullable ? declared : [];
    return {
      when: `if ${quoted(text)} means "no value"`,
      edit:
        marker === undefined
          ? { kind: "by-hand", words: "fill the value in" }
          : { kind: "write", value: marker, ...(marker === "" && { words: "leave the cell empty" }) },
      change: this.mayBeMissing ? { kind: "missing-values", column: this.name, missingValues, nullable } : undefined,
    };
  }

  /** The likely cause of a cell's failure. `typed` says that it passed its type and broke a constraint. */
  hint(text: string, typed: boolean): Hint | undefined {
    if (text.length > MAX_HINTED_LENGTH || this.column.mayRunAway) return undefined;
    if (SPREADSHEET_ERROR.test(text)) {
      return because(
        "this is a spreadsheet's error value",
        byHand("mend the formula or widen the column, and export again"),
      );
    }
    const own = (): Hint | undefined => (typed ? undefined : this.column.type.hint?.(text, this));
    if (isMissingMarker(text)) {
      const asNumber = /^nan$/i.test(text) ? own() : undefined;
      return { cause: asNumber?.cause, remedies: [...(asNumber?.remedies ?? []), this.asMissing(text)] };
    }
    const cleaned = nfc(text)
      .replace(/\p{Cf}/gu, "")
      .trim();
    if (cleaned !== nfc(text) && this.column.judge(cleaned) === 0) {
      return because("it has spaces or invisible characters in it", rewrite(cleaned));
    }
    return own();
  }
}
