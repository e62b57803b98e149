// Findings about a file or a column as a whole, most of them known only at the file's end.
import type { Notice } from "../../findings/notice.js";
import { MAX_COLUMNS } from "../../kernel/record-kinds.js";
import { formatSize } from "../../platform/sizes.js";
import { counted, grouped, jsonMembers, visible } from "../../platform/text.js";
import { delimiterName } from "../../read/detect/delimiters.js";
import type { Oversize } from "../../read/scan/block-reader.js";
import type { Ledger } from "../ledger.js";
import type { Subject } from "../subject.js";
import { causeId, NONE } from "../tally.js";

export function oversizeNotice({ table }: Subject, { line, reason, quoteLine }: Oversize): Notice {
  const rest = "it and the rest of the file were not checked";
  if (reason === "wide") {
    return {
      code: "limit",
      line,
      message: `this record has more than ${grouped(MAX_COLUMNS)} cells, so ${rest}`,
      hint: "the file may have lost its line ends",
    };
  }
  const message = `this record is longer than ${formatSize(table.limits.maxRecordSize)}, so ${rest}`;
  const cause =
    quoteLine === undefined
      ? "the file may have lost its line ends"
      : `a quote opened on line ${grouped(quoteLine)} is still open at that point, so close it`;
  return { code: "limit", line, message, hint: `${cause}; if the record really is that long, raise --max-record-size` };
}

export function openingNotices({ model, table }: Subject): Notice[] {
  const notices = model.ignored.map((ignored): Notice => ({ code: "schema-ignored", ...ignored }));
  if (!table.input.looksLikeUtf8) return notices;
  const message = `the file is read as ${table.input.encoding}, but looks like UTF-8, so its accented letters may be misread`;
  return [
    ...notices,
    {
      code: "encoding",
      line: 1,
      severity: "warning",
      message,
      hint: "pass --encoding utf-8, or remove the declared encoding",
    },
  ];
}

function emptyNameNotices({ plan, table, model }: Subject, ledger: Ledger): Notice[] {
  const { binding, shape } = plan;
  const line = table.header?.line ?? table.bodyLine;
  const isUsed = (field: number): boolean => field < binding.named || ledger.facts.get(field)?.hasValue === true;
  const notices = binding.unnamed.filter(isUsed).map((field): Notice => {
    const index =
      field === 0 ? "pandas and R write their row index this way (index=False or row.names=FALSE drops it); " : "";
    const accept =
      model.form === "table-schema" || model.columns.some(({ name }) => name === "")
        ? ""
        : `, or add ${jsonMembers({ "": "any" })} to the columns`;
    const message = `field ${field + 1} has no name${ledger.facts.get(field)?.hasValue ? ", but holds data, which was not checked" : ""}`;
    return { code: "unnamed-column", line, field, message, label: "no name", hint: `${index}name the column${accept}` };
  });
  const spare = binding.unnamed.find((field) => !isUsed(field));
  const mark = delimiterName(table.syntax.delimiter);
  const hint = `remove the ${mark} at the end of each line`;
  if (spare !== undefined) {
    notices.push({
      code: "trailing-delimiter",
      line,
      field: spare,
      message: `the header ends in a ${mark}, with no data under it`,
      label: "empty",
      hint,
    });
  } else if (shape.minCells > binding.width) {
    notices.push({
      code: "trailing-delimiter",
      line: table.bodyLine,
      message: `every row ends in a ${mark} too many`,
      hint,
    });
  }
  return notices;
}

function columnTypeNotices({ schema, plan, table }: Subject, ledger: Ledger): Notice[] {
  return schema.columns.flatMap(({ type: { columnTest }, spec }, column): Notice[] => {
    const field = plan.binding.fields[column] ?? NONE;
    const facts = ledger.facts.get(field);
    const hasUnreadable = (["type", "encoding"] as const).some((code) =>
      ledger.entries.has(causeId(code, field, NONE)),
    );
    if (!columnTest || !facts?.hasValue || facts.witnessed || hasUnreadable) return [];
    const name = visible(plan.model.columns[column]?.name ?? "");
    const fix = columnTest.fix.type && spec.nullable ? { type: `${columnTest.fix.type}?` } : columnTest.fix;
    const where = table.header ? { line: table.header.line, field } : { line: table.bodyLine };
    const words = {
      headline: `${name} must ${columnTest.requirement}`,
      message: `${name} is ${columnTest.kind}, but ${columnTest.problem}`,
      label: columnTest.problem,
    };
    return [
      { code: "column-type", column, ...where, ...words, hint: `if that is fine, set ${jsonMembers(fix)} on ${name}` },
    ];
  });
}

export function rowCountNotices({ model }: Subject, rows: number): Notice[] {
  const { min = 0, max = Infinity } = model.rows;
  const has = `the file has ${counted(rows, "row")}`;
  if (rows > max) return [{ code: "row-count", message: `${has}, but may have at most ${grouped(max)}` }];
  const message = `${has}, but needs at least ${grouped(min)}`;
  return rows < min ? [{ code: "row-count", message, hint: "the export may be incomplete" }] : [];
}

export function closingNotices(subject: Subject, ledger: Ledger): Notice[] {
  if (!ledger.sawEveryRow) return ledger.oversize ? [oversizeNotice(subject, ledger.oversize)] : [];
  return [
    ...emptyNameNotices(subject, ledger),
    ...columnTypeNotices(subject, ledger),
    ...rowCountNotices(subject, ledger.rows),
  ];
}
