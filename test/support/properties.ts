import fc from "fast-check";
import { checkFile } from "../../src/check-file.js";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { loadSchemaValue } from "../../src/languages/load.js";
import { NO_SCHEMA } from "../../src/languages/native/native.js";

const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 20261220);

/** Asserts a property on `runs` cases, or on many times that under `npm run fuzz`. */
export const holds = (runs, ...args) =>
  fc.assert(
    fc.asyncProperty(...args.slice(0, -1), async (...values) => void (await args.at(-1)(...values))),
    { seed, numRuns: Math.ceil(runs * scale) },
  );

export const pick = (...values) => fc.constantFrom(...values);
export const textOf = (units, maxLength, minLength = 0) =>
  fc.array(pick(...units), { minLength, maxLength, size: "max" }).map((parts) => parts.join(""));
export const blockSizes = pick(16, 17, 63, 64, 65, 200, 4096, 1 << 17);

export const schemaOf = (value) => (value === null ? NO_SCHEMA : loadSchemaValue(value, "schema"));

/** Checks through the source's own modules, which have switches for the plain path and for guessed ranges. */
export async function checkWith(source, schema, settings = {}, extras = {}) {
  const all = { ...DEFAULT_SETTINGS, maxFindings: Infinity, ...settings };
  const { details: _, ...report } = await checkFile(source, "data.csv", schema, all, extras);
  return report;
}

/** A text with one character changed, added or dropped. */
export const mutated = (texts, units) =>
  fc.tuple(texts, fc.nat(), pick("", ...units), fc.nat(1)).map(([text, where, unit, dropped]) => {
    const characters = [...text];
    characters.splice(where % (characters.length + 1), dropped, unit);
    return characters.join("");
  });
