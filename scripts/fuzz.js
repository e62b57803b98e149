// Runs the property tests with many more cases and a new seed: npm run fuzz -- [SCALE] [SEED] [NAME...]
import { spawnSync } from "node:child_process";

const [scale = "60", seed = String(Math.floor(Math.random() * 2 ** 31)), ...names] = process.argv.slice(2);
const files = names.length > 0 ? names.map((name) => `test/properties/${name}.test.ts`) : ["test/properties"];
console.log(`Running ${scale} times the usual cases with seed ${seed}`);
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", ...files, "--maxWorkers=100%"],
  {
    stdio: "inherit",
    env: { ...process.env, FUZZ_SCALE: scale, FUZZ_SEED: seed },
  },
);
process.exitCode = status ?? 1;
