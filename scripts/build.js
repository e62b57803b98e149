// Builds dist/: the WebAssembly kernel, the bundles, the declarations and the bundled libraries' licences.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { build } from "esbuild";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** Libraries that most runs never need. Each is a bundle of its own, loaded by src/platform/libraries.ts. */
const LAZY_LIBRARIES = {
  chardet: "chardet",
  "csv-parse": "csv-parse/sync",
  "iconv-lite": "iconv-lite",
  "json-schema": "@cfworker/json-schema",
  picomatch: "picomatch",
  re2js: "re2js",
  "string-width": "string-width",
  tinyglobby: "tinyglobby",
  yaml: "yaml",
};

async function compileKernel() {
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--importMemory"];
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
    minify: !process.env.CSVCHECK_READABLE_BUILD,
    legalComments: "none",
    metafile: true,
    ...options,
    define: { CSVCHECK_VERSION: JSON.stringify(version), ...options.define },
  });
  return Object.keys(metafile.inputs);
}

/** CommonJS, because Node starts it sooner than an ES module. */
const commonJs = (entryPoints, outdir) =>
  bundle({
    entryPoints,
    outdir,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
  });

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
  commonJs({ cli: "src/cli/main.ts", worker: "src/check/threads/worker.ts" }, "dist/bundle"),
  commonJs(LAZY_LIBRARIES, "dist/vendor"),
  bundle({ entryPoints: ["src/index.ts"], outdir: "dist/bundle", format: "esm" }),
]);
writeLicences(inputs.flat());
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: ["ignore", 2, 2] });
