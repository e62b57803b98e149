// A glob, matched one name at a time. A walk down the folders and a test of one path take the same steps.

import { picomatch } from "../platform/libraries.js";

type Test = (text: string) => boolean;

const ANY_DEPTH = "**";
type Step = Test | typeof ANY_DEPTH;

/** The steps that may come next. */
export type Progress = readonly number[];

const anyName: Test = () => true;

function fullTest(glob: string): Test {
  // picomatch reads "(old)" as a group, but in a file's name it is more often just that.
  const spellings = /(?<![?*+@!\\])\(/.test(glob) ? [glob, glob.replace(/(?<!\\)[()]/g, "\\$&")] : [glob];
  const matches = picomatch()(spellings, { dot: true, posix: true, nonegate: true });
  return (text) => matches(text);
}

/** Most globs have only stars, and those are not worth the time that loading picomatch takes. */
function stepFor(part: string): Step {
  if (part === ANY_DEPTH) return part;
  if (/[?[\]{}()|\\]/.test(part)) return fullTest(part);
  const pattern = new RegExp(`^${part.replace(/[.+^$]/g, "\\$&").replaceAll("*", ".*")}$`, "s");
  return (name) => pattern.test(name);
}

/** Whether a part stands for more than one name, as the start of `{a/b,c}` does. */
function spansFolders(part: string): boolean {
  const bare = part.replace(/\\./g, "");
  return bare.split(/[{(]/).length > bare.split(/[})]/).length || (part !== ANY_DEPTH && bare.includes(ANY_DEPTH));
}

export class Glob {
  readonly start: Progress;

  private constructor(
    private readonly steps: readonly Step[],
    /** Has the last word on a path, where the steps can only narrow it down. */
    private readonly whole?: Test,
  ) {
    this.start = this.reach(0, []);
  }

  static of(parts: readonly string[]): Glob {
    const spanning = parts.findIndex(spansFolders);
    if (spanning >= 0) {
      return new Glob([...parts.slice(0, spanning).map(stepFor), ANY_DEPTH, anyName], fullTest(parts.join("/")));
    }
    return new Glob([...parts.map(stepFor), ...(parts.at(-1) === ANY_DEPTH ? [anyName] : [])]);
  }

  /** Files at any depth whose names pass a test. */
  static below(test: Test): Glob {
    return new Glob([ANY_DEPTH, test]);
  }

  private reach(at: number, reached: number[]): number[] {
    if (reached.includes(at)) return reached;
    reached.push(at);
    return this.steps[at] === ANY_DEPTH ? this.reach(at + 1, reached) : reached;
  }

  advance(progress: Progress, name: string): Progress {
    const next: number[] = [];
    for (const at of progress) {
      const step = this.steps[at];
      if (step === ANY_DEPTH) this.reach(at, next);
      else if (step?.(name)) this.reach(at + 1, next);
    }
    return next;
  }

  /** Whether anything in a folder that was reached with this progress can match. */
  goesOn(progress: Progress): boolean {
    return progress.some((at) => at < this.steps.length);
  }

  accepts(progress: Progress, route: readonly string[]): boolean {
    return progress.includes(this.steps.length) && (this.whole?.(route.join("/")) ?? true);
  }

  matches(route: readonly string[]): boolean {
    return this.accepts(
      route.reduce((progress, name) => this.advance(progress, name), this.start),
      route,
    );
  }
}
