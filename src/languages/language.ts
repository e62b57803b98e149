// What a schema language is.

import type { Document } from "../documents/document.js";
import type { Draft } from "../schema/draft.js";
import type { Model } from "../schema/model.js";
import type { FitModel, SpellChange } from "../schema/schema.js";
import type { Behaviour, Patch } from "../types/contract.js";
import type { TypeTable } from "../types/types.js";

export interface LoadContext {
  readonly types: TypeTable;
  /** Where the files that the schema names are looked for. */
  readonly folder: string;
  /** Parses a schema that this one builds on. Throws if it cannot be read, or is in another language. */
  readBase(path: string): Document;
}

export interface Loaded {
  readonly model: Model;
  readonly spell: SpellChange;
  readonly fitModel?: FitModel | undefined;
}

/** How `infer` writes a language. */
export interface SchemaWriter {
  /** What `--to` calls it. */
  readonly name: string;
  /** How the language reads cells, so that what is inferred passes under it. */
  readonly behaviour: Behaviour;
  /** A header must be spelt as its column is, in case and spaces too. */
  readonly needsExactNames: boolean;
  /** Whether it has a way to write a column of this type and spelling. Without this, it has for all. */
  canSay?(options: Patch): boolean;
  /** Objects in the result that are keyed by column name are Maps, which keep names such as "2020" in order. */
  write(draft: Draft): object;
}

export interface Language {
  /** No language before this one has recognised the document. */
  recognises(document: Document, types: TypeTable): boolean;
  /** Notes each fault on the document, or throws its `refusal`. */
  load(document: Document, context: LoadContext): Loaded;
  readonly writer?: SchemaWriter;
}
