// The one model that every schema language is translated into. It is plain data, so worker threads can be sent it.
import type { Code, Level, Severity } from "../findings/codes.js";
import type { CellSpec } from "../types/contract.js";
import type { Dialect } from "./dialect.js";
import type { RowSchema } from "./row-schema.js";
import type { Style } from "./style.js";

export interface ColumnSpec extends CellSpec {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly optional?: boolean;
  readonly unique?: boolean;
  readonly message?: string;
  readonly severity?: Severity;
  /** A count of cells, or a share of rows such as "1.5%". */
  readonly tolerate?: number | string;
  /** It stands for every header that this matches whole, and not for one of its own name. */
  readonly headerPattern?: string;
  /** It is one file's column for the pattern column of this name. */
  readonly matchedBy?: string;
}

/** The index of one of the schema's columns, or the name of a computed value. */
export type Member = number | string;

/** Another file that a foreign key refers to. */
export interface ReferencedTable {
  /** Several paths are the parts of one table. */
  readonly paths: readonly string[];
  /** The glob that it was found by. */
  readonly glob?: string;
  /** Its path is a glob that found nothing. */
  readonly isUnmatched?: boolean;
  /** How it is read, where that is known. */
  readonly dialect?: Dialect;
  readonly columns?: readonly ColumnSpec[];
  /** Its `columns` are in their order, and say how its keys are spelt. */
  readonly keepsSpelling?: boolean;
  /** Those that the key's `where` reads. */
  readonly whereColumns?: readonly ColumnSpec[];
  /** The paths of the schemas that say all that. */
  readonly schemas?: readonly string[];
  /** It is checked in the same run, and gets its own findings. */
  readonly isChecked?: boolean;
}

export interface KeyOptions {
  readonly when?: string | undefined;
  readonly message?: string | undefined;
  readonly severity?: Severity | undefined;
}

interface SharedOptions extends KeyOptions {
  readonly isMissingEqual?: boolean | undefined;
  readonly isAcrossFiles?: boolean | undefined;
}

export interface UniqueKey extends SharedOptions {
  /** "all" is the columns of the file, whether the schema has them or not. */
  readonly columns: readonly Member[] | "all";
  readonly except?: readonly string[];
  /** A repeat is no fault: a rule on the whole table asks whether there is one. */
  readonly isOnlyAsked?: boolean;
  /** For one side of a foreign key: how each member is read, in place of its own column's way. */
  readonly readAs?: readonly CellSpec[] | undefined;
}

export interface Consistency extends SharedOptions {
  readonly by: readonly Member[];
  readonly columns: readonly Member[];
}

export interface ForeignKey extends KeyOptions {
  readonly columns: readonly Member[];
  readonly referencedNames: readonly string[];
  /** Absent when the key refers to its own file. */
  readonly tables?: readonly ReferencedTable[] | undefined;
  /** Another file's columns are known only later, so a fault in this needs its place. */
  readonly where?: { readonly text: string; readonly place: string } | undefined;
  readonly each?: boolean | undefined;
  readonly isDisjoint?: boolean | undefined;
  /** It refers to the other file's column in this place, from 0, and its one name is only what findings call that. */
  readonly referencedField?: number | undefined;
}

export interface RuleSpec extends KeyOptions {
  readonly check: string;
  readonly by?: readonly Member[];
  readonly name?: string;
}

export interface SortStep {
  readonly member: Member;
  readonly isDescending: boolean;
}

/** Part of a schema that looks like a check but is not enforced. */
export interface Ignored {
  readonly message: string;
  readonly hint: string;
}

export interface Model {
  readonly columns: readonly ColumnSpec[];
  /** Each is named by its `headerPattern`. A file is checked with their matches added to the end of `columns`. */
  readonly patternColumns?: readonly ColumnSpec[];
  /** The paths of all the schemas that it extends or refers to. */
  readonly bases?: readonly string[];
  readonly primaryKey?: readonly number[] | undefined;
  /** The primary key is among them. */
  readonly uniqueKeys: readonly UniqueKey[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly consistent?: readonly Consistency[];
  readonly computed?: readonly (readonly [name: string, source: string])[] | undefined;
  readonly sortedBy?: readonly SortStep[];
  readonly rules: readonly RuleSpec[];
  readonly rowSchema?: RowSchema | undefined;
  readonly rows: { readonly min?: number; readonly max?: number };
  readonly dialect: Dialect;
  readonly style?: Style | undefined;
  /** Levels that the schema sets itself. `--strict` leaves these alone. */
  readonly levels: Readonly<Partial<Record<Code, Level>>>;
  readonly ignored: readonly Ignored[];
  /** The file must have at least one of the columns, though each is optional. */
  readonly needsAnyColumn?: boolean;
  /** A row of empty cells is not merely blank: the schema refuses it. */
  readonly refusesEmptyRows?: boolean;
  /** It says nothing of columns, so a file may have any, and none is extra. */
  readonly structureOnly?: boolean;
}

export const EMPTY_MODEL: Model = {
  columns: [],
  uniqueKeys: [],
  foreignKeys: [],
  rules: [],
  rows: {},
  dialect: {},
  levels: {},
  ignored: [],
};

export const STRUCTURE_ONLY: Model = { ...EMPTY_MODEL, structureOnly: true };

export const DEFAULT_MISSING: readonly string[] = [""];

export const isAcrossFiles = ({ uniqueKeys, consistent = [] }: Model): boolean =>
  [...uniqueKeys, ...consistent].some((key) => key.isAcrossFiles);

/** The columns with a primary key's members made mandatory. */
export function requireMembers(
  columns: readonly ColumnSpec[],
  primaryKey: readonly number[] | undefined,
): ColumnSpec[] {
  return columns.map((column, index) =>
    primaryKey?.includes(index) ? { ...column, nullable: false, optional: false } : column,
  );
}
