// A hook puts file names straight after the user's own flags, with no room for `--`. So a word that starts with a
// dash is a file's name if that file exists, and the word is neither a flag nor a flag's value.
import type { Command } from "commander";
import { statOf } from "../platform/paths.js";

/** No argument can hold this. */
const MARK = "\0";

/** Keeps such names from being parsed as flags. */
export function markNames(args: readonly string[], program: Command): string[] {
  const options = [program, ...program.commands].flatMap((command) => command.options);
  // In `-qs FILE`, the last letter takes the value.
  const takesValue = (word = ""): boolean => {
    const flag = /^-q*[a-z]$/.test(word) ? `-${word.at(-1)}` : word;
    return options.some(({ short, long, required }) => required && (flag === short || flag === long));
  };
  // No flag has a dot in its name.
  const isName = (word: string, at: number): boolean =>
    /^-.*\./s.test(word) && !takesValue(args[at - 1]) && statOf(word) !== undefined;
  return args.map((word, at) => (isName(word, at) ? MARK + word : word));
}

export const unmarked = (names: readonly string[]): string[] =>
  names.map((name) => (name.startsWith(MARK) ? name.slice(MARK.length) : name));
