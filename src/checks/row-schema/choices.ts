// Why a value fails an `anyOf` or a `oneOf`.

import { listed, visible } from "../../platform/text.js";
import { type Definitions, type Subschema, withParts } from "../../types/json-schema/subschema.js";
import { type Found, guessAmong, type Path, rule } from "./found.js";
import { oneOf } from "./phrases.js";

function inWords({ path, requirement, problem }: Found): string {
  return path.length === 0 ? `it ${problem}` : `${visible(path.join("/"))} must ${requirement}`;
}

/** The branch that was meant is the one of the value's type, or whose constants the row has. */
export function ofChoice(
  value: unknown,
  branches: readonly Subschema[],
  definitions: Definitions,
  path: Path,
  explain: (branch: Subschema) => Found[],
): Found[] {
  const failures = branches.map(explain);
  const passing = failures.flatMap((found, at) => (found.length === 0 ? String(at + 1) : []));
  if (passing.length > 0) {
    return [
      rule(
        path,
        'fit only one schema of its "oneOf"',
        `fits schemas ${listed(passing)} of a "oneOf", and may fit only one`,
      ),
    ];
  }
  const parts = branches.map((branch) => withParts([branch], definitions));
  const isOtherKind = (found: Found, at: number): boolean =>
    found.path.length === path.length
      ? (found.code === "type" && !parts[at]?.some(({ format }) => format)) ||
        !!parts[at]?.some(({ maxLength }) => maxLength === 0)
      : found.code === "enum" && !found.requirement.startsWith("be one of");
  const likely = failures.filter((found, at) => !found.some((each) => isOtherKind(each, at)));
  if (likely.length === 1) return likely.flat();
  const all = (likely.length > 0 ? likely : failures).map(([first]) => first as Found);
  const [first] = all as [Found];
  const members = parts.map((each) => each.find((part) => part.enum)?.enum);
  if (path.length > 0 && !members.includes(undefined)) {
    return [{ ...oneOf(members.flat()), path, ...guessAmong(value, members.flat()) }];
  }
  if (first.path.length > 0 && all.every((each) => each.path.join("/") === first.path.join("/"))) {
    const ways = [...new Set(all.map(({ requirement }) => requirement))];
    if (ways.length === 1) return [first];
    const requirement = listed(ways, "or").replace(/(,| or) be /g, "$1 ");
    const code = all.every((each) => each.code === first.code)
      ? first.code
      : (all.find((each) => each.code !== "type") ?? first).code;
    return [{ path: first.path, code, requirement, problem: `must ${requirement}` }];
  }
  const ways = [...new Set(all.map((each) => inWords({ ...each, path: each.path.slice(path.length) })))];
  return [
    rule(
      path,
      "fit one of the schema's alternatives",
      `fits none of the alternatives: ${ways.slice(0, 8).join("; or ")}`,
    ),
  ];
}
