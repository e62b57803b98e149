import { check } from "../../dist/bundle/index.js";

export * from "../../dist/bundle/index.js";

export const checkText = (csv, schema, options = {}) =>
  check(Buffer.from(csv), schema, { maxFindings: "all", ...options });

/** Each finding as "code line column", with a question mark before a warning. */
export const brief = ({ findings, failure }) =>
  failure === undefined
    ? findings.map(
        ({ severity, code, line, column }) =>
          `${severity === "warning" ? "?" : ""}${[code, line, column].filter((part) => part !== undefined).join(" ")}`,
      )
    : [`failure: ${failure}`];

export const found = async (csv, schema, options = {}) => brief(await checkText(csv, schema, options));

export const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;

/** Checks cells as one column, and gives the codes that each one gets. */
export async function verdicts(column, cells, options = {}) {
  const schema = column.name ? { fields: [column] } : { v: column };
  const report = await checkText(`v\n${cells.map((cell) => `${quote(cell)}\n`).join("")}`, schema, options);
  if (report.failure) throw new Error(report.failure);
  const codes = (row) => report.findings.filter((finding) => finding.row === row).map(({ code }) => code);
  return Object.fromEntries(cells.map((cell, index) => [cell, codes(index + 1).join(" ") || "ok"]));
}

/** The expected result of `verdicts`, from lists of cells keyed by verdict. */
export const byCell = (groups) =>
  Object.fromEntries(Object.entries(groups).flatMap(([verdict, cells]) => cells.map((cell) => [cell, verdict])));
