// Stores V8's bytecode beside each bundle, under the name that src/platform/bundles.ts looks for.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const compile = (path) => new Script(readFileSync(path, "latin1"), { filename: path });
const store = (path, script) =>
  writeFileSync(`${path}.${process.version}-${process.platform}-${process.arch}.cache`, script.createCachedData());

/** The command gets the bytecode of a typical run only: that of all its functions is twice the size to load. */
async function storeAfterUse(path) {
  const script = compile(path);
  const { exit } = process;
  await new Promise((done) => {
    process.exit = done;
    process.argv = [process.execPath, path, "fixtures/orders.csv", "--schema", "schemas/orders.json"];
    script.runInThisContext()({ exports: {} }, createRequire(path), path);
  });
  store(path, script);
  exit(0);
}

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
await storeAfterUse(resolve("dist/bundle/cli.js"));
