// The parts of a JSON Schema that look like checks, and are none here.

import type { Document } from "../../documents/document.js";
import type { Node } from "../../documents/tree.js";
import { counted, nearest, quoted } from "../../platform/text.js";
import type { Ignored } from "../../schema/model.js";

/** Keywords that assert nothing, in the standard, in OpenAPI, in editors and in nf-core's forms. */
const ANNOTATION =
  /^(?:\$(?:schema|id|anchor|dynamicAnchor|recursiveAnchor|comment|defs|vocabulary)|id|definitions|title|description|default|examples?|deprecated|readOnly|writeOnly|content(?:Encoding|MediaType)|discriminator|externalDocs|xml|markdown\w+|enum(?:Names|Descriptions)|meta|help_text|fa_icon|hidden|mimetype|version|x-.*)$/s;

const NO_FILES = "csvcheck does not look at the files that cells name";
const REASONS: ReadonlyMap<string, string> = new Map([
  ["exists", NO_FILES],
  ["schema", NO_FILES],
  ["unique", 'write "uniqueEntries" beside "items", or "uniqueCombinedWith" beside "properties"'],
  ["contentSchema", 'to check JSON in a cell, give the property the type "object" or "array"'],
  ["dialect", "it belongs at the top level"],
]);

export const isAnnotation = (keyword: string, { value }: Node): boolean =>
  ANNOTATION.test(keyword) || (keyword === "unique" && value === false);

export function unknownKeywordHint(keyword: string, known: Iterable<string>): string {
  const meant = nearest(keyword, known);
  const advice = meant ? `did you mean ${quoted(meant)}?` : 'start its name with "x-" if it is only a note';
  return REASONS.get(keyword) ?? `JSON Schema has no such keyword; ${advice}`;
}

export function unknownFormatHint(format: string, known: Iterable<string>): string {
  if (/^(?:file-|directory-)?path\b/.test(format)) return NO_FILES;
  const meant = nearest(format, known);
  return `csvcheck does not know it; ${meant ? `did you mean ${quoted(meant)}?` : "say it with other keywords"}`;
}

/** One slip is often made in many places, and gets one warning. */
export class Unenforced {
  private readonly causes = new Map<string, { what: string; hint: string; nodes: Set<Node> }>();

  constructor(private readonly document: Document) {}

  add(node: Node, hint: string, what = quoted(String(node.key))): void {
    const cause = this.causes.get(what + hint) ?? { what, hint, nodes: new Set() };
    this.causes.set(what + hint, cause);
    cause.nodes.add(node);
  }

  list(): Ignored[] {
    return [...this.causes.values()].map(({ what, hint, nodes }) => {
      const [first] = [...nodes] as [Node];
      const more = nodes.size > 1 ? ` and ${counted(nodes.size - 1, "other place")}` : "";
      const place = this.document.place(first.keyOffset ?? first.offset, first);
      return { message: `${what} is not enforced (${place}${more})`, hint };
    });
  }
}
