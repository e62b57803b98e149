// Under `ulimit -v`, runs the command again in a Node that reserves less. Each WebAssembly memory otherwise takes 10 GB
// of addresses, and that can be turned off only as Node starts.
const { spawn } = require("node:child_process");
const { existsSync } = require("node:fs");
const { signals } = require("node:os").constants;

const FLAG = "--disable-wasm-trap-handler";
const PAGE = 65_536;
const MAX_PAGES = 32_768;
/** Room for so many memories at their largest, beside Node itself. */
const SHARES = 8;
const NODE_ITSELF = 768 * 2 ** 20;
const LEAST_PAGES = 512;
/** With this much, every thread can have its usual reservation. */
const AMPLE = 256 * 2 ** 30;

/** The standard three, and those that arguments name, as `<(command)` does. */
function descriptors() {
  const stdio = [0, 1, 2];
  for (const arg of process.argv) {
    const [path, number] = /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(arg) ?? [];
    if (path && existsSync(path)) stdio[number] = Number(number);
  }
  return Array.from(stdio, (each) => each ?? "ignore");
}

/** Returns whether it has started the other process, whose ending this one will share. */
module.exports = function restart(limit) {
  if (limit >= AMPLE || process.execArgv.includes(FLAG) || !process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  const pages = Math.min(Math.max(Math.floor((limit - NODE_ITSELF) / SHARES / PAGE), LEAST_PAGES), MAX_PAGES);
  const flags = [...process.execArgv, FLAG, `--wasm-max-mem-pages=${pages}`];
  // glibc reserves 64 MiB for each thread that allocates.
  const env = { MALLOC_ARENA_MAX: "1", ...process.env };
  const child = spawn(process.execPath, [...flags, ...process.argv.slice(1)], { stdio: descriptors(), env });
  const passedOn = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of passedOn) process.on(signal, () => child.kill(signal));
  child.on("error", ({ message }) => {
    console.error(`csvcheck: cannot start Node again to fit "ulimit -v": ${message}`);
    process.exit(2);
  });
  child.on("exit", (status, signal) => {
    if (!signal) process.exit(status);
    if (!passedOn.includes(signal)) {
      console.error(`csvcheck: Node ended by ${signal}; "ulimit -v" may leave it too little memory`);
      process.exit(2);
    }
    process.removeAllListeners(signal).kill(process.pid, signal);
    process.exit(128 + signals[signal]);
  });
  return true;
};
