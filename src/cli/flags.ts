// The flags that several commands share, and the parsers of flag values.
import { type Command, InvalidArgumentError } from "commander";
import { settingsFrom } from "../engine/options.js";
import type { Options } from "../engine/public-options.js";
import type { Settings } from "../engine/settings.js";
import { didYouMean, listed } from "../platform/text.js";
import type { Shard } from "../project/shard.js";
import { FORMAT_NAMES, type FormatName } from "../report/formats.js";

export const EXIT = { valid: 0, invalid: 1, cannotCheck: 2 } as const;

export interface ReportFile {
  readonly format: FormatName;
  readonly path: string;
}

/** `guessesHeader` is for a command that may take a header for data. */
export function addReadingFlags(command: Command, guessesHeader: boolean): Command {
  command
    .optionsGroup("Reading (these override the schema's dialect):")
    .option("--delimiter <text>", 'what separates cells; "tab" for a tab (default: detected)')
    .option("--encoding <name>", "such as windows-1252 (default: UTF-8 or UTF-16, detected)")
    .option("--skip-lines <n>", "lines to skip above the header");
  if (guessesHeader) command.option("--header", "the first line is a header, even if it looks like data");
  return command
    .option("--no-header", "the file has no header; columns go by position")
    .optionsGroup("Resources:")
    .option("--threads <n>", "threads for a large file (default: the cores, up to 8)")
    .option("--memory-limit <size>", "memory for keys before they spill to disk (default: 1GiB)")
    .option("--max-record-size <size>", "the longest record to read (default: 64MiB)");
}

export function settingsFromFlags(flags: Options): Settings {
  const spell = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  return { ...settingsFrom(flags, spell), ownsProcess: true };
}

export function parseFormat(name: string): FormatName {
  const format = FORMAT_NAMES.find((each) => each === name);
  if (!format) {
    throw new InvalidArgumentError(
      `The formats are ${listed(FORMAT_NAMES, "and", Infinity)}${didYouMean(name, FORMAT_NAMES) || "."}`,
    );
  }
  return format;
}

export function collectReport(value: string, earlier: readonly ReportFile[] = []): ReportFile[] {
  const [, name, path] = /^([^=]*)=(.+)$/s.exec(value) ?? [];
  if (name === undefined || path === undefined) {
    throw new InvalidArgumentError("Write it as NAME=FILE, such as html=report.html.");
  }
  return [...earlier, { format: parseFormat(name), path }];
}

export function parseShard(value: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new InvalidArgumentError("Write it as K/N with K from 1 to N, such as 2/4.");
  return { index, count };
}

/** Commander keeps only the last of a repeated flag, which for a schema would be a check silently not made. */
export function onlyOnce(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) {
    throw new InvalidArgumentError("The flag can be given only once; map files to schemas in csvcheck.json.");
  }
  return value;
}
