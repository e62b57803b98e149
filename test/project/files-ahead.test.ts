import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { FilesAhead } from "../../src/project/ahead/files-ahead.js";
import { checkWith, schemaOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const BODIES = ["1,a\n2,b\n", "1,a\n1,b\n", "x,a\n", "1, a\n", "9,a\n", "", '1,"a\n', "1,a\n2,b\n"];

/** The first file keeps the main thread busy while the workers go through the others. */
function project(settings = {}) {
  const slow = Array.from({ length: 60_000 }, (_, at) => `[${at}]\n`).join("");
  const files = ["own", "open"].flatMap((folder) =>
    BODIES.map((body, at) => [`${folder}/${at}.csv`, `id,note\n${body}`]),
  );
  return scratch({
    ...Object.fromEntries(files),
    "a.csv": `v\n${slow}`,
    "own/packed.csv.gz": gzipSync("id,note\n2,b\n"),
    "ids.txt": "id\n1\n2\n",
    "a.json": { v: "array" },
    "own.json": {
      columns: { id: { type: "integer", unique: true }, note: "string" },
      foreignKeys: [{ columns: ["id"], references: { file: "ids.txt", columns: ["id"] } }],
    },
    "open.json": { type: "object", properties: { id: { type: "integer" } }, additionalProperties: { const: "b" } },
    "csvcheck.json": {
      files: { "a.csv": "a.json", "own/*": "own.json", "open/*": "open.json" },
      ...settings,
    },
  });
}

const outcome = ({ status, stdout, stderr }) => ({ status, stdout, stderr });

test.each(["-f json", "--strict --verbose", "--fail-fast -f json"])("workers change nothing under %s", (flags) => {
  const folder = project();
  const alone = outcome(folder.run(`${flags} --threads 1`));
  expect(alone.status).toBe(1);
  expect(outcome(folder.run(`${flags} --threads 3`))).toEqual(alone);
});

test("nor what a baseline records and excuses", () => {
  const [alone, shared] = ["1", "3"].map((threads) => {
    const folder = project({ baseline: "baseline.json" });
    folder.run(`--update-baseline --threads ${threads}`);
    return { baseline: folder.read("baseline.json"), ...outcome(folder.run(`-f json --threads ${threads}`)) };
  });
  expect(alone.baseline).toContain("own/1.csv");
  expect(shared).toEqual(alone);
});

function startOn(bodies, onWorker) {
  const folder = scratch(Object.fromEntries(bodies.map((body, at) => [`${at}.csv`, `id,note\n${body}`])));
  const schema = schemaOf({ id: "integer", note: "string" });
  const jobs = bodies.map((_, at) => ({ label: "data.csv", source: folder.path(`${at}.csv`), schema }));
  const started = new Promise((resolve) => process.once("worker", (worker) => onWorker(worker, resolve)));
  const ahead = FilesAhead.of(jobs, 2, () => ({ settings: DEFAULT_SETTINGS, hasBaseline: false }));
  onTestFinished(() => ahead.close());
  return { ahead, jobs, schema, started };
}

test("a worker vouches for clean files only", async () => {
  const { ahead, jobs, schema, started } = startOn(["1,a\n", "1, a\n", "x,a\n"], (worker, resolve) =>
    worker.on("message", ({ task }) => task === 0 && resolve()),
  );
  await started;
  const [clean, ...others] = await Promise.all(jobs.map((job) => ahead.take(job)));
  expect(clean).toMatchObject(await checkWith(jobs[0].source, schema));
  expect(others).toEqual([undefined, undefined]);
});

test("one that dies leaves its files to the main thread", async () => {
  const { ahead, jobs, started } = startOn(Array(200).fill("x,a\n"), (worker, resolve) =>
    worker.once("message", () => worker.terminate().then(resolve)),
  );
  await started;
  for (const job of jobs) expect(await ahead.take(job)).toBeUndefined();
});
