// Table Dialect, CSV Dialect before it, and the `csv` block that Frictionless nests in them.
import * as z from "zod/mini";
import { count, flag, text } from "../../documents/shapes.js";
import { descend, memberOf, membersOf, type Node } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { didYouMean, quoted } from "../../platform/text.js";
import type { Dialect } from "../../schema/dialect.js";
import { normaliseDialect } from "../../schema/dialect.js";
import type { Model } from "../../schema/model.js";
import { dialectShape } from "../native/dialect.js";
import { type DescriptorReader, withoutNulls } from "./reader.js";

const rowNumbers = (): z.ZodMiniOptional<z.ZodMiniArray<z.ZodMiniNumberFormat>> =>
  z.optional(z.array(count(), "a list of row numbers"));

/** csvcheck's own dialect keys work here too, since hints propose some that the standard lacks. */
const tableDialectShape = once(() =>
  z.extend(dialectShape(), {
    headerRows: rowNumbers(),
    headerJoin: z.optional(text()),
    commentRows: rowNumbers(),
    commentChar: z.optional(text()),
    lineTerminator: z.optional(text()),
    quoteChar: z.optional(text()),
    doubleQuote: z.optional(flag()),
    escapeChar: z.optional(text()),
    nullSequence: z.optional(text()),
    skipInitialSpace: z.optional(flag()),
    caseSensitiveHeader: z.optional(flag()),
    headerCase: z.optional(flag()),
  }),
);

/** Properties that say nothing about how a delimited file is read. */
const IRRELEVANT =
  /^(?:\$schema|csv|csvddfVersion|title|description|name|property|itemType|itemKeys|sheetNumber|sheetName|table|excel|json|skipBlankRows)$/;
const SYNONYMS: Partial<Record<keyof Dialect, string>> = {
  quote: "quoteChar",
  escape: "escapeChar",
  comment: "commentChar",
};

export interface TableDialect {
  readonly dialect: Dialect;
  readonly levels: Model["levels"];
  readonly nullSequence?: string | undefined;
}

function rowLayout(
  reader: DescriptorReader,
  node: Node,
  header: boolean,
  headerRows: readonly number[],
  commentRows: readonly number[],
): Dialect {
  const rows = header ? headerRows.toSorted((left, right) => left - right) : [];
  let first = rows[0] ?? 1;
  if (rows.some((row, index) => row !== first + index)) {
    reader.document.fault(
      descend(node, ["headerRows"]),
      "csvcheck reads a header only from rows that follow each other",
    );
  }
  while (rows.length < 2 && commentRows.includes(first)) first++;
  let next = first + rows.length;
  while (commentRows.includes(next)) next++;
  if (commentRows.some((row) => row > next)) {
    reader.ignore(
      descend(node, ["commentRows"]),
      '"commentRows" among the data',
      'only rows above or right below the header are skipped; use "commentChar" or "skipFooterRows"',
    );
  }
  const after = next - first - rows.length;
  return {
    ...(first > 1 && { skipLines: first - 1 }),
    ...(rows.length > 1 && { headerRows: rows.length }),
    ...(after > 0 && { skipRowsAfterHeader: after }),
  };
}

export function readTableDialect(reader: DescriptorReader, written: Node | undefined): TableDialect {
  const merged =
    written?.value instanceof Map
      ? { ...written, value: new Map([...written.value, ...membersOf(memberOf(written, "csv"))]) }
      : written;
  const node = withoutNulls(merged);
  if (!node) return { dialect: {}, levels: {} };
  const {
    headerRows = [1],
    commentRows = [],
    commentChar,
    lineTerminator,
    quoteChar,
    doubleQuote,
    escapeChar,
    nullSequence,
    skipInitialSpace,
    caseSensitiveHeader,
    headerCase,
    ...native
  } = reader.document.members(node, tableDialectShape(), "the dialect", (key, member) => {
    if (IRRELEVANT.test(key)) return;
    reader.ignore(
      member,
      `the dialect property ${quoted(key)}`,
      `csvcheck does not know it${didYouMean(key, Object.keys(tableDialectShape().shape))}`,
    );
  });
  // Old descriptors often spell the escapes out, as in "\\r\\n".
  if (lineTerminator !== undefined && !/^(?:\r|\n|\\r|\\n)+$/.test(lineTerminator)) {
    reader.document.fault(descend(node, ["lineTerminator"]), "csvcheck reads only LF, CRLF and CR as a lineTerminator");
  }
  if (doubleQuote === false && !escapeChar) {
    reader.ignore(
      descend(node, ["doubleQuote"]),
      '"doubleQuote": false',
      'two quotes in a quoted cell are read as one; if quotes are escaped, set "escapeChar"',
    );
  }
  const header = native.header !== false && headerRows.length > 0;
  const dialect = normaliseDialect(
    {
      ...rowLayout(reader, node, header, headerRows, commentRows),
      quote: quoteChar,
      escape: escapeChar,
      comment: commentChar || undefined,
      trim: skipInitialSpace,
      ...native,
      header,
    },
    (key, message) => reader.document.fault(memberOf(node, key) ?? descend(node, [SYNONYMS[key] ?? key]), message),
  );
  const anyCase = caseSensitiveHeader === false || headerCase === false;
  return {
    dialect,
    nullSequence,
    levels: { ...(skipInitialSpace && { "padded-value": "off" }), ...(anyCase && { "header-spelling": "off" }) },
  };
}
