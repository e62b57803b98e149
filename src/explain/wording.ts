// Finds the words for each kind of problem. Nothing here runs for a fault that is only counted.

import type { CheckedTable } from "../checks/checked-table.js";
import { type FileFault, NONE, type RowFault } from "../checks/faults.js";
import type { CauseTotal, Outcome, Place } from "../engine/outcome.js";
import type { Hint } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import { CellWording, limitWording, paddingWording, statedWording } from "./cells.js";
import { encodingWording, misreadWording } from "./encoding.js";
import {
  columnTypeWording,
  oversizeWording,
  rowCountWording,
  trailingWording,
  unnamedWording,
  unreadableWording,
} from "./file.js";
import { headerWording } from "./header.js";
import { controlWording, onlySpaceWording } from "./invisible.js";
import {
  foreignKeyWording,
  inconsistentWording,
  keyOffWording,
  NO_PEERS,
  repeatedKeyWording,
  unknownExceptionWording,
} from "./keys.js";
import { brokenQuoteWording, strayQuoteWording, swallowedRowsWording } from "./quotes.js";
import { RowKinds } from "./row-kinds.js";
import { rowSchemaWording } from "./row-schema.js";
import { absentCellWording, blankRowWording, REFUSED_ROW, rowLengthWording, STRAY_ROWS } from "./rows.js";
import { beyondLimitWording, groupWording, rowOrderWording, ruleWording } from "./rules.js";
import { styleWording } from "./style.js";

/** The function that words a file's kept faults. They must come in the file's order. */
export async function wordingFor(file: CheckedTable, outcome: Outcome): Promise<(place: Place) => Wording> {
  const rows = outcome.sawEveryRow ? outcome.summary.rows : undefined;
  const hasUnreadRows = outcome.summary.uncheckedRows !== undefined;
  const wordHeader = headerWording(file);
  const hasBadBytes = outcome.totals.some(({ code }) => code === "encoding");
  const wordEncoding = encodingWording(
    file,
    hasBadBytes ? await file.table.opening(!outcome.stoppedEarly) : Buffer.alloc(0),
  );
  const rowKinds = new RowKinds(file, outcome);
  const cellWording = new CellWording(file, outcome);
  let latest: { readonly line: number; readonly hint: Hint | undefined } | undefined;

  /** What a row is, if it is no data at all, says more than any one of its cells. */
  const inRow = (fault: RowFault, words: Wording): Wording => {
    if (latest?.line !== fault.line) latest = { line: fault.line, hint: rowKinds.hintFor(fault) };
    return latest.hint ? { ...words, hint: latest.hint } : words;
  };

  const ofFile = (fault: FileFault): Wording => {
    const { problem } = fault;
    switch (problem.kind) {
      case "stated":
        return problem;
      case "unreadable":
        return unreadableWording(problem.unreadable);
      case "oversize":
        return oversizeWording(file, problem.oversize);
      case "looks-like-utf8":
        return misreadWording(file);
      case "undecodable-name":
        return wordEncoding(file.table.header?.record as RawRecord, fault.field ?? NONE, []);
      case "unnamed-column":
        return unnamedWording(file, fault.field ?? NONE, problem.hasData);
      case "trailing-delimiter":
        return trailingWording(file, problem.inHeader);
      case "key-off":
        return keyOffWording(file, problem.columns, problem.absent);
      case "unknown-exception":
        return unknownExceptionWording(problem.name);
      case "no-peers":
        return NO_PEERS;
      case "whole-table":
        return groupWording(problem.of, problem.evidence, hasUnreadRows);
      case "column-type":
        return columnTypeWording(file, fault.column ?? NONE);
      case "row-count":
        return rowCountWording(file, problem.rows);
      case "other-encoding":
      case "misencoded":
      case "bom":
      case "line-end":
      case "final-newline":
      case "quotes":
        return styleWording(file, problem, fault.places ?? 1);
      default:
        return wordHeader(problem, fault);
    }
  };

  const ofCell = (total: CauseTotal, fault: RowFault): Wording => {
    const words = cellWording.word(total, fault);
    return total.cause.field < fault.record.ends.length ? words : absentCellWording(file, total.cause, fault, words);
  };

  const ofRow = (total: CauseTotal, fault: RowFault): Wording => {
    const { cause } = total;
    const { problem, code, field } = cause;
    switch (problem.kind) {
      case "stated":
        return statedWording(file, cause, problem, fault);
      case "row-length":
        return inRow(fault, rowLengthWording(file, total, fault, rows));
      case "blank-row":
        return problem.isRefused ? REFUSED_ROW : blankRowWording(total, outcome.summary.rows);
      case "broken-quote":
        return brokenQuoteWording(file, code, fault);
      case "stray-quote":
        return strayQuoteWording(file, cause, fault);
      case "undecodable":
        return wordEncoding(fault.record, field, total.kept);
      case "swallowed-rows":
        return swallowedRowsWording(file, field, fault);
      case "undeclared-header":
      case "repeated-header":
      case "conflict-marker":
      case "dashes":
        return inRow(fault, STRAY_ROWS[problem.kind]);
      case "control":
        return controlWording(file, cause, fault);
      case "only-space":
        return onlySpaceWording(file, cause, fault);
      case "padding":
        return paddingWording(file, cause, fault);
      case "cell":
        return code === "limit" ? limitWording(file, cause, fault) : inRow(fault, ofCell(total, fault));
      case "rule":
        return inRow(fault, ruleWording(file, cause, problem.rule, fault));
      case "row-schema":
        return inRow(fault, rowSchemaWording(file, cause, problem, fault));
      case "group-rule":
      case "group-not-judged":
        return groupWording(problem, fault.evidence ?? [], hasUnreadRows);
      case "beyond-limit":
        return beyondLimitWording(problem.of, fault.evidence);
      case "row-order":
        return inRow(fault, rowOrderWording(file, problem.step, fault));
      case "inconsistent":
        return inconsistentWording(file, problem, fault);
      case "repeated-key":
        return repeatedKeyWording(file, problem.key, fault);
      case "foreign-key":
        return foreignKeyWording(file, problem, fault);
    }
  };

  return (place) => ("rowFault" in place ? ofRow(place.of, place.rowFault) : ofFile(place.fileFault));
}
