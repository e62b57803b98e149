// The native schema language in zod. It checks what users write, and generates the JSON Schema for their editors.
// Each error text completes "NAME must be …". Nested objects are read one level at a time, so here they are open.

import * as z from "zod/mini";
import { count, flag, items, option, record, severity, text, texts } from "../../documents/shapes.js";
import { once } from "../../platform/once.js";
import type { ConstraintOption } from "../../types/constraints/constraint.js";
import { CONSTRAINT_OPTIONS } from "../../types/constraints/constraints.js";
import { columnNames } from "../keys.js";

/** Any JSON number: zod's own refuses those too large for a double, whose digits are read from the text. */
const exactNumber = (): z.ZodMiniType<unknown> =>
  z.custom((value) => typeof value === "number").register(z.globalRegistry, { type: "number" });
const bound = (): z.ZodMiniType<unknown> =>
  z.union([z.string(), exactNumber()], "a number, or a string such as a date");

const OPTION_SHAPES: Readonly<Record<ConstraintOption["takes"], () => z.ZodMiniType>> = {
  value: bound,
  values: () => items().check(z.minLength(1, "a list of one or more values")),
  count,
  flag,
  pattern: text,
};

const constraintShapes = (): object =>
  Object.fromEntries(
    CONSTRAINT_OPTIONS.map(([name, { takes, description }]) => [name, option(OPTION_SHAPES[takes](), description)]),
  );

export const levelShape = once(() => z.enum(["error", "warning", "off"], '"error", "warning" or "off"'));

const oneOrMore = (what: string): z.ZodMiniType<string | string[]> =>
  z.union([z.string(), texts().check(z.minLength(1, `a list of one or more ${what}s`))], `a ${what} or a list of them`);

export const forbidShape = once(() =>
  z.strictObject({
    pattern: text(),
    message: option(text(), "Your own words for a cell that has it."),
    severity: option(severity(), "The severity of its findings."),
  }),
);

export const columnShape = once(() =>
  z.strictObject({
    type: text(),
    title: option(text(), "Documentation only."),
    description: option(text(), "Documentation only."),
    nullable: option(flag(), "Cells may be missing. A ? after the type's name says the same."),
    optional: option(flag(), "The column may be absent from the file."),
    aliases: option(texts(), "Other names that the header may use."),
    missingValues: option(texts(), "Texts that mean no value. Replaces the schema's list."),
    ...constraintShapes(),
    forbid: option(z.unknown(), "Patterns that may occur nowhere in the cell."),
    ignoreCase: option(flag(), "enum, keys, sortedBy and rules compare this text in lower case."),
    unique: option(flag(), "No value may repeat. Missing cells are exempt."),
    message: option(text(), "Your own words, added to the column's findings."),
    severity: option(severity(), "The severity of the column's findings."),
    tolerate: option(
      z.union(
        [count(), z.string().check(z.regex(/^(?:100(?:\.0+)?|\d\d?(?:\.\d+)?)%$/, 'a count, or a share such as "1%"'))],
        'a count, or a share such as "1%"',
      ),
      "Up to this many failing cells are warnings; beyond it all are errors.",
    ),
    format: option(
      oneOrMore("string"),
      "One or more strptime patterns for dates and times; %H:%M:%S or %H:%M for durations; email, uri, uuid, binary, hostname, ipv4 or ipv6 for strings.",
    ),
    radix: option(z.literal([2, 8, 16], "2, 8 or 16"), "The base that integers are written in."),
    numeric: option(flag(), "If false, a string column of nothing but numbers fails."),
    decimalChar: option(text(), "The decimal mark. A point by default."),
    groupChar: option(text(), "The mark between groups of digits."),
    bareNumber: option(flag(), "If false, text such as a currency may stand around the number."),
    nonFinite: option(flag(), "Allow NaN and infinities."),
    trueValues: option(texts(), "The texts that mean true."),
    falseValues: option(texts(), "The texts that mean false."),
    delimiter: option(text(), "What separates a list's items. A comma by default."),
    items: option(z.unknown(), "The column that each item must pass."),
    jsonSchema: option(record(), "A JSON Schema that each object or array must pass."),
  }),
);

export const defaultsShape = once(() => z.omit(columnShape(), { type: true, aliases: true }));

export const rowsShape = once(() =>
  z.strictObject({
    min: option(count(), "The fewest data rows."),
    max: option(count(), "The most data rows."),
  }),
);

export const fullFormShape = once(() =>
  z.strictObject({
    $schema: option(z.unknown(), "For editors; csvcheck ignores it."),
    title: option(text(), "Documentation only."),
    description: option(text(), "Documentation only."),
    extends: option(oneOrMore("path"), "Schemas that this one builds on, relative to it."),
    types: option(record(), "Your own type names."),
    defaults: option(record(), "Options for every column whose type takes them."),
    columns: z.unknown(),
    patternColumns: option(record(), "A column for each other header that a pattern matches whole."),
    primaryKey: option(columnNames(), "Columns that are required, and unique together."),
    uniqueKeys: option(items(), "Columns that are unique together."),
    foreignKeys: option(items(), "Columns whose values must appear elsewhere."),
    consistent: option(items(), "Rows that share some columns must agree on others."),
    sortedBy: option(items(), "The columns that the rows are in order of."),
    computed: option(record(), "Names for expressions, for keys, sortedBy and rules."),
    rules: option(items(), "Checks across the cells of a row, or over groups of rows."),
    rows: option(z.unknown(), "Bounds on the number of data rows."),
    missingValues: option(texts(), 'Texts that mean no value. [""] by default.'),
    dialect: option(z.unknown(), "How the file is written."),
    style: option(z.unknown(), "How the file must be saved."),
    severity: option(record(), "The level of each finding code."),
  }),
);
