import type { ListScreen } from "../../types/screen.js";
import { MISSING, UNSURE } from "../cell-flags.js";
import type { Kernel } from "../kernel.js";
import { CELL_TABLE, RECORD_CAPACITY, WRITTEN } from "../layout.js";
import type { InstalledScreen } from "./installed.js";
import { installMissing } from "./missing.js";
import { isVerbatim } from "./text-set.js";

/** `depth` is the number of lists that this one is an item of. Lists at one depth share their table of items. */
export function installList(
  kernel: Kernel,
  { delimiter, keepsSpaces, least, most, items }: ListScreen,
  itemScreens: readonly InstalledScreen[],
  depth: number,
): InstalledScreen {
  const { call } = kernel;
  if (!isVerbatim(kernel, delimiter) || /[\ud800-\udfff]/u.test(delimiter)) return call.flagAll;
  const [start, end] = kernel.store(delimiter);
  const table = kernel.shared(`items ${depth}`, () => kernel.allocate(CELL_TABLE + RECORD_CAPACITY * 4));
  const owners = table + CELL_TABLE;
  const { emptyFlag, markers } = installMissing(kernel, items?.missingValues ?? []);
  const screens = [...markers, ...itemScreens];
  const doubted = items?.nullable ? UNSURE : UNSURE | MISSING;
  return (cells, count) => {
    for (let from = 0; from < count; ) {
      call.setListSyntax(start, end - start, Number(keepsSpaces), emptyFlag);
      from = call.splitLists(cells, from, count, table, owners, least, most);
      const found = kernel.word(WRITTEN);
      for (const screen of screens) screen(table, found);
      if (items && call.listFlagged(table, found, doubted) > 0) call.doubtOwners(cells, table, found, owners, doubted);
    }
  };
}
