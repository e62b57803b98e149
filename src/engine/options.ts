// The options that the library and the command share, and their checking.

import { CannotCheck } from "../platform/errors.js";
import { parseSize } from "../platform/sizes.js";
import { normaliseDialect } from "../schema/dialect.js";
import { DAY_SECONDS, parseIso } from "../types/calendar.js";
import type { Options } from "./public-options.js";
import { DEFAULT_SETTINGS, MAX_RECORD_SIZE, MIN_BLOCK_SIZE, type Settings } from "./settings.js";

const MAX_THREADS = 256;

/** `spell` gives an option's name as its user wrote it. */
export function settingsFrom(options: Options, spell: (option: string) => string): Settings {
  const refuse = (option: keyof Options, wanted: string): never => {
    throw new CannotCheck(`${spell(option)} must be ${wanted}, not ${JSON.stringify(options[option])}`);
  };
  const whole = (
    option: "maxFindings" | "skipLines" | "threads",
    least: number,
    wanted = `a whole number, ${least} or more`,
  ): number | undefined => {
    const value = options[option];
    if (value === undefined) return undefined;
    return /^\d+$/.test(String(value)) && Number(value) >= least ? Number(value) : refuse(option, wanted);
  };
  const size = (option: "memoryLimit" | "maxRecordSize" | "blockSize"): number => {
    const value = options[option];
    return value === undefined
      ? DEFAULT_SETTINGS[option]
      : (parseSize(value) ?? refuse(option, "a size such as 64MiB"));
  };
  const { delimiter, encoding, header, signal, onProgress } = options;
  const dialect = normaliseDialect(
    { delimiter, encoding, header, skipLines: whole("skipLines", 0) },
    (key, message) => {
      throw new CannotCheck(`${spell(key)}: ${message}`);
    },
  );
  const threads = whole("threads", 1);
  const keepsAll = options.maxFindings === "all" || options.maxFindings === Infinity;
  return {
    strict: options.strict === true,
    failFast: options.failFast === true,
    today:
      options.today === undefined
        ? { seconds: Math.floor(Date.now() / 1000 / DAY_SECONDS) * DAY_SECONDS, fraction: "" }
        : (parseIso("date", String(options.today)) ?? refuse("today", "a date such as 2024-02-29")),
    maxFindings: keepsAll
      ? Infinity
      : (whole("maxFindings", 0, 'a whole number or "all"') ?? DEFAULT_SETTINGS.maxFindings),
    dialect,
    threads: threads && Math.min(threads, MAX_THREADS),
    memoryLimit: size("memoryLimit"),
    maxRecordSize: Math.min(size("maxRecordSize"), MAX_RECORD_SIZE),
    blockSize:
      size("blockSize") >= MIN_BLOCK_SIZE
        ? Math.min(size("blockSize"), MAX_RECORD_SIZE)
        : refuse("blockSize", `${MIN_BLOCK_SIZE} bytes or more`),
    signal,
    onProgress,
  };
}
