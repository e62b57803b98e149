import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { BIN } from "./scratch.js";

/**
 * Runs a page's console blocks in one folder, and returns the page with the output that they give today.
 * `$ cat FILE` of a file that is not there yet makes it from the lines below.
 */
export function replay(page, folder) {
  const step = (_, command, shown) => {
    const [, name] = /^cat (\S+)$/.exec(command) ?? [];
    if (name && !existsSync(folder.path(name))) folder.write(name, shown);
    const script = `csvcheck() { "$NODE" "$BIN" "$@"; }; { ${command}; } 2>&1`;
    const env = { PATH: process.env.PATH, NODE: process.execPath, BIN };
    return `$ ${command}\n${spawnSync("sh", ["-c", script], { cwd: folder.path("."), env, encoding: "utf8" }).stdout}`;
  };
  return page.replace(/(?<=^```console\n)[\s\S]*?(?=^```$)/gm, (block) =>
    block.replace(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm, step),
  );
}
