import type { Settings } from "../engine/settings.js";
import { CannotCheck } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { realPath } from "../platform/paths.js";
import { expandArgument } from "../project/discover.js";
import { isDescriptor } from "../project/file-names.js";
import { pathOf } from "../project/fixing/relations.js";
import { pathsOf } from "../project/packages.js";
import type { FileJob } from "../project/parts.js";
import type { Project } from "../project/project.js";
import { type SelectionFlags, selectJobs } from "./select-jobs.js";

/** A data file stands for itself here, and not for those that refer to it or share its keys. */
export function askedFor(
  args: readonly string[],
  flags: SelectionFlags,
  settings: Settings,
  project: Project,
): (job: FileJob) => boolean {
  if (args.length === 0 || args.includes("-")) return () => true;
  const reals = once(() => {
    const found = args.flatMap((arg) => {
      try {
        return expandArgument(arg, project.tree).map(({ path }) => path);
      } catch (error) {
        if (error instanceof CannotCheck) return [];
        throw error;
      }
    });
    const descriptors = found.filter(isDescriptor);
    const all = { ...flags, validRows: undefined, invalidRows: undefined };
    const governed = descriptors.length > 0 ? [...selectJobs(descriptors, all, settings).list.asked] : [];
    return new Set([...found, ...governed.flatMap(({ source }) => pathsOf(source))].map(realPath));
  });
  return (job) => reals().has(realPath(pathOf(job) ?? job.label));
}
