// Loads one of csvcheck's own bundles together with the bytecode that the build compiled for it. Compiling the
// command afresh would take longer than checking a small file, and Node 20 has no compile cache of its own.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

type Bundle = (module: { exports: unknown }, require: NodeJS.Require, filename: string) => void;

function bytecodeFor(path: string): Buffer | undefined {
  try {
    return readFileSync(`${path}.${process.version}-${process.platform}-${process.arch}.cache`);
  } catch {
    // Built under another Node: the source is compiled as usual.
    return undefined;
  }
}

/** A bundle is ASCII, and one function expression; see scripts/build.js. */
export function loadBundle(path: string, require: NodeJS.Require): unknown {
  const script = new Script(readFileSync(path, "latin1"), { filename: path, cachedData: bytecodeFor(path) });
  const module = { exports: {} };
  (script.runInThisContext() as Bundle)(module, require, path);
  return module.exports;
}
