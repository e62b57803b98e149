import { nfc } from "../../platform/text.js";
import { MISSING, UNSURE } from "../cell-flags.js";
import type { Kernel } from "../kernel.js";
import type { InstalledScreen } from "./installed.js";
import { installStableText } from "./patterns.js";
import { isVerbatim, TextSet } from "./text-set.js";

/** ASCII that other characters normalise to, such as K from the kelvin sign, counts as beyond ASCII here. */
const HAS_OTHER_SPELLINGS = /[^ -~]|[K;`]/;

export interface MissingScreens {
  /** The flag of an empty cell. */
  readonly emptyFlag: number;
  /** They flag the other markers as missing. */
  readonly markers: readonly InstalledScreen[];
}

export function installMissing(kernel: Kernel, missingValues: readonly string[]): MissingScreens {
  const emptyFlag = missingValues.includes("") ? MISSING : UNSURE;
  const texts = missingValues.filter((text) => text !== "");
  if (texts.length === 0) return { emptyFlag, markers: [] };
  const { slots, mask } = TextSet.ofCells(kernel, texts.map(nfc));
  const longest = texts.reduce((most, text) => Math.max(most, Buffer.byteLength(nfc(text))), 0);
  const mark: InstalledScreen = (cells, count) => kernel.call.markMissing(cells, count, slots, mask, longest);
  // The kernel finds markers byte for byte, so cells that may be a marker in another spelling go to the judge.
  const hasOthers = texts.some((text) => HAS_OTHER_SPELLINGS.test(text) || !isVerbatim(kernel, text));
  return { emptyFlag, markers: hasOthers ? [mark, installStableText(kernel)] : [mark] };
}
