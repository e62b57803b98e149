// A cell's JSON Schema, ready to judge JSON text.
import type { Schema, ValidationResult } from "@cfworker/json-schema";
import { reasonFor } from "../../platform/errors.js";
import { jsonSchema } from "../../platform/libraries.js";
import { BeyondLimit, type Complain, type Doubt } from "../contract.js";
import { isObject } from "./keywords.js";
import { prepareSchema } from "./prepare.js";

export interface Validator {
  readonly doubts: readonly Doubt[];
  validate(json: string): ValidationResult;
}

/** With no prototype, a required property such as "constructor" is not found on every object. */
const bare = (_: string, value: unknown): unknown =>
  isObject(value) ? Object.assign(Object.create(null), value) : value;

export function validatorFor(written: object, complain: Complain): Validator | undefined {
  const { dereference, validate } = jsonSchema();
  const schema: Schema = structuredClone(written);
  const declared = String(schema.$schema);
  const draft = /draft-04/.test(declared) ? "4" : /draft-0[67]/.test(declared) ? "7" : "2020-12";
  try {
    const lookup = dereference(schema);
    let isSound = true;
    const doubts = prepareSchema(schema, lookup, (path, message) => {
      isSound = false;
      complain(path, message);
    });
    if (!isSound) return undefined;
    return {
      doubts,
      validate(json) {
        try {
          return validate(JSON.parse(json, bare), schema, draft, lookup);
        } catch {
          // The stack ran out, or a name holds half a surrogate pair. That is one cell's fault, and not the file's end.
          throw new BeyondLimit("cannot be checked against its jsonSchema");
        }
      },
    };
  } catch (error) {
    complain(["jsonSchema"], `this JSON Schema cannot be used: ${reasonFor(error)}`);
    return undefined;
  }
}
