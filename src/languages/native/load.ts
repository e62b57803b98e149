// Reads the short and the full form.

import type { Document } from "../../documents/document.js";
import { descend, itemsOf, memberOf, membersOf, type Node } from "../../documents/tree.js";
import { CODE_NAMES, CODES, type Code, type CodeEntry, type Level } from "../../findings/codes.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { DEFAULT_MISSING, EMPTY_MODEL, type Ignored, type Model, requireMembers } from "../../schema/model.js";
import type { SpellChange } from "../../schema/schema.js";
import type { TypeTable } from "../../types/types.js";
import type { LoadContext } from "../language.js";
import { notEnforced } from "../values.js";
import { readAcrossColumns } from "./across-columns.js";
import type { ColumnContext } from "./column.js";
import { checkUnusedTypes, readColumns, readPatternColumns } from "./columns.js";
import { mergeDefaults } from "./defaults.js";
import { readDialect } from "./dialect.js";
import { mergeBases, shortFormColumns } from "./extends.js";
import { NamedTypes } from "./named-types.js";
import { fullFormShape, levelShape, rowsShape } from "./shapes.js";
import { spellFullForm } from "./spell.js";
import { readStyle } from "./style.js";

const NO_COLUMNS = 'the schema has no columns; write a map such as {"id": "integer"}';
/** The keys that give a schema with no columns something to check. */
const CHECKING_KEYS = ["uniqueKeys", "foreignKeys", "consistent", "sortedBy", "rules", "rows", "style"];

function readLevels(document: Document, node: Node | undefined): Partial<Record<Code, Level>> {
  const levels: Partial<Record<Code, Level>> = {};
  for (const [name, member] of membersOf(node)) {
    const code = CODE_NAMES.find((each) => each === name);
    const level = document.read(member, levelShape());
    if (!code) document.keyFault(member, `unknown finding code ${quoted(name)}${didYouMean(name, CODE_NAMES)}`);
    if (!code || !level) continue;
    const { unread }: CodeEntry = CODES[code];
    if (unread && level !== "error") {
      document.fault(member, `${code} means that part of the file was not checked, so it is always an error`);
    }
    if (code === "row-length" && level === "off") {
      document.fault(member, "row-length cannot be off, as the cells of such a row are not checked");
    }
    levels[code] = level;
  }
  return levels;
}

export function readShortForm(document: Document, types: TypeTable): Model {
  const ignored: Ignored[] = [];
  const namedTypes = new NamedTypes(document, types);
  const { specs, named } = readColumns(
    { document, types, namedTypes, defaults: new Map(), missingValues: DEFAULT_MISSING, ignored },
    shortFormColumns(document.root),
  );
  if (named.size === 0) document.fault(document.root, NO_COLUMNS);
  return { ...EMPTY_MODEL, columns: specs, ignored };
}

function readRows(document: Document, node: Node | undefined): Model["rows"] {
  const rows = document.members(node, rowsShape(), "rows");
  if (node && (rows.min ?? 0) > (rows.max ?? Infinity)) {
    document.fault(descend(node, ["min"]), `min (${rows.min}) is above max (${rows.max}), so no file can pass`);
  }
  return rows;
}

/** For a schema that has no column of any kind. */
function checkHasOtherWork({ document, defaults, ignored }: ColumnContext, root: Node): void {
  const isFilled = (node: Node | undefined): boolean => membersOf(node).size + itemsOf(node).length > 0;
  if (!CHECKING_KEYS.some((key) => isFilled(memberOf(root, key))))
    document.fault(descend(root, ["columns"]), NO_COLUMNS);
  const [first] = defaults.values();
  const hint = 'defaults reach only columns; "patternColumns": {".+": "any"} makes one of every header';
  if (first) ignored.push(notEnforced(document, first.node.parent ?? first.node, '"defaults"', hint));
}

export function readFullForm(document: Document, loadContext: LoadContext): { model: Model; spell: SpellChange } {
  const { types } = loadContext;
  const { root, defaults, bases, folderOf } = mergeBases(document, loadContext);
  const markers = memberOf(root, "missingValues");
  const ignored: Ignored[] = [];
  const context: ColumnContext = {
    document,
    types,
    namedTypes: new NamedTypes(document, types, memberOf(root, "types")),
    defaults: mergeDefaults(document, defaults, types),
    missingValues: (markers && document.read(markers, fullFormShape().shape.missingValues)) ?? DEFAULT_MISSING,
    ignored,
  };
  const { specs, named, declarations } = readColumns(context, descend(root, ["columns"]));
  const patternsNode = memberOf(root, "patternColumns");
  const patterns = readPatternColumns(context, patternsNode);
  const hasPatterns = patterns.declarations.size > 0;
  checkUnusedTypes(context);
  if (named.size === 0 && !hasPatterns) checkHasOtherWork(context, root);
  const dialect = readDialect(document, memberOf(root, "dialect"));
  if (patternsNode && hasPatterns && dialect.header === false) {
    document.keyFault(patternsNode, 'patternColumns match a header, and the dialect has "header": false');
  }
  const across = readAcrossColumns({ document, named, ignored, folderOf }, root);
  const model: Model = {
    ...across,
    columns: requireMembers(specs, across.primaryKey),
    ...(hasPatterns && { patternColumns: patterns.specs }),
    ...(named.size === 0 && (hasPatterns ? { needsAnyColumn: true } : { structureOnly: true })),
    ...(bases.length > 0 && { bases }),
    rows: readRows(document, memberOf(root, "rows")),
    style: readStyle(document, memberOf(root, "style")),
    dialect,
    levels: readLevels(document, memberOf(root, "severity")),
    ignored,
  };
  const ownTypes = context.namedTypes.names;
  return { model, spell: spellFullForm({ columns: declarations, patterns: patterns.declarations, ownTypes }) };
}
