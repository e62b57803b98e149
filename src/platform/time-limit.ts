import { type Context, createContext, Script } from "node:vm";
import { errorCode } from "./errors.js";

let runner: { script: Script; context: Context } | undefined;

/**
 * Runs a task, and returns false if it had to be stopped. Only `vm` can stop a regular expression that is running;
 * the script is this fixed call and nothing else.
 */
export function finishesWithin(milliseconds: number, task: () => void): boolean {
  runner ??= { script: new Script("task()"), context: createContext({}) };
  runner.context.task = task;
  try {
    runner.script.runInContext(runner.context, { timeout: milliseconds });
    return true;
  } catch (error) {
    // The time-out error is made in the other context, where `instanceof Error` does not hold.
    if (errorCode(Object.assign(new Error(), error)) === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  }
}
