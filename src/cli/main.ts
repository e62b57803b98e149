import { CommanderError } from "commander";
import { reasonFor } from "../platform/errors.js";
import { markNames } from "./dashed-names.js";
import { EXIT } from "./flags.js";
import { buildProgram } from "./program.js";
import { complain } from "./terminal.js";

function fail(error: unknown): never {
  if (!(error instanceof CommanderError)) complain(reasonFor(error));
  process.exit(error instanceof CommanderError && error.exitCode === 0 ? EXIT.valid : EXIT.cannotCheck);
}

// Until a command gives its verdict, any way of ending is a failure to check.
process.exitCode = EXIT.cannotCheck;
process.on("uncaughtException", fail);
// Output is written synchronously, so nothing is lost by not waiting for an open stdin or a worker's teardown.
const program = buildProgram(process.argv.slice(2), (status) => process.exit(status));
program.parseAsync(markNames(process.argv.slice(2), program), { from: "user" }).catch(fail);
