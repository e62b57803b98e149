// Runs the property tests with many more cases and a new seed: npm run fuzz -- [SCALE] [SEED]
import { spawnSync } from "node:child_process";

const [scale = "60", seed = String(Math.floor(Math.random() * 2 ** 31))] = process.argv.slice(2);
console.log(`Running ${scale} times the usual cases with seed ${seed}`);
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "test/properties", "--maxWorkers=100%"],
  {
    stdio: "inherit",
    env: { ...process.env, FUZZ_SCALE: scale, FUZZ_SEED: seed },
  },
);
process.exitCode = status ?? 1;
