import { jsonMembers } from "../../platform/text.js";
import type { Model } from "../../schema/model.js";

/** Words a change to one of the schema's top-level objects, which the short form has no place for. */
export function schemaAdvice({ form }: Model, key: "dialect" | "severity", members: object): string {
  const owner = form === "none" ? "a schema's" : "the schema's";
  return `set ${jsonMembers(members)} in ${owner} "${key}"${form === "short" ? ' (in the full form, where the map goes under "columns")' : ""}`;
}
