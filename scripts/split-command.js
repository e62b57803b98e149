// Plans the command as several bundles. Loading code is most of a small check, so each run loads only the bundles that
// it uses: an import from another one is looked up when it is first read.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { posix, relative, resolve, sep } from "node:path";
import { transform } from "esbuild";
import { PARTS } from "./typical-runs.js";

const ENTRY = "src/cli/main.ts";
const LOADER = "src/platform/bundles.ts";
/** A worker is started before any other bundle is loaded. */
const ALWAYS_FIRST = [LOADER, "src/platform/libraries.ts"];

const targetOf = (importer, name) => posix.join(posix.dirname(importer), name).replace(/\.js$/, ".ts");

/** Every module that the entry reaches, with the names that it imports from each other one. */
async function readModules(define) {
  const modules = new Map([[ENTRY, undefined]]);
  for (const path of modules.keys()) {
    const { code } = await transform(readFileSync(path, "utf8"), { loader: "ts", target: "node20", define });
    const imports = [...code.matchAll(/^import (\{[^}]*\}|.*?) from "(\.[^"]+)";$/gm)].map(([, list, name]) => {
      if (!list.startsWith("{")) throw new Error(`${path} must import from ${name} by name`);
      return { target: targetOf(path, name), names: list.replace(/ as \w+/g, "").match(/\w+/g) ?? [] };
    });
    for (const { target } of imports) if (!modules.has(target)) modules.set(target, undefined);
    modules.set(path, { imports, code });
  }
  return modules;
}

async function trace(modules) {
  const asCommonJs = async ([path, { code }]) => [path, (await transform(code, { format: "cjs" })).code];
  const child = fork("scripts/trace-modules.js", { stdio: ["ignore", "ignore", 2, "ipc"] });
  child.send({ modules: Object.fromEntries(await Promise.all([...modules].map(asCommonJs))), entry: ENTRY });
  const [partOf] = await Promise.race([once(child, "message"), once(child, "close")]);
  if (typeof partOf !== "object") throw new Error("the typical runs failed");
  return (path) => (ALWAYS_FIRST.includes(path) ? 0 : (partOf[path] ?? PARTS.length - 1));
}

/** A part's entry exports `shared`, which gives what the other parts import from it. */
function entryOf(part, modules, partOf) {
  const wanted = new Map(part === 0 ? [[LOADER, new Set(["loadBundle"])]] : []);
  for (const [path, { imports }] of modules) {
    for (const { target, names } of partOf(path) === part ? [] : imports) {
      if (partOf(target) === part) wanted.set(target, new Set([...(wanted.get(target) ?? []), ...names]));
    }
  }
  const each = (write) =>
    [...wanted].map(([path, names], at) =>
      write(
        path,
        [...names].map((name) => [name, `${name}$${at}`]),
      ),
    );
  return [
    ...each((path, names) => `import {${names.map((pair) => pair.join(" as "))}} from "./${path}";`),
    `export function shared() { return [${each((_, names) => `{${names.map((pair) => pair.join(":"))}}`)}]; }`,
    part === 0 ? `import "./${ENTRY}";` : "",
  ].join("\n");
}

/** Its text goes at the top of the first part, and makes the `require` of them all. */
function linking(hostRequire, filename, module, names) {
  const parts = [];
  const sharedBy = (part) => {
    const path = filename.replace(/cli\.js$/, `${names[part]}.js`);
    parts[part] ??= (part === 0 ? module.exports : sharedBy(0)[0].loadBundle(path, require)).shared();
    return parts[part];
  };
  function get(_, key, own) {
    const [, part, place] = own.$.split(":");
    // From now on the name is the object's own, and costs no more than any property.
    return Object.defineProperty(own, key, { value: sharedBy(Number(part))[place][key] })[key];
  }
  const lookUp = new Proxy({}, { get });
  function require(name) {
    return name.startsWith("part:") ? Object.create(lookUp, { $: { value: name } }) : hostRequire(name);
  }
  return require;
}

/** For each part: its name, its entry's text, the plugin that keeps the other parts out, and any text for its top. */
export async function planParts(define) {
  const modules = await readModules(define);
  const partOf = await trace(modules);
  const entries = PARTS.map((_, part) => entryOf(part, modules, partOf));
  const places = entries.map((text) => [...text.matchAll(/ from "\.\/([^"]+)"/g)].map(([, path]) => path));
  return PARTS.map((name, part) => ({
    name,
    contents: entries[part],
    top: part === 0 ? `require=(${linking})(require,filename,module,${JSON.stringify(PARTS)});` : "",
    plugin: {
      name: "parts",
      setup(plugin) {
        // The package says that no module is imported for its effects, and this one is.
        plugin.onResolve({ filter: /^\.\/src\/cli\/main\.ts$/ }, () => ({ path: resolve(ENTRY), sideEffects: true }));
        plugin.onResolve({ filter: /^\..*\.js$/ }, ({ path, importer }) => {
          const target = targetOf(relative(".", importer).split(sep).join("/"), path);
          const other = modules.has(target) ? partOf(target) : part;
          return other === part
            ? undefined
            : { path: `part:${other}:${places[other].indexOf(target)}`, external: true };
        });
      },
    },
  }));
}
