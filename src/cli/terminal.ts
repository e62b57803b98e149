// Standard output and error. Plain writes start sooner than Node's streams, and fail where they can be handled.
import { fstatSync, writeSync } from "node:fs";
import { attempt, errorCode } from "../platform/errors.js";
import { statOf } from "../platform/paths.js";
import { sleep } from "../platform/pipes.js";
import { visible } from "../platform/text.js";
import type { FormatOptions } from "../report/format.js";
import { inert } from "../report/log-lines.js";

export const STDOUT = 1;
export const STDERR = 2;
export type Descriptor = typeof STDOUT | typeof STDERR;
const RETRY_MS = 2;

/** Node's streams know, but take milliseconds to load, so files, pipes and /dev/null are ruled out first. */
export function isTerminal(descriptor: Descriptor): boolean {
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice() || (stats.rdev !== 0 && stats.rdev === statOf("/dev/null")?.rdev)) return false;
  return (descriptor === STDOUT ? process.stdout : process.stderr).isTTY;
}

/** A reader that has gone away, as `head` does, is no failure: the exit status still gives the verdict. */
export function write(descriptor: Descriptor, text: string | Uint8Array): void {
  // A Windows console needs Node's stream to show UTF-8.
  if (process.platform === "win32" && isTerminal(descriptor)) {
    return void (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
  }
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  attempt("write the report", () => {
    for (let done = 0; done < bytes.length; ) {
      try {
        done += writeSync(descriptor, bytes, done);
      } catch (error) {
        if (errorCode(error) === "EAGAIN") sleep(RETRY_MS);
        else if (errorCode(error) === "EPIPE" || descriptor === STDERR) return;
        else throw error;
      }
    }
  });
}

/** Writes a message to stderr, each of its lines under the command's name. */
export function complain(message: string): void {
  write(
    STDERR,
    message
      .split("\n")
      .map((line) => `${inert(`csvcheck: ${visible(line)}`)}\n`)
      .join(""),
  );
}

/** A flag outranks the environment, which outranks the terminal. */
export function terminalOptions(color: boolean | undefined, descriptor: Descriptor = STDOUT): FormatOptions {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const onTerminal = isTerminal(descriptor);
  const width = onTerminal ? (descriptor === STDOUT ? process.stdout : process.stderr).columns : 0;
  const forced = FORCE_COLOR === undefined ? undefined : FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return {
    color: color ?? (NO_COLOR ? false : (forced ?? (onTerminal && TERM !== "dumb"))),
    ...(width > 0 && { width }),
  };
}
