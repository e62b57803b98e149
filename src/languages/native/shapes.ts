// The native schema language in zod. It checks what users write, and generates the JSON Schema for their editors.
// Each error text completes "NAME must be …". Nested objects are read one level at a time, so here they are open.

import * as z from "zod/mini";
import { count, flag, items, option, record, text, texts } from "../../documents/shapes.js";
import { once } from "../../platform/once.js";
import type { ConstraintOption } from "../../types/constraints/constraint.js";
import { CONSTRAINT_OPTIONS } from "../../types/constraints/constraints.js";
import { columnNames } from "../keys.js";

/** Any JSON number: zod's own refuses those too large for a double, whose digits are read from the text. */
const exactNumber = (): z.ZodMiniType<unknown> =>
  z.custom((value) => typeof value === "number").register(z.globalRegistry, { type: "number" });
const bound = (): z.ZodMiniType<unknown> =>
  z.union([z.string(), exactNumber()], "a number, or a string such as a date");
const severity = (): z.ZodMiniEnum<{ error: "error"; warning: "warning" }> =>
  z.enum(["error", "warning"], '"error" or "warning"');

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
    format: option(text(), "A strptime pattern for dates and times; email, uri, uuid or binary for strings."),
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

export const dialectShape = once(() =>
  z.strictObject({
    delimiter: option(text(), 'One or more characters, or "tab". Detected by default.'),
    quote: option(text(), 'The quote character, or "" for none.'),
    escape: option(text(), "A character that escapes a quote, a delimiter, a line end or itself."),
    comment: option(text(), "Lines that start with this are skipped."),
    encoding: option(text(), "Such as windows-1252. UTF-8 and UTF-16 are detected."),
    header: option(flag(), "If false, columns go by position."),
    skipLines: option(count(), "Lines to skip above the header."),
    skipRowsAfterHeader: option(count(), "Rows to skip below the header, such as units."),
    skipFooterRows: option(count().check(z.lte(1000, "1000 or less")), "Rows to skip at the end, such as totals."),
    trim: option(flag(), "If false, spaces around a string are part of it."),
  }),
);

export const ruleShape = once(() =>
  z.strictObject({
    check: text(),
    when: option(text(), "The rule applies only to rows where this is true."),
    name: option(text(), "What findings call the rule."),
    message: option(text(), "Your own words for a row that breaks it."),
    severity: option(severity(), "The severity of the rule's findings."),
  }),
);

export const referenceShape = once(() =>
  z.strictObject({
    file: option(text(), "Relative to the schema. Without it, the file itself."),
    columns: columnNames(),
    dialect: option(z.unknown(), "How that file is written. It outranks the dialect of the file's own schema."),
  }),
);
export const foreignKeyShape = once(() => z.strictObject({ columns: columnNames(), references: z.unknown() }));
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
    columns: z.unknown(),
    primaryKey: option(columnNames(), "Columns that are required, and unique together."),
    uniqueKeys: option(items(), "Lists of columns that are unique together."),
    foreignKeys: option(items(), "Columns whose values must appear elsewhere."),
    rules: option(items(), "Checks across the cells of a row."),
    rows: option(z.unknown(), "Bounds on the number of data rows."),
    missingValues: option(texts(), 'Texts that mean no value. [""] by default.'),
    dialect: option(z.unknown(), "How the file is written."),
    severity: option(record(), "The level of each finding code."),
  }),
);
