import type { Progress } from "../engine/public-options.js";
import { formatSize } from "../platform/sizes.js";
import { counted, shorten, visible } from "../platform/text.js";
import { isTerminal, STDERR, write } from "./terminal.js";

const QUIET_SECONDS = 1;
const REDRAW_SECONDS = 0.1;
const BAR_CELLS = 20;
const CLEAR_LINE = "\r\x1b[2K";
/** With wrapping off, a line too long for the terminal cannot leave part of itself behind. */
const [WRAP_OFF, WRAP_ON] = ["\x1b[?7l", "\x1b[?7h"];

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** A line on a terminal's stderr, once the work has lasted a second. */
export class ProgressBar {
  private nextDraw = process.uptime() + QUIET_SECONDS;
  private drawn = false;

  constructor(private enabled: boolean) {}

  /** Returns the listener for one file. `place` is its position among several, such as "3/10". */
  track(label: string, place = ""): (progress: Progress) => void {
    let started = process.uptime();
    let latest = 0;
    return ({ bytes, totalBytes, rows }) => {
      const now = process.uptime();
      // A second pass over the file starts the clock again.
      if (bytes < latest) started = now;
      latest = bytes;
      if (!this.enabled || now < this.nextDraw) return;
      this.enabled = this.drawn || (isTerminal(STDERR) && process.env.TERM !== "dumb");
      if (!this.enabled) return;
      const rate = bytes / Math.max(now - started, 0.001);
      const share = totalBytes ? Math.min(bytes / totalBytes, 1) : undefined;
      const filled = Math.round((share ?? 0) * BAR_CELLS);
      const parts = [
        place,
        share === undefined
          ? formatSize(bytes)
          : `[${"=".repeat(filled).padEnd(BAR_CELLS)}] ${Math.floor(share * 100)}%`,
        `${formatSize(rate)}/s`,
        totalBytes && rate > 0 ? `${duration((totalBytes - bytes) / rate)} left` : "",
        counted(rows, "row"),
        visible(shorten(label, 60)),
      ];
      write(STDERR, CLEAR_LINE + WRAP_OFF + parts.filter(Boolean).join("  ") + WRAP_ON);
      this.drawn = true;
      this.nextDraw = now + REDRAW_SECONDS;
    };
  }

  clear(): void {
    if (this.drawn) write(STDERR, CLEAR_LINE);
    this.drawn = false;
  }
}
