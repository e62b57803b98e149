// The delimiter and the style that a layout's files all have. The check itself says which hold.

import { checkFile } from "../../check-file.js";
import type { Settings } from "../../engine/settings.js";
import { loadSchemaValue } from "../../languages/load.js";
import { nativeWriter } from "../../languages/native/write.js";
import type { Draft } from "../../schema/draft.js";
import type { Style } from "../../schema/style.js";
import type { Layout } from "./layouts.js";

/** Git converts line ends on Windows, so neither kind is asked for. */
const HABITS: readonly Style[] = [{ lineEnd: "consistent" }, { finalNewline: true }, { quotes: "minimal" }];
const ALL_QUOTED: Style = { quotes: "all" };

function sharedValue<Value>(values: readonly Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

const merged = (styles: readonly Style[]): Style => Object.assign({}, ...styles);

async function sharedHabits(draft: Draft, files: readonly string[], settings: Settings): Promise<Style> {
  // Judging the cells again would only take time.
  const columns = draft.columns.map((column) => ({ ...column, options: { type: "any" }, nullable: false }));
  const breaking = async (style: Style, paths: readonly string[], most = Infinity): Promise<string[]> => {
    const schema = loadSchemaValue(nativeWriter.write({ ...draft, columns, style }), "the inferred schema");
    const found: string[] = [];
    for (const path of paths) {
      const { totals } = await checkFile(path, path, schema, { ...settings, dialect: {}, maxFindings: 0 });
      if (totals.some(({ code }) => code === "style") && found.push(path) === most) break;
    }
    return found;
  };
  const suspects = await breaking(merged(HABITS), files);
  const kept: Style[] = [];
  for (const habit of HABITS) {
    if (suspects.length === 0 || (await breaking(habit, suspects, 1)).length === 0) kept.push(habit);
    else if (habit.quotes && (await breaking(ALL_QUOTED, files, 1)).length === 0) kept.push(ALL_QUOTED);
  }
  return merged(kept);
}

export async function pinned({ files: paths, inference }: Layout, settings: Settings): Promise<Draft> {
  const { files, firm } = inference;
  const inferred = firm.draft;
  const { header, ...dialect } = inferred.dialect;
  // A single column shows no delimiter.
  const delimiter = inferred.columns.length > 1 ? sharedValue(files.map((file) => file.delimiter)) : undefined;
  const draft = {
    ...inferred,
    dialect: { ...(delimiter && { delimiter }), ...(header === false && { header }), ...dialect },
  };
  const encoding = sharedValue(files.map((file) => file.encoding));
  const bom = encoding?.startsWith("utf") ? sharedValue(files.map((file) => file.hasByteOrderMark)) : undefined;
  const style = {
    ...(encoding && { encoding }),
    ...(bom !== undefined && { bom }),
    ...(await sharedHabits(draft, paths, settings)),
  };
  return { ...draft, style };
}
