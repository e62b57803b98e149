// Preloaded to write a process's peak resident memory, in KiB, to descriptor 3. `resourceUsage` would count the parent's.
const { readFileSync, writeSync } = require("node:fs");

if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => writeSync(3, /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]));
}
