import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { scratch } from "./support/scratch.js";

const action = parse(readFileSync("action.yml", "utf8"));

/** Runs the action's step as a runner would, with each input put into the step's environment. */
function runAction(folder, inputs) {
  const [{ run, env }] = action.runs.steps;
  const inputIn = (expression) => {
    const [, name] = /inputs\.([\w-]+)/.exec(expression);
    return inputs[name] ?? action.inputs[name].default;
  };
  const variables = Object.fromEntries(Object.entries(env).map(([name, expression]) => [name, inputIn(expression)]));
  const runner = {
    PATH: process.env.PATH,
    GITHUB_ACTION_PATH: resolve("."),
    GITHUB_STEP_SUMMARY: folder.path("summary.md"),
  };
  return spawnSync("bash", ["-e", "-c", run], {
    cwd: folder.path("."),
    env: { ...runner, ...variables },
    encoding: "utf8",
  });
}

test.skipIf(process.platform === "win32")("the action checks a project, or named files whose names stay names", () => {
  const name = "--$(touch ran) x.csv";
  const folder = scratch({
    "csvcheck.json": { files: { "a.csv": "s.json" } },
    "s.json": { v: "integer" },
    "a.csv": "v,w\n1,\n",
    [name]: "v\nx\n",
  });
  expect([runAction(folder, {}).status, runAction(folder, { args: "--strict -q" }).status]).toEqual([0, 1]);
  expect(runAction(folder, { files: `a.csv\n${name}\n`, schema: "s.json" })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`::error file=${name},line=2`),
  });
  expect([folder.list().includes("ran"), folder.read("summary.md")]).toEqual([
    false,
    expect.stringContaining("csvcheck failed"),
  ]);
});
