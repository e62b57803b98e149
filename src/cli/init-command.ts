import type { Options } from "../engine/public-options.js";
import type { Settings } from "../engine/settings.js";
import { Baselines } from "../project/baselines.js";
import { type Checked, type Command, init } from "../project/init/init.js";
import { NewFiles } from "../project/init/new-files.js";
import { EXIT, settingsFromFlags } from "./flags.js";
import { describeSetup } from "./init-summary.js";
import { withCleanUp } from "./interrupt.js";
import { Run } from "./run.js";
import { selectJobs } from "./select-jobs.js";
import { STDOUT, write } from "./terminal.js";

/** With `leftOut`, it records the findings of all other files. */
async function checkAll(settings: Settings, leftOut?: ReadonlySet<string>): Promise<Checked[]> {
  const updateBaseline = leftOut !== undefined;
  const { project, list, tables } = selectJobs([], {}, settings);
  // An update must leave alone the baselines of the configs below, which are the user's.
  const jobs = tables
    .flat()
    .filter(({ config, label }) => !leftOut || (config === project.working && !leftOut.has(label)));
  const baselines = new Baselines([project.working, ...jobs.map(({ config }) => config)], undefined, updateBaseline);
  const { files } = await new Run({ updateBaseline }, settings, baselines).checkAndWrite(jobs, list, []);
  const tableOf = new Map(tables.flatMap((parts) => parts.map(({ label }) => [label, parts] as const)));
  return files.map((report) => ({ report, table: tableOf.get(report.path)?.map(({ label }) => label) ?? [] }));
}

export async function runInit(flags: Options): Promise<number> {
  const settings = settingsFromFlags(flags);
  const output = new NewFiles();
  // The reading flags are in the schemas by then, and the check must pass without them.
  const plain = { ...settings, dialect: {} };
  const command: Command = { check: () => checkAll(plain), updateBaseline: (leftOut) => checkAll(plain, leftOut) };
  const task = async (): Promise<string> => {
    const setup = await init(settings, output, command);
    output.keep();
    return describeSetup(setup);
  };
  write(STDOUT, await withCleanUp(task, () => output.discard()));
  return EXIT.valid;
}
