// A hint's words, from its remedies.
import type { Change, DialectOptions, Edit, Hint, Remedy } from "../findings/remedy.js";
import { jsonMembers, quoted, shorten, visible } from "../platform/text.js";
import type { SpellChange } from "../schema/schema.js";

function wordEdit(edit: Edit): string {
  return edit.words ?? usualWords(edit);
}

function usualWords(edit: Edit): string {
  switch (edit.kind) {
    case "write":
      return `write ${quoted(edit.value)}`;
    case "guess":
      return `did you mean ${quoted(edit.value)}?`;
    case "trim":
      return "remove them";
    case "quote":
      return `the standard way to write it is ${visible(shorten(edit.written, 80))}`;
    case "join-cells":
      return "put it in quotes";
    case "delete-row":
      return "delete it";
    case "rename":
      return "rename it";
    case "reorder-columns":
      return "put the columns in the schema's order";
    default:
      return edit.words;
  }
}

function flagFor({ skipLines, header }: DialectOptions): string {
  return skipLines ? `pass --skip-lines ${skipLines} or ` : header === false ? "pass --no-header or " : "";
}

function wordChange(change: Change, spell: SpellChange): string | undefined {
  switch (change.kind) {
    case "by-hand":
      return change.words;
    case "encoding":
      return `pass --encoding ${change.encoding}`;
    case "delimiter": {
      const { delimiter } = change;
      const flag = delimiter === "\t" ? "tab" : `'${visible(delimiter)}'`;
      return `pass --delimiter ${flag}, or set ${jsonMembers({ delimiter })} in the schema's "dialect"`;
    }
    default: {
      const spelt = spell(change);
      return spelt && (change.kind === "dialect" ? flagFor(change.options) : "") + spelt;
    }
  }
}

function wordRemedy({ when, edit, change }: Remedy, spell: SpellChange, isChangeFirst: boolean): string {
  const ways = [edit && wordEdit(edit), change && wordChange(change, spell)].filter(Boolean);
  if (isChangeFirst) ways.reverse();
  return when && ways.length > 0 ? `${when}, ${ways.join(" or ")}` : ways.join(", or ");
}

function joiner(previous: Remedy, next: Remedy): string {
  if (previous.edit?.kind === "guess") return " If not: ";
  return next.when === undefined ? ", or " : previous.when === undefined ? "; or, " : "; ";
}

/** A change that the schema's language cannot make is left out. */
export function wordHint({ cause = "", remedies, isChangeFirst = false }: Hint, spell: SpellChange): string {
  const rank = ({ change }: Remedy): number => Number(isChangeFirst && !change);
  let text = cause;
  let previous: Remedy | undefined;
  for (const remedy of remedies.toSorted((one, other) => rank(one) - rank(other))) {
    const words = wordRemedy(remedy, spell, isChangeFirst);
    if (words === "") continue;
    text += (previous ? joiner(previous, remedy) : cause === "" ? "" : cause.endsWith(":") ? " " : "; ") + words;
    previous = remedy;
  }
  return text.replace(/:$/, "");
}

/** For a reader who has the data and not the schema. Undefined where there is nothing for them to do. */
export function wordEdits({ cause, remedies }: Hint): string | undefined {
  const edits = remedies.filter(({ edit }) => edit).map(({ when, edit }) => ({ when, edit }));
  return edits.length > 0 ? wordHint({ cause, remedies: edits }, () => undefined) : undefined;
}
