import type { Options } from "../engine/public-options.js";
import { infer } from "../infer/infer.js";
import { printSchema } from "../infer/print.js";
import { schemaWriter } from "../languages/languages.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { expandArgument } from "../project/discover.js";
import { placeOf } from "../report/summary.js";
import { EXIT, settingsFromFlags } from "./flags.js";
import { ProgressBar } from "./progress.js";
import { complain, STDOUT, write } from "./terminal.js";

export interface InferFlags extends Options {
  readonly constraints?: boolean;
  readonly to?: string;
}

export async function runInfer(args: readonly string[], flags: InferFlags): Promise<number> {
  const paths = args.flatMap((arg) => {
    const found = orFailure(() => expandArgument(arg));
    if (found instanceof CannotCheck) throw new CannotCheck(`${arg}: ${found.message}`);
    return found.map(({ path }) => path);
  });
  const files = [...new Set(paths)].map((label) => ({ label, source: label === "-" ? process.stdin : label }));
  const progress = new ProgressBar(true);
  const settings = { ...settingsFromFlags(flags), onProgress: progress.track("infer") };
  const options = { constraints: flags.constraints === true, writer: schemaWriter(flags.to) };
  const { schema, notes, reports } = await infer(files, settings, options).finally(() => progress.clear());
  write(STDOUT, `${printSchema(schema)}\n`);
  for (const note of notes) complain(`note: ${note}`);
  for (const { path, failure, findings } of reports) {
    if (failure !== undefined) throw new CannotCheck(`${path}: ${failure}`);
    const first = findings.find(({ severity }) => severity === "error");
    if (first) {
      complain(
        `${placeOf(path, first)}: ${first.message}\n${path} is not well formed, so no schema passes it; the one above fits its sound rows`,
      );
    }
  }
  return reports.every(({ valid }) => valid) ? EXIT.valid : EXIT.invalid;
}
