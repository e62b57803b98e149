// One assertion of a JSON Schema, on the cells of a row that it needs.

import { MISSING } from "../../kernel/cell-flags.js";
import { finishesWithin } from "../../platform/time-limit.js";
import type { Block } from "../../read/scan/block.js";
import type { Assertion } from "../../schema/row-schema.js";
import { BeyondLimit } from "../../types/contract.js";
import { readJson } from "../../types/json-reading.js";
import type { Judge } from "../../types/json-schema/judge.js";
import type { Thread } from "../check.js";
import type { Diagnosis } from "./diagnose.js";
import { hasFailed, type Member, membersOf, type ObjectRow, otherFields } from "./object-rows.js";
import type { Problem } from "./problems.js";

/** Empty for a row that passes; undefined for one with a cell that has no value. */
export type Answer = readonly Problem[] | undefined;

export interface Tools {
  readonly judge: Judge;
  readonly diagnosis: Diagnosis;
  refuseRounded(text: string, value: number): void;
}

const PASSES: readonly Problem[] = [];
const TIME_LIMIT_MS = 1000;
/** Once this many rows have used up their time the verdict is long settled, and the rest get much less. */
const PATIENT_ROWS = 2;
const SHORT_LIMIT_MS = 20;
const MAX_REMEMBERED = 5000;
const MAX_REMEMBERED_LENGTH = 100;

export class AssertionChecker {
  private readonly values: readonly Member[];
  private readonly presences: readonly Member[];
  private readonly others: ReturnType<typeof otherFields>;
  private readonly keepSpaces: boolean;
  private readonly known = new Map<string, Answer>();
  private timeouts = 0;

  constructor(
    { plan, cellsOf }: Thread,
    readonly assertion: Assertion,
    private readonly tools: Tools,
  ) {
    this.values = membersOf(plan, assertion.values, (column) => cellsOf(column)?.keep());
    this.presences = membersOf(plan, assertion.presences, (column) => cellsOf(column)?.keep());
    this.keepSpaces = plan.keepSpaces;
    this.others = assertion.seesOthers ? otherFields(plan) : [];
  }

  /** The texts of the cells that it needs. Where only being filled counts, any text does. */
  private cellsOf(block: Block, index: number): string[] | undefined {
    const texts: string[] = [];
    for (const member of this.values) {
      if (hasFailed(member, index)) return undefined;
      texts.push(member.cells.flags(index) & MISSING ? "" : member.cells.text(block, index));
    }
    for (const member of this.presences) {
      if (hasFailed(member, index)) return undefined;
      texts.push(member.cells.flags(index) & MISSING ? "" : "x");
    }
    for (const { field } of this.others) texts.push(block.value(block.regularRecord(index), field, this.keepSpaces));
    return texts;
  }

  private rowOf(texts: readonly string[]): ObjectRow {
    const row: ObjectRow = Object.create(null);
    for (const [at, { name, json }] of [...this.values, ...this.presences].entries()) {
      const text = texts[at] as string;
      const value = text === "" ? null : at < this.values.length ? readJson(json, text) : text;
      if (typeof value === "number") this.tools.refuseRounded(text, value);
      if (value !== null || (json.isEmptyNull && !this.assertion.isForFilledCells)) row[name] = value;
    }
    for (const [at, { name }] of this.others.entries()) {
      const text = texts[texts.length - this.others.length + at];
      if (text) row[name] = text;
    }
    return row;
  }

  private beyondLimit(problem: string): Answer {
    const [only, second] = this.values;
    const name = second || this.presences.length > 0 ? undefined : only?.name;
    return [{ code: "limit", name, requirement: "be within the limits of the check", problem }];
  }

  private answer(texts: readonly string[]): Answer {
    const { schema, isCounted } = this.assertion;
    try {
      const row = this.rowOf(texts);
      if (this.tools.judge.passes(row, schema)) return PASSES;
      return isCounted
        ? [{ code: "rule", requirement: "", problem: "" }]
        : this.tools.diagnosis.problemsOf(row, schema);
    } catch (error) {
      if (error instanceof BeyondLimit) return this.beyondLimit(error.message);
      if (error instanceof RangeError) return this.beyondLimit("is nested too deeply");
      throw error;
    }
  }

  /** Setting a limit is costly, so one covers many rows. Only a row that had all of it to itself is blamed. */
  private answerInTime(rows: readonly (readonly string[])[]): Answer[] {
    const answers: Answer[] = [];
    while (answers.length < rows.length) {
      const first = answers.length;
      const finished = finishesWithin(this.timeouts < PATIENT_ROWS ? TIME_LIMIT_MS : SHORT_LIMIT_MS, () => {
        while (answers.length < rows.length) answers.push(this.answer(rows[answers.length] as string[]));
      });
      if (finished || answers.length > first) continue;
      answers.push(this.beyondLimit("could not be checked within the limit on time"));
      this.timeouts++;
    }
    return answers;
  }

  /** One for each regular record. Rows that are alike in its cells, as most are, are judged once. */
  answers(block: Block): Answer[] {
    const { known } = this;
    if (known.size > MAX_REMEMBERED) known.clear();
    const answers: Answer[] = [];
    const unknown = new Map<string, { texts: string[]; indexes: number[] }>();
    for (let index = 0; index < block.regular; index++) {
      const texts = this.cellsOf(block, index);
      let key = "";
      if (texts) for (const text of texts) key += `${text.length}:${text}`;
      const answer = texts && known.get(key);
      answers.push(answer);
      if (texts && !answer && !unknown.get(key)?.indexes.push(index)) unknown.set(key, { texts, indexes: [index] });
    }
    const found = this.answerInTime([...unknown.values()].map(({ texts }) => texts));
    for (const [at, [key, { indexes }]] of [...unknown].entries()) {
      for (const index of indexes) answers[index] = found[at];
      if (key.length <= MAX_REMEMBERED_LENGTH) known.set(key, found[at]);
    }
    return answers;
  }
}
