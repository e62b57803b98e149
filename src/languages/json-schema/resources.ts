// Where a JSON Schema's references lead: inside it, or to local files. Nothing is fetched.

import { Document } from "../../documents/document.js";
import { itemsOf, memberOf, membersOf, type Node, textOf } from "../../documents/tree.js";
import { CannotCheck, DocumentFault } from "../../platform/errors.js";
import { isAbsolutePath, pathFrom, pathOfUrl, realPath, shownPath, urlOfPath } from "../../platform/paths.js";
import { quoted } from "../../platform/text.js";
import { APPLICATORS } from "../../types/json-schema/keywords.js";

/** What holds for a schema because of where it is written. */
interface Scope {
  /** The address that its references start from. */
  readonly base: string;
  /** That of its file, which `$id` does not change. */
  readonly file: string;
  /** 4 to 7, or the year. */
  readonly draft: number;
}

const LATEST = 2020;
const withoutFragment = (address: string): string => address.replace(/#.*/s, "");
const resolve = (reference: string, base: string): string | undefined =>
  URL.canParse(reference, base) ? new URL(reference, base).href : undefined;

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function atPointer(root: Node | undefined, pointer: string): Node | undefined {
  return pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"))
    .reduce((node, step) => memberOf(node, Array.isArray(node?.value) && /^\d+$/.test(step) ? +step : step), root);
}

export class Resources {
  /** The other files that have been read. */
  readonly paths: string[] = [];
  private readonly scopes = new Map<Node, Scope>();
  private readonly byAddress = new Map<string, Node>();
  private readonly byRealPath = new Map<string, Node>();
  /** By name, which is empty for `$recursiveAnchor`. */
  private readonly dynamicAnchors = new Map<string, Node[]>();

  constructor(
    private readonly document: Document,
    folder: string,
  ) {
    this.add(document.root, document.text === undefined ? pathFrom(folder, "(schema)") : document.label, LATEST);
  }

  private add(root: Node, path: string, draft: number): void {
    const file = urlOfPath(path);
    this.byAddress.set(file, root);
    this.byRealPath.set(realPath(path), root);
    this.index(root, { base: file, file, draft });
  }

  private draftOf(node: Node, outer: number): number {
    const declared = memberOf(node, "$schema");
    const [, number] = /json-schema\.org\/draft[-/](\d+)/.exec(textOf(declared) ?? "") ?? [];
    if (declared && Number(number) < 4) this.document.fault(declared, "csvcheck reads JSON Schema from draft 4 on");
    return number ? Number(number) : outer;
  }

  private index(node: Node, outer: Scope): void {
    const draft = this.draftOf(node, outer.draft);
    const id = textOf(memberOf(node, draft === 4 ? "id" : "$id"));
    const address = id === undefined ? undefined : resolve(id, outer.base);
    const scope = { ...outer, draft, base: withoutFragment(address ?? outer.base) };
    this.scopes.set(node, scope);
    const dynamic = memberOf(node, "$recursiveAnchor")?.value === true ? "" : textOf(memberOf(node, "$dynamicAnchor"));
    const anchors = [textOf(memberOf(node, "$anchor")), dynamic].flatMap((name) =>
      name ? `${scope.base}#${name}` : [],
    );
    for (const each of address ? [address.replace(/#$/, ""), ...anchors] : anchors) {
      if (!this.byAddress.has(each)) this.byAddress.set(each, node);
    }
    if (dynamic !== undefined) this.dynamicAnchors.set(dynamic, [...(this.dynamicAnchors.get(dynamic) ?? []), node]);
    for (const [keyword, member] of membersOf(node)) {
      const holds = APPLICATORS.get(keyword)?.holds;
      if (!holds) continue;
      const inner = holds === "named schemas" ? membersOf(member).values() : [member, ...itemsOf(member)];
      for (const each of inner) if (each.value instanceof Map) this.index(each, scope);
    }
  }

  scopeOf(node: Node): Scope {
    return this.scopes.get(node) ?? this.scopeOf(node.parent ?? this.document.root);
  }

  /** A relative reference is to the file beside this one, even where `$id` says where the two are published. */
  private readFile(reference: string, { file, draft }: Scope): Node | string {
    const address = resolve(reference, file);
    if (!address?.startsWith("file:///")) {
      return `leads to another host, and csvcheck fetches nothing; save that schema beside this one, and refer to it by its path`;
    }
    try {
      const absolute = pathOfUrl(new URL(address));
      const known = this.byRealPath.get(realPath(absolute));
      if (known) return known;
      const path = isAbsolutePath(this.document.label) ? absolute : shownPath(absolute);
      const other = Document.read(path, "schema");
      this.document.include(other);
      this.paths.push(path);
      this.add(other.root, path, draft);
      return other.root;
    } catch (error) {
      // A slip in the other file's own text has its own place.
      if (error instanceof DocumentFault || !(error instanceof CannotCheck || error instanceof TypeError)) throw error;
      return `cannot be followed: ${error.message}`;
    }
  }

  /** The schema that a reference leads to, or the end of a sentence that says why it leads to none. */
  follow(node: Node, written: string): Node | string {
    const scope = this.scopeOf(node);
    const path = withoutFragment(written);
    const address = path === "" ? scope.base : resolve(path, scope.base);
    const root = this.byAddress.get(address ?? "") ?? this.readFile(path, scope);
    if (typeof root === "string") return root;
    const fragment = decoded(written.slice(path.length + 1));
    const isPointer = fragment === "" || fragment.startsWith("/");
    const target = isPointer ? atPointer(root, fragment) : this.byAddress.get(`${this.scopeOf(root).base}#${fragment}`);
    return target ?? `leads to nothing in ${path === "" ? "this schema" : quoted(path)}`;
  }

  /**
   * Where a dynamic reference may lead, given where a plain one would. The outermost anchor on the way wins, which is
   * known in advance if the top level has one.
   */
  rivalsOf(target: Node, written: string): readonly Node[] {
    const rivals = this.dynamicAnchors.get(written.split("#")[1] ?? "") ?? [];
    if (!rivals.includes(target)) return [target];
    const top = this.scopeOf(this.document.root).base;
    const outermost = rivals.find((each) => this.scopeOf(each).base === top);
    return outermost ? [outermost] : rivals;
  }
}
