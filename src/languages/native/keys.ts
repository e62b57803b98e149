// Unique keys and `consistent`, in a native schema.

import * as z from "zod/mini";
import { option, severity, text } from "../../documents/shapes.js";
import { descend, memberOf, type Node } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { quoted } from "../../platform/text.js";
import type { Consistency, KeyOptions, UniqueKey } from "../../schema/model.js";
import { columnNames } from "../keys.js";
import type { Expressions } from "./expressions.js";

/** What every kind of key may have. */
export const keyOptions = once(() => ({
  when: option(text(), "Only rows where this is true take part."),
  message: option(text(), "Your own words for its findings."),
  severity: option(severity(), "The severity of its findings."),
}));

const sharedOptions = once(() => ({
  ...keyOptions(),
  missing: option(
    z.enum(["exempt", "equal"], '"exempt" or "equal"'),
    "With equal, a missing value is one like any other.",
  ),
  scope: option(z.enum(["file", "files"], '"file" or "files"'), "With files, it holds across all files of the schema."),
}));

export const uniqueKeyShape = once(() =>
  z.strictObject({
    columns: columnNames(),
    except: option(columnNames(), 'With "columns": "all", the columns that do not count.'),
    ...sharedOptions(),
  }),
);

export const consistentShape = once(() =>
  z.strictObject({ by: columnNames(), columns: columnNames(), ...sharedOptions() }),
);

function readShared(
  expressions: Expressions,
  node: Node,
  written: KeyOptions & { missing?: string; scope?: string },
  where: string,
): Omit<Consistency, "by" | "columns"> {
  const { when, message, severity, missing, scope } = written;
  expressions.checkCondition(memberOf(node, "when"), when, where);
  return {
    when,
    message,
    severity,
    isMissingEqual: missing === "equal" || undefined,
    isAcrossFiles: scope === "files" || undefined,
  };
}

export function readUniqueKey(expressions: Expressions, node: Node): UniqueKey[] {
  const { document } = expressions;
  if (typeof node.value === "string") {
    document.fault(node, `each of the uniqueKeys is a list of its own, as in [[${quoted(node.value)}]]`);
  }
  if (!(node.value instanceof Map)) return [expressions.members(node) ?? []].map((columns) => ({ columns }));
  const written = document.members(node, uniqueKeyShape(), "a unique key");
  const shared = readShared(expressions, node, written, "in a unique key");
  if (written.columns === "all") {
    if (written.missing === "exempt")
      document.fault(descend(node, ["missing"]), 'with "all", missing values are equal');
    return [{ ...shared, columns: "all", except: [written.except ?? []].flat(), isMissingEqual: true }];
  }
  if (written.except !== undefined) document.keyFault(descend(node, ["except"]), '"except" goes with "columns": "all"');
  const columns = written.columns === undefined ? undefined : expressions.members(memberOf(node, "columns"));
  return columns ? [{ ...shared, columns }] : [];
}

export function readConsistency(expressions: Expressions, node: Node): Consistency[] {
  const { document } = expressions;
  const written = document.members(node, consistentShape(), "an entry of consistent");
  const shared = readShared(expressions, node, written, "in consistent");
  const [by, columns] = (["by", "columns"] as const).map((key) =>
    written[key] === undefined ? undefined : expressions.members(memberOf(node, key)),
  );
  if (!by || !columns) return [];
  const both = columns.findIndex((member) => by.includes(member));
  if (both >= 0) document.fault(descend(node, ["columns", both]), 'this is in "by" too, so it always agrees');
  return [{ ...shared, by, columns }];
}
