import type { Code } from "../findings/codes.js";
import { CannotCheck } from "../platform/errors.js";
import { nfc, quoted } from "../platform/text.js";
import { readBounds } from "./bounds.js";
import type { Constraint } from "./constraints/constraint.js";
import { CONSTRAINTS } from "./constraints/constraints.js";
import {
  BeyondLimit,
  type Bound,
  type Bounds,
  type CellSpec,
  type CellType,
  type Complain,
  type Doubt,
  type Explanation,
} from "./contract.js";
import { Forbidden } from "./forbidden.js";
import { ignoringCase } from "./ignore-case.js";
import { absenceScreens } from "./pattern.js";
import { NO_LIMIT, type Screen } from "./screen.js";
import { TYPES, type TypeTable, unknownType } from "./types.js";

/** The findings that one cell can get. `judge` gives a bit for each, in this order, and 0 for a valid cell. */
export const CELL_CODES: readonly Code[] = [
  ...new Set<Code>(["type", "limit", "required", ...CONSTRAINTS.map(({ code }) => code)]),
];

const bitOf = (code: Code): number => 1 << CELL_CODES.indexOf(code);
export const codeOf = (bit: number): Code => CELL_CODES[31 - Math.clz32(bit)] as Code;

/** The cell has one or more of the column's `forbidden` patterns. Each is a `pattern` finding of its own. */
export const FORBIDDEN = 1 << CELL_CODES.length;

/** The bits that `judge` gives for any of these codes. */
export const bitsOf = (codes: readonly Code[]): number =>
  codes.reduce(
    (bits, code) => (CELL_CODES.includes(code) ? bits | bitOf(code) : bits),
    codes.includes("pattern") ? FORBIDDEN : 0,
  );

export const WRONG_TYPE = bitOf("type");
export const BEYOND_LIMIT = bitOf("limit");
export const REQUIRED = bitOf("required");
export const OUT_OF_RANGE = bitOf("range");
/** The cell has no value for keys and rules to use. */
export const UNREADABLE = WRONG_TYPE | BEYOND_LIMIT;

const refuse: Complain = (_, message) => {
  throw new CannotCheck(message);
};

/** A type with its constraints: the judge of one column's cells. */
export class Column {
  readonly type: CellType;
  readonly isText: boolean;
  /** Its own patterns, and then those of its items. */
  readonly forbidden: readonly Forbidden[];
  private readonly ownForbidden: readonly Forbidden[];
  private readonly items: Column | undefined;
  private readonly bounds: Bounds<unknown>;
  private readonly constraints: readonly (Constraint & { readonly code: Code; readonly bit: number })[];
  private readonly missing: ReadonlySet<string>;
  private readonly longestMissing: number;
  private cachedScreens: { readonly value: Screen[] | undefined } | undefined;

  constructor(
    readonly spec: CellSpec,
    readonly table: TypeTable = TYPES,
    complain: Complain = refuse,
  ) {
    const entry = table.get(spec.type);
    if (!entry) throw new CannotCheck(unknownType(table, spec.type));
    this.isText = entry.isText === true;
    this.items = spec.items && new Column(spec.items, table, (path, message) => complain(["items", ...path], message));
    const type = entry.create(spec, complain, this.items?.type);
    this.type = spec.ignoreCase && this.isText ? ignoringCase(type) : type;
    this.ownForbidden = spec.forbid?.map((each) => new Forbidden(each)) ?? [];
    const inItems = this.items?.forbidden.map((each) => each.inItems((text) => this.filledItems(text)));
    this.forbidden = [...this.ownForbidden, ...(inItems ?? [])];
    this.bounds = readBounds(spec, this.type, complain);
    this.constraints = CONSTRAINTS.flatMap(({ code, create }) => {
      const constraint = create(spec, this.type, complain, this.bounds);
      return constraint ? [{ ...constraint, code, bit: bitOf(code) }] : [];
    });
    this.missing = new Set(spec.missingValues.map(nfc));
    // Composing can shorten a text to a quarter at most.
    this.longestMissing = spec.missingValues.reduce((longest, text) => Math.max(longest, text.length * 4), 0);
  }

  isMissing(text: string): boolean {
    return text.length <= this.longestMissing && this.missing.has(nfc(text));
  }

  private filledItems(text: string): string[] {
    return this.type.split?.(text).filter((item) => !this.items?.isMissing(item)) ?? [];
  }

  get doubts(): Doubt[] {
    const inItems = this.items?.doubts.map((doubt) => ({ ...doubt, path: ["items", ...doubt.path] }));
    return [...(this.type.doubts ?? []), ...(inItems ?? [])];
  }

  /** Its values are digits with a sign, a point and an exponent, and nothing else. */
  get isPlainNumber(): boolean {
    const { radix, bareNumber, nonFinite, groupChar, decimalChar = ".", ignoresSpaces } = this.spec;
    const hasOtherText = radix !== undefined || bareNumber === false || nonFinite || groupChar || ignoresSpaces;
    return this.type.kind === "number" && !hasOtherText && /^[.,]$/.test(decimalChar);
  }

  /** Whether judging a cell needs a time limit. */
  get mayRunAway(): boolean {
    return (
      this.type.mayRunAway === true ||
      this.items?.mayRunAway === true ||
      this.ownForbidden.some(({ pattern }) => pattern.backtracks) ||
      this.constraints.some((each) => each.mayRunAway?.())
    );
  }

  judge(text: string): number {
    if (this.isMissing(text)) return this.spec.nullable ? 0 : REQUIRED;
    try {
      const value = this.type.parse(text);
      if (value === undefined) return WRONG_TYPE;
      let faults = 0;
      if (this.items) for (const item of this.type.split?.(text) ?? []) faults |= this.items.judge(item);
      if (faults & UNREADABLE) return faults & BEYOND_LIMIT || WRONG_TYPE;
      for (const constraint of this.constraints) if (!constraint.holds(value, text)) faults |= constraint.bit;
      // All are tried, so that asking later which ones it has takes no longer than this did.
      for (const forbidden of this.ownForbidden) if (forbidden.isIn(text)) faults |= FORBIDDEN;
      return faults;
    } catch (error) {
      if (error instanceof BeyondLimit) return BEYOND_LIMIT;
      throw error;
    }
  }

  /** The value of a cell that is neither missing nor unreadable. */
  valueOf(text: string): unknown {
    return this.type.parse(text);
  }

  /** Null for a missing value, and undefined for text that is no value of the type. */
  keyOf(text: string): string | null | undefined {
    if (this.isMissing(text)) return null;
    const value = this.type.parse(text);
    return value === undefined ? undefined : this.type.key(value);
  }

  /** Screens that together vouch only for valid cells, or undefined when every cell must be judged. */
  screens(): Screen[] | undefined {
    this.cachedScreens ??= { value: this.buildScreens() };
    return this.cachedScreens.value;
  }

  private buildScreens(): Screen[] | undefined {
    if (this.spec.enum && this.type.screens && !this.mayRunAway) {
      const written = this.spec.enum.map(({ text }) => text);
      const texts = this.spec.ignoreCase
        ? [...new Set(written.flatMap((text) => [text, text.toLowerCase(), text.toUpperCase()]))]
        : written;
      return [{ kind: "set", members: texts.filter((text) => this.judge(text) === 0) }];
    }
    const own = this.type.screens?.(this.bounds);
    const all = [
      own,
      ...this.constraints.map((constraint) => (constraint.isBound ? [] : constraint.screens?.())),
      absenceScreens(
        this.ownForbidden.map(({ pattern }) => pattern),
        own,
      ),
      this.itemScreens(),
    ];
    return all.every((screens) => screens !== undefined) ? all.flat() : undefined;
  }

  private itemScreens(): Screen[] | undefined {
    if (!this.items) return [];
    const [{ listSyntax }, screens, { missingValues, nullable }] = [this.type, this.items.screens(), this.items.spec];
    if (!listSyntax || !screens) return undefined;
    return [{ kind: "list", ...listSyntax, least: 0, most: NO_LIMIT, items: { screens, missingValues, nullable } }];
  }

  /** For each bound, screens that vouch only for cells that are beyond it and have no other fault. */
  outOfRangeScreens(): Screen[][] {
    const { lower, upper, multipleOf } = this.bounds;
    if (this.forbidden.length > 0 || !this.constraints.every(({ isBound }) => isBound)) return [];
    const mirrored = (bound: Bound<unknown>): Bound<unknown>[] => [{ ...bound, exclusive: !bound.exclusive }];
    const beyond = [
      ...lower.map((bound) => ({ lower: [], upper: mirrored(bound) })),
      ...upper.map((bound) => ({ lower: mirrored(bound), upper: [] })),
    ];
    return beyond
      .map((bounds) => this.type.screens?.({ ...bounds, multipleOf }))
      .filter((screens) => screens !== undefined);
  }

  /** Words one code that a cell was given. Limits are worded by `limitReason`, since judging again may not end. */
  explain(code: Code, text: string): Explanation {
    if (code === "required" && this.isMissing(text)) {
      return { requirement: "have a value", problem: text === "" ? "is empty" : "counts as missing" };
    }
    const value = this.type.parse(text);
    if (value === undefined) {
      return { requirement: `be ${this.type.noun}`, problem: this.type.problem?.(text) ?? `is not ${this.type.noun}` };
    }
    const own = this.constraints.find((constraint) => constraint.code === code && !constraint.holds(value, text));
    if (own) return { requirement: own.requirement, problem: own.problem(value), hint: () => own.hint?.(text) };
    const items = this.type.split?.(text) ?? [];
    const at = items.findIndex((item) => (this.items?.judge(item) ?? 0) & bitOf(code));
    const inner = this.items?.explain(code, items[at] ?? "") ?? { requirement: "be valid", problem: "is not valid" };
    return {
      ...inner,
      requirement: `have items that each ${inner.requirement.replace(/^be /, "are ")}`,
      problem: `has ${quoted(items[at] ?? "")} as item ${at + 1}, which ${inner.problem}`,
    };
  }

  /** Which limit a cell is beyond. */
  limitReason(text: string): string {
    try {
      const { type, constraints } = this.items ?? this;
      for (const part of this.mayRunAway ? [] : (this.type.split?.(text) ?? [text])) {
        const value = type.parse(part);
        for (const { holds } of value === undefined ? [] : constraints) holds(value, part);
      }
    } catch (error) {
      if (error instanceof BeyondLimit) return error.message;
    }
    return "could not be checked within the limits on time and nesting";
  }
}
