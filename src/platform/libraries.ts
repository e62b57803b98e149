// Modules that most runs never need load on first use: start-up is most of a small check.
import { createRequire } from "node:module";
import { assetPath } from "./assets.js";
import { loadBundle } from "./bundles.js";
import { once } from "./once.js";

const requireOnce = once(() => createRequire(import.meta.url));

function lazy<Module>(name: string): () => Module {
  return once(
    () =>
      (name.startsWith("node:")
        ? requireOnce()(name)
        : loadBundle(assetPath(`vendor/${name}.js`), requireOnce())) as Module,
  );
}

export const chardet = lazy<typeof import("chardet")>("chardet");
export const csvParse = lazy<typeof import("csv-parse/sync")>("csv-parse");
export const iconv = lazy<typeof import("iconv-lite")>("iconv-lite");
export const ignore = lazy<typeof import("ignore")>("ignore");
export const jsonSchema = lazy<typeof import("@cfworker/json-schema")>("json-schema");
// Bun builds inside node_modules, where tsc cannot name this type by itself.
export const picocolors: () => typeof import("picocolors") = lazy("picocolors");
export const picomatch = lazy<typeof import("picomatch")>("picomatch");
export const re2js = lazy<typeof import("re2js")>("re2js");
export const stringWidth = lazy<typeof import("string-width")>("string-width");
export const yaml = lazy<typeof import("yaml")>("yaml");

export const childProcess = lazy<typeof import("node:child_process")>("node:child_process");
export const crypto = lazy<typeof import("node:crypto")>("node:crypto");
export const net = lazy<typeof import("node:net")>("node:net");
export const os = lazy<typeof import("node:os")>("node:os");
export const stream = lazy<typeof import("node:stream")>("node:stream");
export const v8 = lazy<typeof import("node:v8")>("node:v8");
export const workerThreads = lazy<typeof import("node:worker_threads")>("node:worker_threads");
export const zlib = lazy<typeof import("node:zlib")>("node:zlib");
