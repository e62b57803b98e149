// What git ignores. Git itself is asked, since only it knows what is tracked, and the user's own rules.

import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { childProcess, ignore } from "../platform/libraries.js";
import { relativePath, statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";

/** Judges an absolute path whose folder is not ignored. */
export type IsIgnored = (path: string, isFolder: boolean) => boolean;

interface Rules {
  readonly ignores: IsIgnored;
  /** They came from git, so they hold the ignore files of the folders below already. */
  readonly areWhole: boolean;
}

const NO_RULES: Rules = { ignores: () => false, areWhole: false };

const isRepository = (folder: string): boolean => statOf(join(folder, ".git")) !== undefined;

function repositoryOf(folder: string): string | undefined {
  if (isRepository(folder)) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

function askGit(repository: string): Rules | undefined {
  // A hook is given these for the repository being committed to, which need not be this one.
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, ...env } = process.env;
  const { status, stdout } = childProcess().spawnSync(
    "git",
    ["-c", "core.fsmonitor=", "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"],
    { cwd: repository, env, encoding: "utf8", maxBuffer: Infinity, stdio: ["ignore", "pipe", "ignore"] },
  );
  if (status !== 0) return undefined;
  const ignored = new Set(stdout.split("\0").flatMap((path) => (path ? [resolve(repository, path)] : [])));
  return { ignores: (path) => ignored.has(path), areWhole: true };
}

function withIgnoreFile(outer: Rules, folder: string, name: string): Rules {
  let text: string;
  try {
    text = readFileSync(join(folder, name), "utf8");
  } catch {
    return outer;
  }
  const own = ignore()({ ignorecase: false, allowRelativePaths: true }).add(text);
  const ignores: IsIgnored = (path, isFolder) => {
    const { ignored, unignored } = own.test(relativePath(folder, path) + (isFolder ? "/" : ""));
    return ignored || (!unignored && outer.ignores(path, isFolder));
  };
  return { ignores, areWhole: false };
}

/** For paths below a folder, with no links on the way. Where git cannot answer, the ignore files are read. */
export function gitIgnoreBelow(folder: string): IsIgnored {
  const top = repositoryOf(folder) ?? folder;
  const rulesIn: (folder: string) => Rules = remembered((each: string) => {
    const outer = isRepository(each)
      ? (askGit(each) ?? withIgnoreFile(NO_RULES, each, ".git/info/exclude"))
      : each === top
        ? NO_RULES
        : rulesIn(dirname(each));
    return outer.areWhole ? outer : withIgnoreFile(outer, each, ".gitignore");
  });
  const isIgnored: IsIgnored = (path, isFolder) =>
    isIgnoredFolder(dirname(path)) || rulesIn(dirname(path)).ignores(path, isFolder);
  const isIgnoredFolder = remembered((each: string): boolean => each !== top && isIgnored(each, true));
  return isIgnored;
}
