import { readFileSync } from "node:fs";
import { once } from "./once.js";

/** What `ulimit -v` allows, in bytes. Only Linux both enforces it and tells. */
export const addressSpace = once((): number => {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
});
