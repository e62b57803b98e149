// Builds dist/: the WebAssembly kernel, the bundles, the declarations and the bundled libraries' licences.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { build } from "esbuild";
import { planParts } from "./split-command.js";
import { SAMPLES, writeSamples } from "./typical-runs.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const VERSION = { CSVCHECK_VERSION: JSON.stringify(version) };
const FILENAME = { "import.meta.url": "filename", "import.meta.filename": "filename" };

/** Keeps function names, for profiling. */
const READABLE = Boolean(process.env.CSVCHECK_READABLE_BUILD);

/** Libraries that most runs never need. Each is a bundle of its own, loaded by src/platform/libraries.ts. */
const LAZY_LIBRARIES = {
  chardet: "chardet",
  "csv-parse": "csv-parse/sync",
  "iconv-lite": "iconv-lite",
  ignore: "ignore",
  "json-schema": "@cfworker/json-schema",
  picocolors: "picocolors",
  picomatch: "picomatch",
  re2js: "re2js",
  "string-width": "string-width",
  yaml: "yaml",
};

async function compileKernel() {
  const flags = [
    ...(READABLE ? ["--debug"] : []),
    "-O3",
    "--noAssert",
    "--disableWarning",
    "112",
    "--runtime",
    "stub",
    "--enable",
    "simd",
    "--importMemory",
  ];
  const argv = ["src/kernel/assembly/index.ts", "--outFile", "dist/kernel.wasm", "--use", "abort=", ...flags];
  const { error } = await asc.main(argv, { stdout: process.stderr, stderr: process.stderr });
  if (error) throw error;
}

async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    minify: !READABLE,
    legalComments: "none",
    metafile: true,
    ...options,
    define: { ...VERSION, ...options.define },
  });
  return Object.keys(metafile.inputs);
}

/** Stand-ins for built-in modules that are slow to load. Commander spawns only subcommands that are other programs. */
const SHIMS = {
  "node:child_process": 'exports.spawn = (...args) => hostRequire("child_process").spawn(...args);',
  "node:module": "exports.createRequire = () => hostRequire;",
};
const shims = {
  name: "shims",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ path }) => (SHIMS[path] ? { path, namespace: "shim" } : undefined));
    // jsonc-parser builds 1,200 strings as it loads, for a formatter that csvcheck never calls.
    plugin.onResolve({ filter: /string-intern/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace(/(\.js)?$/, ".js")),
      sideEffects: false,
    }));
    plugin.onLoad({ filter: /./, namespace: "shim" }, ({ path }) => ({ contents: SHIMS[path] }));
  },
};

/** esbuild leaves regular expressions unescaped, and one such character doubles the source's size in memory. */
function escapeToAscii(path) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/[\x80-\uffff]/g, escaped));
}

/** Bundles for `loadBundle`: each is one function of CommonJS, which Node starts sooner than an ES module. */
async function loadable(outputs, { top = "", plugins = [], ...options }) {
  const inputs = await bundle({
    ...options,
    format: "cjs",
    plugins: [shims, ...plugins],
    define: FILENAME,
    banner: {
      js: `(function(module,require,filename){"use strict";${top}const {exports}=module,hostRequire=require;`,
    },
    footer: { js: "})" },
  });
  for (const path of outputs) escapeToAscii(path);
  return inputs;
}

const loadableEach = (entryPoints, outdir) =>
  loadable(
    Object.keys(entryPoints).map((name) => `${outdir}/${name}.js`),
    { entryPoints, outdir },
  );

/** The typical runs need the kernel and the libraries, so those must have been built. */
async function buildCommand() {
  const parts = await planParts({ ...VERSION, ...FILENAME });
  const inputs = parts.map(({ name, contents, top, plugin }) => {
    const outfile = `dist/bundle/${name}.js`;
    return loadable([outfile], { stdin: { contents, resolveDir: "." }, outfile, top, plugins: [plugin] });
  });
  return (await Promise.all(inputs)).flat();
}

function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, "utf8") : `By ${author?.name ?? author}.`;
    return `${name} ${version} (${license})\n\n${text.trim()}\n`;
  });
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
}

rmSync("dist", { recursive: true, force: true });
const [, ...inputs] = await Promise.all([
  compileKernel(),
  loadableEach({ ranges: "src/engine/threads/worker.ts", files: "src/project/ahead/worker.ts" }, "dist/bundle"),
  loadableEach(LAZY_LIBRARIES, "dist/vendor"),
  bundle({
    entryPoints: { worker: "src/engine/threads/start-worker.ts" },
    outdir: "dist/bundle",
    format: "cjs",
    outExtension: { ".js": ".cjs" },
  }),
  bundle({ entryPoints: ["src/index.ts"], outdir: "dist/bundle", format: "esm" }),
]);
writeSamples();
writeLicences([...inputs.flat(), ...(await buildCommand())]);
execFileSync(process.execPath, ["scripts/store-bytecode.js"], { stdio: ["ignore", "ignore", 2] });
rmSync(SAMPLES, { recursive: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: ["ignore", 2, 2] });
