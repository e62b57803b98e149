// Lays a screen's data out in kernel memory, and returns the call that runs it on a cell table.
import type { DateStep, Screen } from "../../types/screen.js";
import type { Kernel } from "../kernel.js";
import { installDates, installNotDates } from "./dates.js";
import type { InstalledScreen } from "./installed.js";
import { installList } from "./lists.js";
import { installNumbers } from "./numbers.js";
import { installAbsent, installPattern, installStableText, screenStability } from "./patterns.js";
import { TextSet } from "./text-set.js";

/** `depth` is the number of lists that the cells are items of. */
export function installScreen(kernel: Kernel, screen: Screen, depth = 0): InstalledScreen {
  const { call } = kernel;
  switch (screen.kind) {
    case "number":
      return installNumbers(kernel, screen);
    case "date":
      return installDates(kernel, screen, screen);
    case "not-date":
      return installNotDates(kernel, screen.formats);
    case "day-order":
      return (cells, count) => call.screenDayOrder(cells, count, screen.clues);
    case "set": {
      const { slots, mask } = TextSet.ofCells(kernel, screen.members);
      return (cells, count) => call.screenSet(cells, count, slots, mask);
    }
    case "length":
      return (cells, count) =>
        screenStability(kernel, cells, call.screenLengths(cells, count, screen.least, screen.most));
    case "pattern":
      return installPattern(kernel, screen.sources);
    case "absent":
      return installAbsent(kernel, screen.sources);
    case "list": {
      const items = screen.items?.screens.map((each) => installScreen(kernel, each, depth + 1));
      return installList(kernel, screen, items ?? [], depth);
    }
    case "no-leading-zero":
      return call.screenLeadingZeros;
    case "not-space":
      return call.screenSpaces;
    case "stable-text":
      return installStableText(kernel);
    case "canonical-integer":
      return call.screenCanonicalIntegers;
  }
}

const takesSpace = (step: DateStep | undefined): boolean => step?.kind === "spaces" || step?.kind === "padded-day";

/** Whether a screen doubts every cell that still has its quotes, padding or escapes. */
export function doubtsWrapping(screen: Screen): boolean {
  if (screen.kind === "number") return !screen.hasAffixes;
  if (screen.kind === "set") return screen.members.every((text) => text.trim() === text);
  if (screen.kind !== "date") return false;
  const { layout, formats } = screen;
  return (
    layout?.text.trim() === layout?.text && !formats.some((steps) => takesSpace(steps[0]) || takesSpace(steps.at(-1)))
  );
}
