const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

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
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupted);
  try {
    return await task();
  } finally {
    cleanUp();
    detach();
  }
}
