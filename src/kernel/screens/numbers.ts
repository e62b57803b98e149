import type { NumberScreen, NumberSyntax } from "../../types/screen.js";
import type { Kernel } from "../kernel.js";
import type { InstalledScreen } from "./installed.js";

const ANY_DECIMALS = 1000;

const markOf = (mark: string | undefined): number => (mark ? mark.charCodeAt(0) : -1);

export function setSpelling({ call }: Kernel, { point, group, hasAffixes }: NumberSyntax): void {
  call.setSpelling(markOf(point), markOf(group), Number(hasAffixes === true));
}

function prepare(kernel: Kernel, screen: NumberScreen): void {
  const { low, high, step } = screen;
  setSpelling(kernel, screen);
  kernel.call.setLimits(low, high, step?.digits ?? 0, step?.decimals ?? 0, step?.safeDecimals ?? ANY_DECIMALS);
}

export const installNumbers =
  (kernel: Kernel, screen: NumberScreen): InstalledScreen =>
  (cells, count) => {
    prepare(kernel, screen);
    kernel.call.screenNumbers(cells, count);
  };

/** Whether a number screen vouches for a whole field as it is written. It leaves no flags behind. */
export function passesNumbers(
  kernel: Kernel,
  screen: NumberScreen,
  field: number,
  count: number,
  emptyPasses: boolean,
): boolean {
  prepare(kernel, screen);
  return kernel.call.passesNumbers(field, count, Number(emptyPasses)) !== 0;
}
