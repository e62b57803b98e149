// `--fix` and `--diff`. This is the one way into the code that fixes files.

import type { Settings } from "../engine/settings.js";
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { writePatch } from "../fix/diff/patch.js";
import type { Checked } from "../fix/target.js";
import { CannotCheck, UsageFault } from "../platform/errors.js";
import { os } from "../platform/libraries.js";
import { realPath, relativePath } from "../platform/paths.js";
import { pause } from "../platform/pause.js";
import type { Baselines } from "../project/baselines.js";
import { FileFixer, type FixedFile } from "../project/fixing/fix-files.js";
import { afresh } from "../project/fixing/relations.js";
import { removeTemporaries, versionAt, writeTemporary } from "../project/fixing/temporaries.js";
import type { JobList } from "../project/job-list.js";
import { jobsGivenEarlier, jobsLeftOut } from "../project/other-schemas.js";
import type { FileJob } from "../project/parts.js";
import type { Project } from "../project/project.js";
import { Schema } from "../schema/schema.js";
import { askedFor } from "./files-to-fix.js";
import { fixNotes } from "./fix-notes.js";
import { withCleanUp } from "./interrupt.js";
import { repositoryRoot } from "./outputs.js";
import type { Run } from "./run.js";
import type { SelectionFlags } from "./select-jobs.js";
import { STDOUT, write } from "./terminal.js";

export interface FixFlags extends SelectionFlags {
  readonly fix?: boolean;
  readonly diff?: boolean;
  readonly unsafeFixes?: boolean;
  readonly format?: string;
}

export interface FixRequest {
  readonly args: readonly string[];
  readonly flags: FixFlags;
  readonly settings: Settings;
  readonly project: Project;
  readonly list: JobList;
  readonly jobs: readonly FileJob[];
  readonly leftOut: readonly FileJob[];
  readonly baselines: Baselines;
  readonly run: Run;
}

export interface FixResult {
  readonly report: DetailedReport;
  /** For the patch or the data, so the report goes to stderr. */
  readonly usesStdout: boolean;
  /** For stderr, after the report. */
  readonly notes: readonly string[];
  /** Under `--diff`. */
  readonly hasChanges: boolean;
  /** Some file was to be written and could not be. */
  readonly hasFailed: boolean;
}

const FILES_BETWEEN_PAUSES = 64;

/** Stdin is read more than once, so it goes to a file. */
async function withStdinSaved(job: FileJob): Promise<FileJob> {
  const source = await writeTemporary(os().tmpdir(), "stdin", async (sink) => {
    for await (const chunk of job.source as AsyncIterable<Uint8Array>) sink(chunk);
  });
  const hasNoName = job.schema instanceof Schema && job.schema.needsFileName;
  const failure = new CannotCheck("the schema uses filename() or folder(), and a stream has no name");
  return { ...job, source, ...(hasNoName && { schema: failure }) };
}

async function printPatches(files: readonly FixedFile[]): Promise<void> {
  const root = realPath(repositoryRoot());
  for (const { drafts, jobs } of files) {
    if (drafts?.kept === undefined) continue;
    const path = jobs[0]?.label === "-" ? "-" : relativePath(root, drafts.path);
    drafts.verifyUnchanged();
    await writePatch(path, versionAt(drafts.path), versionAt(drafts.kept), (bytes) => write(STDOUT, bytes));
  }
}

/** What is left has been tried, so it is not offered again. */
function afterFixing(report: DetailedFile, file: FixedFile, job: FileJob, flags: FixFlags): DetailedFile {
  const { isChanged, notFixed, jobs } = file;
  const isUnmade = !flags.diff || (notFixed !== undefined && !isChanged);
  for (const finding of isUnmade ? report.findings : []) if (finding.fix?.safe || flags.unsafeFixes) delete finding.fix;
  const fixed = flags.diff ? 0 : (file.fixed[jobs.indexOf(job)] ?? 0);
  return { ...report, ...(fixed > 0 && { fixed }), ...(notFixed !== undefined && { notFixed }) };
}

async function fixAndReport(request: FixRequest): Promise<FixResult> {
  const { flags, settings, project, list, leftOut, baselines, run } = request;
  const isSchemaGiven = (flags.schema ?? flags.columns) !== undefined;
  const readsStdin = request.args.includes("-");
  const jobs = readsStdin ? [await withStdinSaved(request.jobs[0] as FileJob)] : request.jobs;
  let count = 0;
  const checkFirst = async (job: FileJob): Promise<Checked> => {
    if (++count % FILES_BETWEEN_PAUSES === 0) await pause(undefined);
    return run.checker.tryOne(job, jobs.length > 1 ? `${count}/${jobs.length}` : "");
  };
  const fixer = new FileFixer(
    jobs,
    { settingsOf: (job) => run.checker.settingsForFixing(job), check: (job) => run.checker.tryOne(job, "") },
    {
      isUnsafe: flags.unsafeFixes === true,
      replaces: !flags.diff && !readsStdin,
      isAskedFor: askedFor(request.args, flags, settings, project),
      leftOutOf(own) {
        const governing = isSchemaGiven ? [] : jobsLeftOut(own, list, project, settings);
        const earlier = jobsGivenEarlier([...own, ...governing], list, baselines);
        return [...governing, ...earlier].filter(({ schema }) => schema instanceof Schema);
      },
      checkFirst,
    },
  );
  const fileOf = new Map(fixer.files.flatMap((file) => file.jobs.map((job) => [job, file])));
  const fresh = afresh(jobs, settings);
  const originals = new Map(fresh.map((job, at) => [job, jobs[at] as FileJob]));
  const report = await run.checkAndWrite(fresh, list, leftOut, {
    async before() {
      await fixer.run();
      if (!flags.diff) return;
      await printPatches(fixer.files);
      for (const { drafts } of fixer.files) drafts?.discard();
    },
    known: (job) => (flags.diff ? fixer.first : fixer.latest).get(originals.get(job) as FileJob),
    amend(own, job) {
      const original = originals.get(job) as FileJob;
      const file = fileOf.get(original) as FixedFile;
      return file.drafts || file.notFixed ? afterFixing(own, file, original, flags) : own;
    },
  });
  if (readsStdin && !flags.diff) {
    const data = fixer.files[0]?.drafts?.kept ?? (jobs[0]?.source as string);
    for (const chunk of versionAt(data).chunks()) write(STDOUT, chunk);
  }
  const usesStdout = flags.diff || readsStdin;
  return {
    report,
    usesStdout,
    notes: fixNotes(fixer.files, report, flags, usesStdout),
    hasChanges: flags.diff === true && fixer.files.some(({ isChanged }) => isChanged),
    hasFailed: fixer.files.some(({ hasFailed }) => hasFailed),
  };
}

export function runFix(request: FixRequest): Promise<FixResult> {
  if (request.args.includes("-") && request.jobs.length !== 1) {
    throw new UsageFault("--fix and --diff take stdin only by itself");
  }
  return withCleanUp(() => fixAndReport(request), removeTemporaries);
}
