// Findings about a header's names.

import type { Notice } from "../../findings/notice.js";
import { isUtf8Text } from "../../platform/bytes.js";
import { jsonMembers, listed, nearest, nfc, quoted, visible } from "../../platform/text.js";
import { foldName, headerNamesOf } from "../../read/detect/header-names.js";
import type { Header } from "../../read/table.js";
import type { ColumnSpec } from "../../schema/model.js";
import type { Subject } from "../subject.js";
import { NONE } from "../tally.js";
import { schemaAdvice } from "./advice.js";
import { encodingWording } from "./encoding.js";
import { passesAsData, preambleNotices } from "./preamble.js";

/** Looking for near misses is quadratic, so it stops here. */
const MAX_COMPARISONS = 200_000;

const namesIn = ({ names }: Header): string => `the file has ${listed(names.map(quoted))}`;

/** Returns the function that words the hint for one absent column, given the header that is most like it. */
function absenceHints(subject: Subject, header: Header): (column: ColumnSpec, near: string | undefined) => string {
  const { model, plan } = subject;
  const isNative = model.form !== "table-schema";
  const has = namesIn(header);
  const isData =
    plan.binding.count === 0 && passesAsData(subject, header.names, [...model.columns.keys()], model.columns.length);
  const [only = "", second] = header.names;
  const isQuotedWhole = second === undefined && headerNamesOf(model.columns).match(only.split(/[,;\t|]/)).count > 1;
  return ({ name, aliases = [] }, near) => {
    if (isQuotedWhole) {
      return "the whole line is one quoted cell, as when a spreadsheet opens the file without splitting it into columns; export it again";
    }
    if (near === `'${name}'`) {
      return `the file quotes with apostrophes; ${schemaAdvice(model, "dialect", { quote: "'" })}`;
    }
    if (near !== undefined) {
      const alias = `, or set ${jsonMembers({ aliases: [...aliases, near] })} on ${visible(name)}`;
      return `the file has ${quoted(near)}; rename it${isNative ? alias : ""}`;
    }
    if (isData) {
      return `${has}; if that is data and not a header, pass --no-header or ${schemaAdvice(model, "dialect", { header: false })}`;
    }
    return isNative && plan.binding.count > 0
      ? `${has}; if the column may be absent, set "optional": true on ${visible(name)}`
      : has;
  };
}

/** A misspelt name is one cause, so the header that it probably is gets no `extra-column` as well. */
function absentAndExtra(subject: Subject, header: Header, spare: readonly number[]): Notice[] {
  const { model, plan } = subject;
  const { line, names } = header;
  const unclaimed = new Map(spare.map((field) => [names[field] ?? "", field]));
  const absent = [...model.columns.entries()].filter(
    ([index, column]) => plan.binding.fields[index] === NONE && !column.optional,
  );
  const explained = new Set<number>();
  const hintFor = absenceHints(subject, header);
  const missing = absent.map(([column, spec]): Notice => {
    const affordable = absent.length * spare.length <= MAX_COMPARISONS;
    const startsAlike = (name: string): boolean =>
      name === `'${spec.name}'` || foldName(name).replace(/\s*[([].*$/, "") === foldName(spec.name);
    const onlyOther =
      absent.length === 1 && spare.length === 1 && plan.binding.count > 0 ? names[spare[0] ?? NONE] : undefined;
    const near = affordable
      ? (nearest(spec.name, unclaimed.keys()) ?? [...unclaimed.keys()].find(startsAlike))
      : undefined;
    const field = near === undefined ? undefined : unclaimed.get(near);
    if (field !== undefined && subject.level("missing-column", spec) === "error") explained.add(field);
    if (near !== undefined) unclaimed.delete(near);
    const hint = hintFor(spec, near ?? onlyOther);
    return {
      code: "missing-column",
      line,
      column,
      field,
      message: `the header has no column ${quoted(spec.name)}`,
      label: `is this ${quoted(spec.name)}?`,
      hint,
    };
  });
  if (model.needsAnyColumn && plan.binding.count === 0 && missing.length === 0) {
    missing.push({
      code: "missing-column",
      line,
      message: "the header has none of the schema's columns",
      hint: namesIn(header),
    });
  }
  if (model.form === "none" || (plan.binding.count === 0 && missing.length > 0)) return missing;
  const optional = model.columns
    .filter((column, index) => plan.binding.fields[index] === NONE && column.optional)
    .map(({ name }) => name);
  const extra = spare
    .filter((field) => !explained.has(field))
    .map((field): Notice => {
      const name = names[field] ?? "";
      const meant = optional.length * spare.length <= MAX_COMPARISONS ? nearest(name, optional) : undefined;
      const allow =
        model.form === "table-schema"
          ? 'add it to the fields, or set "fieldsMatch": "subset"'
          : `to allow it, add ${jsonMembers({ [name]: "any" })} to the columns`;
      const hint = meant === undefined ? allow : `did you mean ${quoted(meant)}? If not: ${allow}`;
      return {
        code: "extra-column",
        line,
        field,
        message: `the column ${quoted(name)} is not in the schema, so it was not checked`,
        label: "not in the schema",
        hint,
      };
    });
  return [...missing, ...extra];
}

function spelling({ model, plan }: Subject, { names, line }: Header): Notice[] {
  const present = [...plan.binding.fields.entries()].filter(([, field]) => field !== NONE);
  const notices = present.flatMap(([column, field]): Notice[] => {
    const { name, aliases = [] } = model.columns[column] as ColumnSpec;
    const written = names[field] ?? "";
    if (
      written === name ||
      written.includes("\ufffd") ||
      [name, ...aliases].some((each) => nfc(each).trim() === nfc(written).trim())
    ) {
      return [];
    }
    return [
      {
        code: "header-spelling",
        line,
        column,
        field,
        message: `the header has ${quoted(written)} where the schema has ${quoted(name)}`,
        label: `should be ${quoted(name)}`,
      },
    ];
  });
  const inFileOrder = present.toSorted((one, other) => one[1] - other[1]);
  const at = inFileOrder.findIndex((each, index) => each !== present[index]);
  const [column = NONE, field] = inFileOrder[at] ?? [];
  if (at < 0) return notices;
  const nameOf = (index = NONE): string => model.columns[index]?.name ?? "";
  const message = `${quoted(nameOf(column))} stands where the schema has ${quoted(nameOf(present[at]?.[0]))}`;
  const free =
    model.form === "table-schema"
      ? 'set "fieldsMatch": "equal"'
      : schemaAdvice(model, "severity", { "column-order": "off" });
  return [
    ...notices,
    {
      code: "column-order",
      line,
      column,
      field,
      message,
      label: "out of order",
      hint: `put the columns in the schema's order, or ${free}`,
    },
  ];
}

export function headerNotices(subject: Subject, header: Header): Notice[] {
  const { binding } = subject.plan;
  const { names, line, record } = header;
  const notices = preambleNotices(subject, header);
  const firstWithName = new Map<string, number>();
  const spare: number[] = [];
  const isText = !/[\x80-\xff]/.test(record.bytes) || isUtf8Text(record.bytes);
  for (const [field, name] of names.entries()) {
    const bytes = isText ? "" : subject.reader.bytes(record, field);
    if (bytes && !isUtf8Text(bytes)) {
      notices.push({ code: "encoding", line, field, ...encodingWording(subject, bytes, record.bytes) });
    }
    if (subject.columnAt(field) !== NONE || name.trim() === "") continue;
    const column = binding.repeats.get(field);
    const first = column === undefined ? firstWithName.get(nfc(name)) : binding.fields[column];
    if (first === undefined || name.includes("\ufffd")) {
      firstWithName.set(nfc(name), field);
      spare.push(field);
      continue;
    }
    const message = `${quoted(name)} in field ${field + 1} repeats the column in field ${first + 1}${column === undefined ? "" : ", and was not checked"}`;
    notices.push({
      code: "duplicate-column",
      line,
      column,
      field,
      message,
      label: "repeated",
      hint: "remove or rename one of the two",
    });
  }
  return [
    ...notices,
    ...(binding.count < subject.model.columns.length || spare.length > 0 ? absentAndExtra(subject, header, spare) : []),
    ...spelling(subject, header),
  ];
}
