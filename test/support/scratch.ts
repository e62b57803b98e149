import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";

export const BIN = resolve("bin/csvcheck.cjs");

const { NO_COLOR, FORCE_COLOR, GITHUB_STEP_SUMMARY, GITHUB_WORKSPACE, NODE_EXTRA_CA_CERTS, ...inherited } = process.env;

/** A folder with these files in it, removed after the test. Anything but text and bytes is written as JSON. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "csvcheck-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const argv = (args) => [
    "--disallow-code-generation-from-strings",
    BIN,
    ...(Array.isArray(args) ? args : args.split(" ").filter(Boolean)),
  ];
  const run = (args, { env = {}, cwd = ".", ...options } = {}) => {
    const result = spawnSync(process.execPath, argv(args), {
      cwd: path(cwd),
      env: { ...inherited, ...env },
      encoding: "utf8",
      maxBuffer: 1 << 28,
      ...options,
    });
    expect(result.stderr).not.toMatch(/^\s+at .*:\d+:\d+/m);
    return result;
  };
  return {
    path,
    write,
    run,
    read: (name, encoding = "utf8") => readFileSync(path(name), encoding),
    list: (name = ".") => readdirSync(path(name)).sort(),
    start: (args, env = {}) => spawn(process.execPath, argv(args), { cwd: folder, env: { ...inherited, ...env } }),
    /** Runs with the JSON format, and adds the report's keys to the result. */
    json(args, options = {}) {
      const result = run(Array.isArray(args) ? [...args, "-f", "json"] : `${args} -f json`, options);
      return { ...result, ...JSON.parse(result.stdout) };
    },
  };
}
