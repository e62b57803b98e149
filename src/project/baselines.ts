// The baselines of one run: `--baseline`, or else that of each file's own config.

import { CannotCheck, orFailure } from "../platform/errors.js";
import { realPath } from "../platform/paths.js";
import { Baseline } from "./baseline.js";
import type { Config } from "./config.js";

export class Baselines {
  /** One that cannot be read fails the files that need it. */
  private readonly byConfig = new Map<Config | undefined, Baseline | CannotCheck>();
  /** Each once, though several configs may share it. */
  readonly all: Baseline[];

  constructor(configs: Iterable<Config | undefined>, given: string | undefined, updating: boolean) {
    const byFile = new Map<string, Baseline | CannotCheck>();
    for (const config of new Set(configs)) {
      const path = given ?? config?.baseline;
      if (path === undefined) continue;
      const baseline = byFile.get(realPath(path)) ?? orFailure(() => new Baseline(path, updating));
      byFile.set(realPath(path), baseline);
      this.byConfig.set(config, baseline);
    }
    this.all = [...byFile.values()].filter((each): each is Baseline => !(each instanceof CannotCheck));
  }

  of(config: Config | undefined): Baseline | CannotCheck | undefined {
    return this.byConfig.get(config);
  }
}
