// The first steps with any JSON Schema, whether it is to judge the rows or only to say how they are read.

import { nfc } from "../../platform/text.js";
import type { Model } from "../../schema/model.js";
import { refuseEndlessSchemas } from "./depth.js";
import type { SchemaReader } from "./reader.js";
import { Row } from "./row.js";
import { readTable, type TableShape } from "./table.js";

/** Throws the faults that have been found so far, since nothing can be made of a schema that has any. */
export function readRow(reader: SchemaReader): { table: TableShape; row: Row } {
  const { document } = reader;
  document.assertSound();
  refuseEndlessSchemas(reader, reader.subschemas);
  const table = readTable(reader);
  document.assertSound();
  const row = new Row(reader, table.rowSchemas, table.counted);
  if (row.names.length === 0 && !row.hasOpenColumns) {
    throw document.refusal(document.root.offset, 'this JSON Schema describes no column; list them in "properties"');
  }
  return { table, row };
}

export function levelsOf({ isClosed, mindsUnnamed }: Row): Model["levels"] {
  return {
    "header-spelling": "error",
    ...(isClosed && { "extra-column": "error" }),
    // No schema is shown its cells.
    ...((isClosed || mindsUnnamed) && { "unnamed-column": "error" }),
  };
}

/** The names in a header that the model has no column for, but should. */
export function columnsByHeader(
  model: Model,
  header: readonly string[],
  isWanted: (name: string) => boolean,
): string[] {
  const seen = new Set(model.columns.map(({ name }) => nfc(name)));
  // Past the last name, an empty one is more likely a trailing delimiter.
  const named = header.slice(0, header.findLastIndex((name) => name.trim() !== "") + 1);
  return named.filter(
    (name) => (name === "" || name.trim() !== "") && !seen.has(nfc(name)) && seen.add(nfc(name)) && isWanted(name),
  );
}
