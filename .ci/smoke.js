// Tries what differs between systems and Node versions on a built command: node .ci/smoke.js PATH/csvcheck.cjs
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const bin = resolve(process.argv[2]);
const folder = mkdtempSync(join(tmpdir(), "csvcheck-smoke-"));
const at = (name) => join(folder, name);
const env = { ...process.env, TMPDIR: at("temp"), TEMP: at("temp"), TMP: at("temp") };

function run(args, status, text, input) {
  const result = spawnSync(process.execPath, [bin, ...args.split(" ")], { cwd: folder, env, input, encoding: "utf8" });
  assert.equal(result.status, status, `${args}: ${result.stdout}${result.stderr}`);
  assert.match(result.stdout + result.stderr, text);
}

try {
  mkdirSync(at("temp"));
  mkdirSync(at("in"));
  const rows = `id\r\n${Array.from({ length: 400_000 }, (_, id) => `${id}\r\n`).join("")}7\r\n`;
  writeFileSync(at("in/data.csv"), rows);
  writeFileSync(at("s.json"), '{"id": {"type": "integer", "unique": true}}');
  run("in -s s.json --threads 2 --memory-limit 1MiB", 1, /data\.csv:400002:1/);
  run("- -s s.json --memory-limit 1MiB", 1, /:400002:1/, rows);
  assert.deepEqual(readdirSync(at("temp")), []);
  run("in -s s.json --baseline b.json --update-baseline", 0, /1 baselined/);
  assert.match(readFileSync(at("b.json"), "utf8"), /"in\/data\.csv"/);
  linkSync(at("s.json"), at("other-name.json"));
  run("in -s s.json --report json=other-name.json", 2, /will not write/);
  writeFileSync(at("padded.csv"), "id\r\n 1\r\n");
  run("padded.csv -s s.json --fix", 0, /valid/);
  assert.equal(readFileSync(at("padded.csv"), "utf8"), "id\r\n1\r\n");
  console.log(`ok: threads, temporary files, links and fixing on ${process.platform}, Node ${process.version}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
