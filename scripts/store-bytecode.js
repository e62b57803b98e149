// Stores V8's bytecode beside each bundle, under the name that src/platform/bundles.ts looks for.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { PARTS, runHere, TYPICAL_RUNS } from "./typical-runs.js";

const compile = (path) => new Script(readFileSync(path, "latin1"), { filename: path });
const store = (path, script) =>
  writeFileSync(`${path}.${process.version}-${process.platform}-${process.arch}.cache`, script.createCachedData());

for (const path of [
  "dist/bundle/ranges.js",
  "dist/bundle/files.js",
  ...readdirSync("dist/vendor").map((name) => `dist/vendor/${name}`),
]) {
  setFlagsFromString("--no-lazy");
  const script = compile(path);
  // V8 takes a cache only under the flags that it was stored with.
  setFlagsFromString("--lazy");
  store(path, script);
}

// The command gets the bytecode of typical runs only: that of all its functions is twice the size to load.
const paths = PARTS.map((name) => resolve(`dist/bundle/${name}.js`));
const scripts = new Map(paths.map((path) => [path, compile(path)]));
const hostRequire = createRequire(paths[0]);
class KnownScript {
  constructor(source, options) {
    this.runInThisContext = () => (scripts.get(options.filename) ?? new Script(source, options)).runInThisContext();
  }
}
const require = (name) => (name === "node:vm" ? { ...hostRequire(name), Script: KnownScript } : hostRequire(name));
for (const [part, path] of paths.entries()) {
  for (const args of TYPICAL_RUNS[part]) {
    await runHere(args, () => scripts.get(paths[0]).runInThisContext()({ exports: {} }, require, paths[0]));
  }
  store(path, scripts.get(path));
}
process.exit(0);
