// The zod shapes that schemas, packages and configs are made of. Each error text completes "NAME must be …".
import * as z from "zod/mini";

z.config({ jitless: true });

export const text = (): z.ZodMiniString<string> => z.string("a string");
export const flag = (): z.ZodMiniBoolean<boolean> => z.boolean("true or false");
export const texts = (): z.ZodMiniArray<z.ZodMiniString<string>> => z.array(text(), "a list of strings");
export const count = (): z.ZodMiniNumberFormat => z.int("a whole number").check(z.gte(0, "0 or more"));
export const items = (): z.ZodMiniArray<z.ZodMiniUnknown> => z.array(z.unknown(), "a list");
export const record = (): z.ZodMiniRecord<z.ZodMiniString<string>, z.ZodMiniUnknown> =>
  z.record(z.string(), z.unknown(), "an object");

/** An optional member, with the description that editors show. */
export function option<Shape extends z.ZodMiniType>(shape: Shape, description: string): z.ZodMiniOptional<Shape> {
  const optional = z.optional(shape);
  z.globalRegistry.add(optional as z.ZodMiniType, { description });
  return optional;
}
export const severity = (): z.ZodMiniEnum<{ error: "error"; warning: "warning" }> =>
  z.enum(["error", "warning"], '"error" or "warning"');
