import { Command, Option } from "commander";
import { SCHEMA_WRITERS } from "../languages/languages.js";
import { VERSION } from "../platform/assets.js";
import { FORMAT_NAMES } from "../report/formats.js";
import { type CheckFlags, runCheck } from "./check-command.js";
import { unmarked } from "./dashed-names.js";
import { addReadingFlags, collectReport, onlyOnce, parseFormat, parseShard } from "./flags.js";
import { type InferFlags, runInfer } from "./infer-command.js";
import { runInit } from "./init-command.js";
import { NothingToCheck } from "./select-jobs.js";
import { complain, STDERR, STDOUT, write } from "./terminal.js";
import { runTypes } from "./types-command.js";

const EXAMPLES = `
Examples:
  csvcheck data.csv --schema s.json             check a file against a schema
  csvcheck data.csv --columns id:int,x:number   the same, with no schema file
  csvcheck data.csv --schema s.json --fix       mend what is safe to mend
  csvcheck infer data.csv > s.json              write a schema from the data
  csvcheck init && csvcheck                     set up a repository, then check all of it
  csvcheck datapackage.json                     check a Frictionless Data Package
  csvcheck data/ -s s.json --report html=r.html check a folder, and write a page to send on

A schema maps header names to types: {"id": "integer", "x": "number", "note": "string?"}

Exit status: 0 valid (warnings allowed), 1 invalid, 2 could not check.`;

function addCheckFlags(program: Command): void {
  program
    .optionsGroup("Schema:")
    .option("-s, --schema <file>", "a csvcheck schema or a Table Schema, in JSON or YAML", onlyOnce)
    .addOption(
      new Option("--columns <map>", "a schema on the command line: id:integer,x:number")
        .argParser(onlyOnce)
        .conflicts("schema"),
    )
    .option("-c, --config <file>", "globs mapped to schemas (default: the nearest csvcheck.json)")
    .optionsGroup("Verdict:")
    .option("--strict", "make every finding an error, unless the schema lowers it")
    .addOption(
      new Option("--fail-fast", "stop at the first error").conflicts(["updateBaseline", "validRows", "invalidRows"]),
    )
    .option("--today <date>", "what today() gives in rules (default: the date in UTC)")
    .option("--baseline <file>", "fail only on findings that this file does not list")
    .option("--update-baseline", "record today's findings in the baseline")
    .option("--shard <k/n>", "check the kth of n stable parts of the file list", parseShard)
    .option("--ignore-unrelated", "pass over JSON and YAML arguments that govern no data, as under a config")
    .optionsGroup("Fixing:")
    .option("--fix", "rewrite the files with the fixes that change no value")
    .addOption(
      new Option("--diff", "print those changes as a patch, and write nothing").conflicts([
        "updateBaseline",
        "validRows",
        "invalidRows",
      ]),
    )
    .option("--unsafe-fixes", "also rewrite values that have one meaning, and drop repeated rows")
    .optionsGroup("Output:")
    .option("-f, --format <name>", `${FORMAT_NAMES.join(", ")} (default: text)`, parseFormat)
    .option("--report <name=file>", "also write that format to a file; repeatable", collectReport)
    .option("--max-findings <n>", 'findings kept for each code and column, or "all" (default: 10)')
    .option("--valid-rows <file>", "write the header and the valid rows here")
    .option("--invalid-rows <file>", "write the header and the invalid rows here")
    .option("-q, --quiet", "show errors only")
    .option("--verbose", "list every file, even in a run of many")
    .option("--color", "colour the output even when it is not a terminal")
    .option("--no-color", "never colour the output");
}

function addSubcommands(program: Command, finish: (status: number) => void): void {
  const infer = program
    .command("infer")
    .description("print a schema that the files pass")
    .argument("<files...>", "files, folders, globs, or - for stdin")
    .option("--constraints", "add bounds, lengths, enums and keys")
    .addOption(
      new Option("--to <language>", "the schema language to write").choices(SCHEMA_WRITERS.map(({ name }) => name)),
    )
    .action(async (files: string[], flags: InferFlags) => finish(await runInfer(unmarked(files), flags)));
  addReadingFlags(infer, true);
  const init = program
    .command("init")
    .description("write csvcheck.json and a schema for each CSV layout below this folder");
  addReadingFlags(init, true).action(async (flags: InferFlags) => finish(await runInit(flags)));
  program
    .command("types")
    .description("list the types with their options")
    .action(() => finish(runTypes()));
}

/** `finish` is given the exit status of whichever command runs. */
export function buildProgram(args: readonly string[], finish: (status: number) => void): Command {
  const program = new Command("csvcheck")
    .description("Check CSV files against a schema, and point at each cell that fails.")
    .usage("[options] [files...]")
    .argument("[files...]", "files, folders, globs, datapackage.json, or - for stdin")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => write(STDOUT, text),
      writeErr: (text) => write(STDERR, text),
      outputError: (text) =>
        complain(
          text
            .replace(/^error: /, "")
            .replace("\n(", " (")
            .trimEnd(),
        ),
    })
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: CheckFlags) => {
      try {
        finish(await runCheck(unmarked(files), flags));
      } catch (error) {
        if (error instanceof NothingToCheck) buildProgram([], finish).help({ error: true });
        throw error;
      }
    });
  addCheckFlags(program);
  addReadingFlags(program, false).optionsGroup("Options:").version(VERSION);
  // Setting the subcommands up is a part of a small check's time that can be seen.
  if (args.length === 0 || args.some((arg) => /^(?:infer|init|types|--help|-\w*h\w*)$/.test(arg)))
    addSubcommands(program, finish);
  return program;
}
