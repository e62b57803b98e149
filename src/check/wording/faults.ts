// Words the faults that were kept. Nothing here runs for one that is only counted.

import { ColumnHints } from "../../explain/column-hints.js";
import { wordHint } from "../../explain/hints.js";
import type { Wording } from "../../findings/notice.js";
import { because, byHand, either, type Hint } from "../../findings/remedy.js";
import { listed, quoted, shorten, visible } from "../../platform/text.js";
import { CELL_CODES, type Column } from "../../types/column.js";
import type { Entry, Ledger } from "../ledger.js";
import type { Subject } from "../subject.js";
import { causeId, type Fault, NONE } from "../tally.js";
import { schemaAdvice } from "./advice.js";
import { encodingWording } from "./encoding.js";
import { brokenQuoteWording } from "./quotes.js";
import { rowKindHint, rowLengthWording } from "./rows.js";

/** How many of a column's failing cells serve as evidence for its hints. */
const EVIDENCE_FAULTS = 100;
/** A hint means trying many options on a value, so only so many different values of a cause, and of a file, get one. */
const HINTED_VALUES = 200;
const HINTED_VALUES_IN_FILE = 5000;

export class FaultWorder {
  private readonly rows: number | undefined;
  private readonly advisors = new Map<number, ColumnHints>();
  private readonly hints = new Map<Entry, Map<string, string | undefined>>();
  private hinted = 0;
  private hasBrokenRows: boolean | undefined;
  private latestRow: { readonly line: number; readonly hint: string | undefined } | undefined;
  private sample: string[][] | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly ledger: Ledger,
  ) {
    this.rows = ledger.sawEveryRow ? ledger.rows : undefined;
  }

  word(entry: Entry, fault: Fault): Wording {
    const { subject } = this;
    const { code, field } = entry;
    const name = visible(subject.nameOf(entry) ?? `field ${field + 1}`) || '""';
    const value = subject.valueAt(fault.record, field);
    switch (code) {
      case "row-length":
        return rowLengthWording(subject, fault, entry.count + entry.baselined, this.rows);
      case "bad-quote":
      case "unclosed-quote":
        return brokenQuoteWording(subject, code, fault, subject.table.obstacle !== undefined);
      case "blank-row":
        return {
          headline: "blank rows were skipped",
          message: "this row is blank, and was skipped",
          label: "blank",
          hint:
            entry.count > 1 && entry.count >= this.ledger.rows
              ? 'every other line is blank, as when Python writes CSV on Windows without newline=""'
              : undefined,
        };
      case "encoding": {
        const evidence = entry.faults
          .slice(0, EVIDENCE_FAULTS)
          .map(({ record }) => subject.reader.bytes(record, field).slice(0, 1000));
        return encodingWording(subject, subject.reader.bytes(fault.record, field), evidence.join("\n"));
      }
      case "padded-value":
        return this.padding(name, subject.reader.value(fault.record, field, true));
      case "stray-quote": {
        const { quote } = subject.table.syntax;
        const hint = `it was read as text; the standard way to write it is ${visible(shorten(quote + value.replaceAll(quote, quote + quote) + quote, 80))}`;
        return {
          headline: `${name} has quotes in unquoted cells`,
          message: `${quoted(value)} has a quote in it, but is not quoted`,
          label: "not quoted",
          hint,
        };
      }
      case "unique":
      case "foreign-key":
        return this.key(entry, fault);
      default:
        return entry.check === NONE ? this.cell(entry, fault, name, value) : this.rule(entry, fault);
    }
  }

  /** The findings of a row are worded one after another, and share what is said of the row. */
  private rowHint(fault: Fault): string | undefined {
    if (this.latestRow?.line !== fault.line) {
      this.latestRow = { line: fault.line, hint: rowKindHint(this.subject, fault, this.rows) };
    }
    return this.latestRow.hint;
  }

  private padding(name: string, value: string): Wording {
    const { model } = this.subject;
    const allow =
      model.form === "table-schema"
        ? schemaAdvice(model, "dialect", { skipInitialSpace: true })
        : schemaAdvice(model, "severity", { "padded-value": "off" });
    return {
      headline: `${name} has spaces around its values`,
      message: `${quoted(value)} has spaces around it, which were ignored`,
      label: "padded",
      hint: `remove them, or ${allow}`,
    };
  }

  private advisor(field: number, column: Column): ColumnHints {
    let advisor = this.advisors.get(field);
    if (!advisor) {
      const { subject, ledger } = this;
      this.sample ??= subject.table
        .sample()
        .filter((row) => row.length >= subject.plan.shape.minCells && row.length <= subject.plan.shape.maxCells);
      const failing = CELL_CODES.flatMap(
        (code) => ledger.entries.get(causeId(code, field, NONE))?.faults.slice(0, EVIDENCE_FAULTS) ?? [],
      );
      const samples = [
        ...this.sample.map((row) => row[field] ?? ""),
        ...failing.map(({ record }) => subject.valueAt(record, field)),
      ];
      // A run that stopped early has seen a part of the column that depends on the block size.
      advisor = new ColumnHints(
        subject.nameAt(field) ?? "",
        column,
        subject.schema.spell,
        samples,
        ledger.stoppedAt === undefined ? (ledger.facts.get(field)?.clues ?? 0) : 0,
      );
      this.advisors.set(field, advisor);
    }
    return advisor;
  }

  private cellHint({ code, field }: Entry, column: Column, value: string): Hint | undefined {
    const { model } = this.subject;
    const advisor = this.advisor(field, column);
    if (code !== "required") return advisor.hint(value, code !== "type");
    if (!column.isMissing(value)) return undefined;
    const index = this.subject.columnAt(field);
    if (model.primaryKey?.includes(index)) return because("it is part of the primary key, so it cannot be missing");
    return either(byHand("fill it in"), {
      when: "if it may be missing",
      change: { kind: "nullable", column: this.subject.nameAt(field) ?? "", type: column.spec.type },
    });
  }

  private cell(entry: Entry, fault: Fault, name: string, value: string): Wording {
    const column = this.subject.schema.columns[this.subject.columnAt(entry.field)] as Column;
    if (entry.code === "limit") {
      const reason = column.limitReason(value);
      const hint = column.mayRunAway
        ? "a pattern without look-around or back-references runs in linear time, and has no limit"
        : undefined;
      return {
        headline: `${name} has cells that could not be checked`,
        message: `${quoted(value)} ${reason}`,
        label: reason,
        hint,
      };
    }
    const { requirement, problem, hint } = column.explain(entry.code, value);
    const hints = this.hints.get(entry) ?? new Map<string, string | undefined>();
    if (!hints.has(value) && hints.size < HINTED_VALUES && this.hinted++ < HINTED_VALUES_IN_FILE) {
      const found = hint?.() ?? this.cellHint(entry, column, value);
      this.hints.set(entry, hints.set(value, found && wordHint(found, this.subject.schema.spell)));
    }
    return {
      headline: `${name} must ${requirement}`,
      message:
        value === "" && entry.code === "required"
          ? `${name} is empty, but needs a value`
          : `${quoted(value)} ${problem}`,
      label:
        entry.code === "enum" ? "not allowed" : entry.code === "pattern" ? "no match" : problem.replace(/^is /, ""),
      hint: this.rowHint(fault) ?? hints.get(value),
    };
  }

  private key(entry: Entry, { record, firstLine = 0 }: Fault): Wording {
    const { subject } = this;
    const columns = subject.columnsOf(entry);
    const tuple = (parts: readonly string[]): string => (parts.length > 1 ? `(${parts.join(", ")})` : parts.join(""));
    const names = tuple(columns.map((column) => visible(subject.model.columns[column]?.name ?? "")));
    const values = tuple(subject.valuesOf(record, columns).map(quoted));
    const key = subject.model.foreignKeys[subject.plan.keyChecks[entry.check]?.foreignKey ?? NONE];
    if (!key) {
      const seen = `first seen on line ${firstLine}`;
      return { headline: `${names} must be unique`, message: `${values} is repeated; ${seen}`, label: seen };
    }
    const target = `${tuple(key.referencedNames.map(visible))} of ${key.table ? visible(key.table.paths.join(" + ")) : "this file"}`;
    return {
      headline: `${names} must appear in ${target}`,
      message: `${values} is not in ${target}`,
      label: "not found",
      hint: `correct the key, or add the row that it refers to${this.unreadReferences(entry, key.table !== undefined)}`,
    };
  }

  private unreadReferences({ check }: Entry, isOtherFile: boolean): string {
    const { ledger } = this;
    const ownBroken = (): boolean =>
      [...ledger.entries.values()].some(({ code }) => code === "row-length" || code === "bad-quote");
    if (!isOtherFile) this.hasBrokenRows ??= ownBroken();
    const isBroken = isOtherFile ? ledger.checksWithBrokenReferences.has(check) : this.hasBrokenRows;
    return isBroken
      ? "; that row may also be among those there with the wrong length or a bad quote, which were not read"
      : "";
  }

  private rule(entry: Entry, fault: Fault): Wording {
    const { subject } = this;
    const { check = "", when, name, message } = subject.model.rules[entry.check] ?? {};
    const columns = subject.columnsOf(entry);
    const values = subject.valuesOf(fault.record, columns);
    const facts = listed(
      columns.map(
        (column, at) =>
          `${visible(subject.model.columns[column]?.name ?? "")} is ${values[at] ? quoted(values[at]) : "empty"}`,
      ),
    );
    const text = visible(shorten(`${check}${when === undefined ? "" : ` when ${when}`}`, 300));
    const title = name === undefined ? `the rule ${text}` : `the rule ${quoted(name)} (${text})`;
    if (entry.code === "limit") {
      return { message: `${title} needs arithmetic on over 10,000 digits, so it was not checked`, label: "too large" };
    }
    return {
      headline:
        message === undefined
          ? `rows must keep ${title}`
          : `${visible(message)}${name === undefined ? "" : ` (${visible(name)})`}`,
      message:
        message === undefined
          ? `this row breaks ${title}: ${facts}`
          : `${visible(message)}${name === undefined ? "" : ` (${visible(name)})`}: ${facts}`,
      label: facts,
      hint: this.rowHint(fault) ?? (message === undefined ? undefined : `the rule is ${text}`),
    };
  }
}
