// Findings about text that cannot be seen.

import type { CheckedTable } from "../checks/checked-table.js";
import type { Cause, RowFault } from "../checks/faults.js";
import { because, byHand, either, rewrite } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { codePointName, quoted } from "../platform/text.js";
import { shownName } from "./cells.js";

const NAMES =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";
const CONTROLS = /(?![\t\n\r])\p{Cc}/gu;
const DELETE = 0x7f;

export function controlWording(file: CheckedTable, cause: Cause, { record }: RowFault): Wording {
  const value = file.valueAt(record, cause.field);
  const [found = ""] = value.match(CONTROLS) ?? [];
  const code = found.charCodeAt(0);
  const name = (code === DELETE ? "DEL" : NAMES.split(" ")[code]) ?? codePointName(found);
  const cleaned = value.replace(CONTROLS, "");
  // Dropping one from between two words would join them.
  const isAtEdge = cleaned === "" || value.includes(cleaned);
  return {
    headline: `${shownName(file, cause)} has control characters`,
    message: `${quoted(value)} has the control character ${name}`,
    label: `has ${name}`,
    hint:
      code > DELETE
        ? because("the text was probably decoded in the wrong code page once", byHand("retype it"))
        : either(isAtEdge && cleaned !== "" ? rewrite(cleaned) : byHand("remove it")),
  };
}

export function onlySpaceWording(file: CheckedTable, cause: Cause, { record }: RowFault): Wording {
  return {
    headline: `${shownName(file, cause)} has cells of nothing but white space`,
    message: `${quoted(file.valueAt(record, cause.field))} is nothing but white space, where a value is needed`,
    label: "only white space",
    hint: either(byHand("fill it in")),
  };
}
