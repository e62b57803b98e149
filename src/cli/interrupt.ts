import { os } from "../platform/libraries.js";

/** The last is Ctrl-Break, which only Windows has. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;
const ENDED_BY_SIGNAL = 128;

/**
 * Runs a task, and `cleanUp` after it or when a signal comes. The signal is then raised again, so that a shell sees
 * that the command was interrupted and a loop around it stops.
 */
export async function withCleanUp<Result>(task: () => Promise<Result>, cleanUp: () => void): Promise<Result> {
  const detach = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupted);
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    cleanUp();
    detach();
    // On Windows that would end the process with status 1, which says that the data is invalid.
    if (process.platform !== "win32") process.kill(process.pid, signal);
    // Nor does its own signal end the first process of a container.
    process.exit(ENDED_BY_SIGNAL + os().constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, interrupted);
  try {
    return await task();
  } finally {
    cleanUp();
    detach();
  }
}
