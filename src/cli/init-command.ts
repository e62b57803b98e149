import { PACKED_SUFFIX } from "../compressions/compressions.js";
import type { Options } from "../engine/public-options.js";
import { counted, listed, visible } from "../platform/text.js";
import { CONFIG_NAME } from "../project/file-names.js";
import { init } from "../project/init.js";
import { inert } from "../report/log-lines.js";
import { EXIT, settingsFromFlags } from "./flags.js";
import { STDOUT, write } from "./terminal.js";

const HOOK = String.raw`Run "csvcheck" to check them all. To check every commit, add this to .pre-commit-config.yaml:

repos:
  - repo: local
    hooks:
      - id: csvcheck
        name: csvcheck
        entry: csvcheck --ignore-unrelated
        language: system
        files: (?i)\.([ct]sv${PACKED_SUFFIX}|jsonc?|ya?ml)$
        require_serial: true`;

export async function runInit(flags: Options): Promise<number> {
  const { schemas, excluded, notes } = await init(settingsFromFlags(flags));
  const covered = schemas.reduce((sum, { files }) => sum + files.length, 0);
  const lines = [
    ...schemas.map(({ path, files, isNew }) => `${isNew ? "wrote" : "using"} ${path} for ${listed(files, "and", 3)}`),
    `wrote ${CONFIG_NAME}, which covers ${counted(covered, "file")}`,
    ...notes.map((note) => `note: ${note}`),
    ...excluded.map(({ path, reason }) => `excluded ${path} until it is mended: ${reason}`),
  ];
  write(STDOUT, `${lines.map((line) => inert(visible(line))).join("\n")}\n\n${HOOK}\n`);
  return EXIT.valid;
}
