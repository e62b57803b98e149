#!/usr/bin/env node
// Starts the command from its stored bytecode, as src/platform/bundles.ts does for the other bundles. It is written
// out here because loading one more module adds a millisecond or two to every start.
const { closeSync, openSync, readFileSync, readSync } = require("node:fs");
const { Script } = require("node:vm");

const buffer = Buffer.allocUnsafeSlow(1 << 20);

/** Reads into the one buffer, since fresh memory is slow. Undefined if there is no such file. */
function read(path) {
  try {
    const descriptor = openSync(path, 0);
    const size = readSync(descriptor, buffer, 0, buffer.length, null);
    closeSync(descriptor);
    return size < buffer.length ? buffer.subarray(0, size) : readFileSync(path);
  } catch {
    return undefined;
  }
}

const filename = require("node:path").join(__dirname, "../dist/bundle/cli.js");
const source = read(filename)?.toString("latin1");
if (source === undefined) {
  console.error(`csvcheck: it has not been built; run "npm start" in ${require("node:path").dirname(__dirname)}`);
  process.exit(2);
}

// `ulimit -v` must be known now: by the time that memory runs out, stdin may have been read.
const limits = (process.platform === "linux" && read("/proc/self/limits")?.toString("latin1")) || "";
const addressSpace = Number.parseInt(limits.substr(limits.indexOf("Max address space") + 17, 30), 10);
if (!(addressSpace && require("./restart.cjs")(addressSpace))) {
  const cachedData = read(`${filename}.${process.version}-${process.platform}-${process.arch}.cache`);
  new Script(source, { filename, cachedData }).runInThisContext()(module, require, filename);
}
