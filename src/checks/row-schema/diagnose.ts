// Finds out why a value fails a schema, by asking the validator about one keyword at a time. It decides nothing: the
// value has failed already, and gets a problem even if no keyword can be blamed.

import { listed, quoted, visible } from "../../platform/text.js";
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
} from "../../types/json-schema/subschema.js";
import { ofChoice } from "./choices.js";
import { type Found, guessAmong, type Path, rule, unfit, when } from "./found.js";
import { phraseOf, statementOf } from "./phrases.js";
import type { Problem } from "./problems.js";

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
        return ofChoice(value, schema[keyword] ?? [], judge.definitions, path, same);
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
        return phrase ? [{ ...phrase, path, ...(keyword === "enum" && guessAmong(value, schema.enum)) }] : [];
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
}
