// The runs that the build tunes the command's start for. The command is three bundles: what a run of the first list
// needs, what those of the second need besides, and all the rest.
export const TYPICAL_RUNS = [
  [["fixtures/measurements.csv", "--schema", "schemas/measurements.json"]],
  [
    ["fixtures/orders-broken.csv", "--schema", "schemas/orders.json"],
    ["--config", "fixtures/formats/v1/csvcheck.json"],
  ],
];

export const PARTS = ["cli", "cli-common", "cli-rare"];

/** Runs the command in this process, by calling `start`, and resolves when it has finished. */
export function runHere(args, start) {
  const { exit } = process;
  return new Promise((resolve, reject) => {
    process.exit = (status) => {
      process.exit = exit;
      process.exitCode = 0;
      if (status > 1) reject(new Error(`csvcheck ${args.join(" ")} could not check`));
      resolve();
    };
    process.argv = [process.execPath, "csvcheck", ...args];
    start();
  });
}
