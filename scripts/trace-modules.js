// Finds which modules the typical runs need, by loading each only when one of its exports is read. It is sent the
// modules as CommonJS, and answers with the number of the first list of runs that needed each.
import { createRequire } from "node:module";
import { posix, resolve } from "node:path";
import { compileFunction } from "node:vm";
import { runHere, TYPICAL_RUNS } from "./typical-runs.js";

const filename = resolve("dist/bundle/cli.js");
const hostRequire = createRequire(filename);

function start(modules, entry, onLoad) {
  const loaded = new Map();
  function load(path) {
    if (loaded.has(path)) return loaded.get(path);
    const module = {};
    const lazily = (name) => {
      const target = posix.join(posix.dirname(path), name).replace(/\.js$/, ".ts");
      return new Proxy({}, { get: (_, key) => load(target)[key] });
    };
    const require = (name) => (name.startsWith(".") ? lazily(name) : hostRequire(name));
    compileFunction(`{${modules[path]}}`, ["module", "require", "filename"])(module, require, filename);
    loaded.set(path, module.exports);
    onLoad(path);
    return module.exports;
  }
  load(entry);
}

process.once("message", async ({ modules, entry }) => {
  const partOf = {};
  for (const [part, runs] of TYPICAL_RUNS.entries()) {
    for (const args of runs) await runHere(args, () => start(modules, entry, (path) => (partOf[path] ??= part)));
  }
  process.send(partOf, () => process.exit(0));
});
