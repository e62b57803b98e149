// Finds out why a value fails a schema, by asking the validator about one keyword at a time. It decides nothing: the
// value has failed already, and gets a problem even if no keyword can be blamed.

import { listed, nearest, quoted, visible } from "../../platform/text.js";
import { ecmaPattern } from "../../types/json-schema/ecma-pattern.js";
import type { Judge } from "../../types/json-schema/judge.js";
import {
  isNever,
  type Keyword,
  keywordsOf,
  only,
  ownMember,
  partsOf,
  type Subschema,
  withParts,
} from "../../types/json-schema/subschema.js";
import { oneOf, phraseOf, statementOf } from "./phrases.js";
import type { Problem } from "./problems.js";

/** Where a value is: empty for the row, and else its column and the way into the cell's JSON. */
type Path = readonly (string | number)[];
type Found = Omit<Problem, "name"> & { readonly path: Path };

const rule = (path: Path, requirement: string, problem: string): Found => ({
  path,
  code: "rule",
  requirement,
  problem,
});
const unfit = (path: Path, what: string): Found => rule(path, `fit ${what}`, `does not fit ${what}`);
const when = (condition: string, found: readonly Found[]): Found[] =>
  found.map((each) => ({
    ...each,
    requirement: `${each.requirement} ${condition}`,
    problem: `${each.problem}${each.code === "required" || each.problem.endsWith("empty") ? "" : ","} ${condition}`,
  }));

function inWords({ path, requirement, problem }: Found): string {
  return path.length === 0 ? `it ${problem}` : `${visible(path.join("/"))} must ${requirement}`;
}

export class Diagnosis {
  /** `absent` has the names that the file has no column for. */
  constructor(
    private readonly judge: Judge,
    private readonly absent: ReadonlySet<string>,
  ) {}

  problemsOf(row: object, schema: Subschema): Problem[] {
    return this.explain(row, schema, []).map(({ path: [name, ...within], ...found }): Problem => {
      if (name === undefined) return { ...found, code: "rule" };
      if (within.length === 0) return { ...found, name: String(name) };
      const problem = `has a value at ${visible(`/${within.join("/")}`)} that ${found.problem}`;
      return {
        code: "type",
        name: String(name),
        requirement: "be JSON that fits its schema",
        problem,
        note: found.note,
      };
    });
  }

  /** Empty only if the value passes. */
  private explain(value: unknown, schema: Subschema, path: Path): Found[] {
    if (this.judge.passes(value, schema)) return [];
    const found = keywordsOf(schema).flatMap((keyword) => this.blame(keyword, value, schema, path));
    const all = found.length > 0 ? found : [this.lastResort(schema, path)];
    // A value of the wrong type has that finding alone.
    const wrongType = all.find((each) => each.code === "type" && each.path.length === path.length);
    return (wrongType ? [wrongType] : all).map((each) => ({ ...each, note: each.note ?? schema.errorMessage }));
  }

  private lastResort({ unevaluatedProperties, contains }: Subschema, path: Path): Found {
    if (!unevaluatedProperties) return unfit(path, contains ? '"contains"' : "its schema");
    return rule(path, 'fit "unevaluatedProperties"', 'has a value that "unevaluatedProperties" does not allow');
  }

  private blame(keyword: Keyword, value: unknown, schema: Subschema, path: Path): Found[] {
    const { judge } = this;
    const same = (inner: Subschema | undefined): Found[] => (inner ? this.explain(value, inner, path) : []);
    const members = typeof value === "object" && value !== null ? Object.entries(value) : [];
    const has = (name: string): boolean => members.some(([key]) => key === name);
    if (keyword === "$ref") return same(partsOf(schema, judge.definitions)[0]);
    if (keyword === "if") return this.conditional(value, schema, path);
    if (keyword === "additionalProperties" || keyword === "items") return this.inside(keyword, value, schema, path);
    if (judge.passes(value, only(schema, [keyword]))) return [];
    switch (keyword) {
      case "allOf":
        return schema.allOf?.flatMap(same) ?? [];
      case "anyOf":
      case "oneOf":
        return this.choice(value, schema[keyword] ?? [], path);
      case "not":
        return [this.forbidden(schema, path)];
      case "properties":
      case "patternProperties":
      case "prefixItems":
        return this.inside(keyword, value, schema, path);
      case "required":
        return schema.required?.filter((name) => !has(name)).map((name) => this.lacking(path, name)) ?? [];
      case "dependentRequired":
      case "dependentSchemas":
        return Object.entries<Subschema | readonly string[]>(schema[keyword] ?? {}).flatMap(([name, needs]) => {
          const inner = Array.isArray(needs) ? { required: needs } : (needs as Subschema);
          return has(name) ? when(`when ${visible(name)} is filled`, same(inner)) : [];
        });
      case "propertyNames": {
        const names = members.map(([name]) => name).filter((name) => !judge.passes(name, schema.propertyNames ?? {}));
        return [rule(path, 'fit "propertyNames"', `has ${listed(names.map(quoted))}, which "propertyNames" refuses`)];
      }
      default: {
        const phrase = phraseOf(keyword, schema, value);
        return phrase
          ? [{ ...phrase, path, guess: keyword === "enum" ? guessAmong(value, schema.enum) : undefined }]
          : [];
      }
    }
  }

  private lacking(path: Path, name: string): Found {
    if (path.length === 0 && this.absent.has(name)) {
      return rule(path, `have ${visible(name)}`, `has no column ${quoted(name)}, which it needs`);
    }
    const problem = path.length === 0 ? "is empty, but needs a value" : "is absent";
    return { path: [...path, name], code: "required", requirement: "have a value", problem };
  }

  private forbidden(schema: Subschema, path: Path): Found {
    if (isNever(schema))
      return path.length === 0 ? unfit(path, "a schema that is false") : rule(path, "be empty", "must be empty");
    const statement = statementOf(schema.not ?? {}, this.judge.definitions);
    if (!statement) return rule(path, 'not fit the schema in "not"', 'fits the schema in "not"');
    const [, what] = /^it is ((?:(?! it ).)*)$/s.exec(statement) ?? [];
    if (what) return rule(path, `not be ${what}`, `must not be ${what}`);
    return rule(path, `not be such that ${statement}`, `is not allowed, as ${statement}`);
  }

  private conditional(value: unknown, schema: Subschema, path: Path): Found[] {
    const holds = this.judge.passes(value, schema.if ?? {});
    const found = this.explain(value, (holds ? schema.then : schema.else) ?? {}, path);
    if (schema.then?.unevaluatedProperties && schema.if?.unevaluatedProperties === undefined && holds) return found;
    const statement = statementOf(schema.if ?? {}, this.judge.definitions) || 'the "if" holds';
    return when(`${holds ? "when" : "unless"} ${statement}`, found);
  }

  private inside(keyword: Keyword, value: unknown, schema: Subschema, path: Path): Found[] {
    const { properties, patternProperties = {}, prefixItems = [] } = schema;
    const isForItems = keyword === "items" || keyword === "prefixItems";
    if (typeof value !== "object" || value === null || Array.isArray(value) !== isForItems) return [];
    return Object.entries(value).flatMap(([name, member]) => {
      const own = [(isForItems ? prefixItems[Number(name)] : ownMember(properties, name)) ?? []].flat();
      const byPattern = Object.entries(isForItems ? {} : patternProperties)
        .filter(([source]) => ecmaPattern(source).occursIn(name))
        .map(([, inner]) => inner);
      const isOther = own.length + byPattern.length === 0;
      const others = isOther ? [(isForItems ? schema.items : schema.additionalProperties) ?? {}] : [];
      const schemas = keyword === "patternProperties" ? byPattern : /^pr/.test(keyword) ? own : others;
      return schemas.flatMap((inner) => this.explain(member, inner, [...path, name]));
    });
  }

  /** The branch that was meant is the one of the value's type, or whose constants the row has. */
  private choice(value: unknown, branches: readonly Subschema[], path: Path): Found[] {
    const failures = branches.map((branch) => this.explain(value, branch, path));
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
    const parts = branches.map((branch) => withParts([branch], this.judge.definitions));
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
      return [{ ...oneOf(members.flat()), path, guess: guessAmong(value, members.flat()) }];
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
}

function guessAmong(value: unknown, members: readonly unknown[] = []): string | undefined {
  const texts = members.filter((member) => typeof member === "string");
  return typeof value === "string" ? nearest(value.trim(), texts) : undefined;
}
