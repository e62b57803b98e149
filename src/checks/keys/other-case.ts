import { lowerCase } from "../../types/ignore-case.js";

/** For each value, the one among some texts that differs from it only in case. Where two do, it gets neither. */
export function inOtherCase(values: readonly string[], among: Iterable<string>): Map<string, string> {
  const variants = new Map(values.map((value) => [lowerCase(value), new Set<string>()]));
  for (const text of variants.size > 0 ? among : []) variants.get(lowerCase(text))?.add(text);
  return new Map(
    values.flatMap((value) => {
      const [only, another] = variants.get(lowerCase(value)) ?? [];
      return only === undefined || another !== undefined ? [] : [[value, only]];
    }),
  );
}
