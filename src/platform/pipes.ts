import { constants, openSync } from "node:fs";
import { CannotCheck } from "./errors.js";

export const POLL_MS = 10;
const WRITER_WAIT_MS = 3000;

/** Without O_NONBLOCK, opening a named pipe waits for a writer for ever. With it, a read gives 0 while there is none. */
export function openToRead(path: string): number {
  return openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
}

export function expectWriter(waitedMs: number): void {
  if (waitedMs >= WRITER_WAIT_MS) throw new CannotCheck("it is a pipe that nothing is writing to");
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
