// Installs the build tools when they are absent, then builds. Writes nothing to stdout: pre-commit before 4.6.1
// reads all that `npm pack` prints as the tarball's name.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * In `npm install -g git+…`, npm's inner install inherits -g and leaves the global package as a link to its
 * temporary clone (npm/cli#8440). An empty folder in its place lets the outer install unpack there.
 */
function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_, npm_config_global, npm_config_global_prefix, npm_config_prefix } = process.env;
  const prefix = npm_config_global_prefix ?? npm_config_prefix;
  if (!_PACOTE_NO_PREPARE_ || npm_config_global !== "true" || !prefix) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "csvcheck");
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync(".")) return;
  unlinkSync(link);
  mkdirSync(link);
}

undoGlobalLink();
if (!existsSync("node_modules/assemblyscript")) {
  execSync("npm ci --global=false --include=dev --ignore-scripts --dry-run=false", { stdio: ["ignore", 2, 2] });
}
await import("./build.js");
