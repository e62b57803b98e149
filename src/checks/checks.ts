import { cells } from "./cells/cells.js";
import type { Check } from "./check.js";
import { columnType } from "./column-type.js";
import { controlCharacters } from "./control-characters.js";
import { footer } from "./footer.js";
import { consistent } from "./groups/consistent.js";
import { groupRules } from "./groups/group-rules.js";
import { header } from "./header/header.js";
import { keys } from "./keys/keys.js";
import { reading } from "./reading.js";
import { rowCount } from "./row-count.js";
import { rowOrder } from "./row-order.js";
import { rowSchema } from "./row-schema/row-schema.js";
import { rules } from "./rules.js";
import { schemaIgnored } from "./schema-ignored.js";
import { strayRows } from "./stray-rows.js";
import { structure } from "./structure.js";
import { style } from "./style/style.js";
import { swallowedRows } from "./swallowed-rows.js";
import { unnamedColumns } from "./unnamed-columns.js";

/** Scanners see each block in this order, and findings on one spot are listed in it. */
export const CHECKS: readonly Check<unknown>[] = [
  schemaIgnored,
  reading,
  header,
  strayRows,
  structure,
  swallowedRows,
  footer,
  controlCharacters,
  unnamedColumns,
  cells,
  columnType,
  rules,
  rowSchema,
  groupRules,
  rowOrder,
  consistent,
  keys,
  rowCount,
  style,
];
