// Goes over a cell's JSON Schema as it loads. The validator itself meets a fault only when some cell leads there.
import type { Schema } from "@cfworker/json-schema";
import { reasonFor } from "../../platform/errors.js";
import { quoted } from "../../platform/text.js";
import type { Complain, Doubt } from "../contract.js";
import { translatePattern } from "../pattern-syntax.js";
import { APPLICATORS, type Holds, isObject, NUMBER_KEYWORDS } from "./keywords.js";
import { type Lookup, REFERENCES, References } from "./references.js";

type Path = Doubt["path"];

/** A pattern that JavaScript takes keeps JSON Schema's own meaning; any other is read as a column's is. */
function usablePattern(pattern: string): string {
  try {
    return new RegExp(pattern, "u").source;
  } catch {
    if (/^\(\?[a-z]+\)/.test(pattern)) throw new Error("JSON Schema has no flags such as (?i)");
    return new RegExp(translatePattern(pattern, "javascript"), "u").source;
  }
}

class Preparation {
  readonly doubts: Doubt[] = [];
  private readonly references: References;
  private readonly paths = new Map<unknown, Path>();
  /** For each schema that was seen, those that judge the very same value, with where it says so. */
  private readonly steps = new Map<Schema, [Schema, Path][]>();
  private readonly waiting: Schema[] = [];
  private readonly definitions: Schema[] = [];
  private isInUse = true;

  constructor(
    root: Schema,
    private readonly lookup: Lookup,
    private readonly complain: Complain,
  ) {
    this.references = new References(root, lookup);
    this.notePaths(root, ["jsonSchema"]);
    this.waiting.push(root);
    for (const schema of this.waiting) this.visit(schema);
    this.refuseCircles();
    this.isInUse = false;
    while (this.definitions.length > 0) {
      this.waiting.splice(0, Infinity, ...this.definitions.splice(0, 1000));
      for (const schema of this.waiting) this.visit(schema);
    }
  }

  private notePaths(value: unknown, path: Path): void {
    if (typeof value !== "object" || value === null) return;
    this.paths.set(value, path);
    for (const [key, member] of Object.entries(value)) {
      this.notePaths(member, [...path, Array.isArray(value) ? Number(key) : key]);
    }
  }

  private ignore(path: Path, hint: string): void {
    const name = String(path.findLast((step) => typeof step === "string"));
    this.doubts.push({ path, what: `${quoted(name)} in a jsonSchema`, hint });
  }

  /** A definition that nothing refers to changes no verdict, so its faults only warn. */
  private fault(path: Path, message: string): void {
    if (this.isInUse) this.complain(path, message);
    else this.ignore(path, message);
  }

  private visit(schema: Schema): void {
    if (this.steps.has(schema)) return;
    this.steps.set(schema, []);
    const path = this.paths.get(schema) ?? [];
    for (const keyword of Object.keys(schema)) {
      const applicator = APPLICATORS.get(keyword);
      if (!applicator) this.checkValue(schema, keyword, [...path, keyword]);
      else {
        for (const inner of this.schemasIn(schema, keyword, applicator.holds, [...path, keyword])) {
          (applicator.judges === "nothing" ? this.definitions : this.waiting).push(inner);
          if (applicator.judges === "itself") this.steps.get(schema)?.push([inner, [...path, keyword]]);
        }
      }
    }
    this.rewritePatterns(schema, path);
    this.followReferences(schema, path);
  }

  private checkValue(schema: Schema, keyword: string, path: Path): void {
    const value: unknown = schema[keyword];
    if (keyword === "required" && typeof value === "boolean") {
      this.ignore(path, 'list the names in the "required" of the object that has them');
      delete schema.required;
    } else if ((keyword === "required" || keyword === "enum") && !Array.isArray(value)) {
      this.fault(path, `${keyword} must be a list`);
    } else if (keyword === "dependentRequired" && !(isObject(value) && Object.values(value).every(Array.isArray))) {
      this.fault(path, `${keyword} must be an object from names to lists of names`);
    } else if (NUMBER_KEYWORDS.test(keyword) && Number.isNaN(Number(value))) {
      this.ignore(path, `${keyword} must be a number`);
    }
  }

  private schemasIn(schema: Schema, keyword: string, usual: Holds, path: Path): Schema[] {
    const value: unknown = schema[keyword];
    const holds = keyword === "items" && Array.isArray(value) ? "schemas" : usual;
    const one = (owner: object, key: string, at: Path): Schema[] => {
      const inner: unknown = Reflect.get(owner, key);
      if (isObject(inner)) return [inner];
      if (typeof inner === "boolean" || (keyword === "dependencies" && Array.isArray(inner))) return [];
      this.ignore(at, 'a schema is an object, such as {"type": "string"}');
      Reflect.set(owner, key, true);
      return [];
    };
    if (holds === "schema") return one(schema, keyword, path);
    if (holds === "schemas" && Array.isArray(value)) {
      return value.flatMap((_, index) => one(value, String(index), [...path, index]));
    }
    if (holds === "named schemas" && isObject(value)) {
      return Object.keys(value).flatMap((name) => one(value, name, [...path, name]));
    }
    this.fault(path, `${keyword} must be ${holds === "schemas" ? "a list of" : "an object from names to"} schemas`);
    return [];
  }

  private pattern(written: unknown, path: Path): string {
    try {
      if (typeof written === "string" || typeof written === "number") return usablePattern(String(written));
      this.fault(path, "pattern must be a string");
    } catch (error) {
      this.fault(path, `this pattern is not a regular expression: ${reasonFor(error).split(": ").at(-1)}`);
    }
    return "";
  }

  private rewritePatterns(schema: Schema, path: Path): void {
    if (schema.pattern !== undefined) schema.pattern = this.pattern(schema.pattern, [...path, "pattern"]);
    if (!isObject(schema.patternProperties)) return;
    const rewritten = new Map<string, Schema | boolean>();
    for (const [written, inner] of Object.entries(schema.patternProperties)) {
      let pattern = this.pattern(written, [...path, "patternProperties", written]);
      // Two spellings of one pattern must both be kept.
      while (rewritten.has(pattern)) pattern += "(?:)";
      rewritten.set(pattern, inner);
    }
    schema.patternProperties = Object.fromEntries(rewritten);
  }

  private followReferences(schema: Schema, path: Path): void {
    for (const keyword of REFERENCES.filter((each) => schema[each] !== undefined)) {
      const target = this.references.follow(schema, keyword);
      if (typeof target === "string") {
        this.fault([...path, keyword], target);
        continue;
      }
      if (typeof target !== "boolean") {
        this.waiting.push(target);
        this.steps.get(schema)?.push([target, [...path, keyword]]);
      }
      if (keyword === "$ref") continue;
      // Now that its target is known, the validator can take it as a plain reference.
      const $ref = `${keyword} ${this.steps.size}`;
      this.lookup[$ref] = target;
      schema.allOf = [...(Array.isArray(schema.allOf) ? schema.allOf : []), { $ref }];
      delete schema[keyword];
    }
  }

  private refuseCircles(): void {
    const open = new Set<Schema>();
    const done = new Set<Schema>();
    const search = (schema: Schema): void => {
      if (done.has(schema)) return;
      open.add(schema);
      for (const [next, path] of this.steps.get(schema) ?? []) {
        if (open.has(next)) this.fault(path, "this leads back to itself, so no value could ever be judged");
        else search(next);
      }
      open.delete(schema);
      done.add(schema);
    };
    for (const schema of this.steps.keys()) search(schema);
  }
}

/** Changes the schema in place into one that the validator can run, and reports what cannot be made so. */
export function prepareSchema(root: Schema, lookup: Lookup, complain: Complain): Doubt[] {
  return new Preparation(root, lookup, complain).doubts;
}
