#!/usr/bin/env node
// Starts the command from its stored bytecode, as src/platform/bundles.ts does for the other bundles. It is written
// out here because loading one more module adds a millisecond or two to every start.
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = require("node:path").join(__dirname, "../dist/bundle/cli.js");
const cache = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
if (!cachedData && !existsSync(filename)) {
  console.error(`csvcheck: it has not been built; run "npm start" in ${require("node:path").dirname(__dirname)}`);
  process.exit(2);
}

// `ulimit -v` must be known now: by the time that memory runs out, stdin may have been read.
let limits = "";
try {
  if (process.platform === "linux") limits = readFileSync("/proc/self/limits", "utf8");
} catch {
  // There is no /proc.
}
const addressSpace = Number.parseInt(limits.substr(limits.indexOf("Max address space") + 17, 30), 10);
if (!(addressSpace && require("./restart.cjs")(addressSpace))) {
  new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext()(module, require, filename);
}
