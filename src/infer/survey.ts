// Reads files from end to end, and builds up a profile of each column that they have.

import { BLOCKS_PER_RANGE, type Settings } from "../engine/settings.js";
import type { InstalledScreen } from "../kernel/screens.js";
import { delimiterOf } from "../kernel/syntax.js";
import type { SchemaWriter } from "../languages/language.js";
import { isUtf8, isUtf8Text } from "../platform/bytes.js";
import { FileFailure, reasonFor } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import { nfc, visible } from "../platform/text.js";
import { bind, lenientShapeOf } from "../read/binding.js";
import { foldName } from "../read/detect/header-names.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import { ColumnReader } from "../read/scan/column-reader.js";
import type { ByteSource } from "../read/sources/origin.js";
import { Table } from "../read/table.js";
import type { Dialect } from "../schema/dialect.js";
import { DEFAULT_MISSING, STRUCTURE_ONLY } from "../schema/model.js";
import { type Candidate, candidates } from "./candidates.js";
import { Profile } from "./profile.js";

export interface NamedSource {
  readonly label: string;
  /** It must be one that can be read more than once. */
  readonly source: ByteSource;
}

/** What one file turned out to look like. */
export interface SurveyedFile {
  readonly delimiter: string;
  /** The number of lines above a header that has titles over it; else 0. */
  readonly titleLines: number;
  /** The profile of each field, where it has one. */
  readonly profiles: readonly (Profile | undefined)[];
  /** Some lines that are not UTF-8, one character for each byte. */
  readonly undecodable: string;
  readonly hasUnclaimedData: boolean;
}

const EVIDENCE_BYTES = 4096;

export async function withTable<Result>(
  { source, label }: NamedSource,
  dialect: Dialect,
  settings: Settings,
  use: (table: Table) => Promise<Result>,
): Promise<Result> {
  let table: Table | undefined;
  try {
    table = await Table.open(source, STRUCTURE_ONLY, dialect, settings, settings.signal);
    if (table.unreadable) {
      throw new Error(table.unreadable.reason);
    }
    return await use(table);
  } catch (error) {
    settings.signal?.throwIfAborted();
    throw new FileFailure(visible(label), reasonFor(error));
  } finally {
    table?.close();
  }
}

/** A delimiter that the file has but a check would not assume, so that the schema must declare it. */
export async function unassumedDelimiter({ source }: NamedSource, settings: Settings): Promise<string | undefined> {
  // A file that cannot be opened is reported when it is read.
  const table = await Table.open(source, STRUCTURE_ONLY, settings.dialect, settings, settings.signal).catch(
    () => undefined,
  );
  table?.close();
  return table?.unreadable?.kind === "delimiter" ? table.unreadable.delimiter : undefined;
}

export async function eachBlock(
  table: Table,
  { signal, onProgress }: Settings,
  visit: (block: Block) => void,
): Promise<void> {
  const reader = table.rows(lenientShapeOf(table, bind(table, STRUCTURE_ONLY)), false);
  for (let block = await reader.next(), count = 1; block; block = await reader.next(), count++) {
    visit(block);
    if (count % BLOCKS_PER_RANGE !== 0) continue;
    const { origin, direct } = table.input;
    onProgress?.({ bytes: direct ? reader.offset : origin.taken, totalBytes: origin.size, rows: reader.row - 1 });
    await pause(signal);
  }
}

function undecodableLines(bytes: Buffer): string {
  const lines = bytes.toString("latin1").split(/[\r\n]/);
  return `${lines
    .filter((line) => !isUtf8Text(line))
    .join("\n")
    .slice(0, EVIDENCE_BYTES)}\n`;
}

export class Survey {
  readonly profiles: Profile[] = [];
  readonly layouts: SurveyedFile[] = [];

  constructor(
    readonly dialect: Dialect,
    private readonly settings: Settings,
    private readonly writer: SchemaWriter,
  ) {}

  /** A name that an earlier file had is the same column. Some languages ask for the same spelling too. */
  private profilesFor(names: readonly string[]): (Profile | undefined)[] {
    const loose = this.writer.needsExactNames ? nfc : foldName;
    const exact = new Map(this.profiles.map((profile) => [nfc(profile.name), profile]));
    const own = new Set(names.map(nfc));
    const similar = new Map(
      this.profiles.filter(({ name }) => !own.has(nfc(name))).map((profile) => [loose(profile.name), profile]),
    );
    const seen = new Set<string>();
    return names.map((name) => {
      if (seen.has(nfc(name))) return undefined;
      seen.add(nfc(name));
      let profile = exact.get(nfc(name)) ?? similar.get(loose(name));
      if (!exact.has(nfc(name))) similar.delete(loose(name));
      if (!profile) {
        profile = new Profile(name, candidates(this.writer.behaviour));
        this.profiles.push(profile);
      }
      profile.files++;
      return profile;
    });
  }

  add(file: NamedSource): Promise<void> {
    return withTable(file, this.dialect, this.settings, async (table) => {
      const { header } = table;
      const { named, width } = bind(table, STRUCTURE_ONLY);
      const names = header?.names.slice(0, named) ?? Array.from({ length: named }, (_, field) => `field${field + 1}`);
      const profiles = this.profilesFor(names);
      const reader = new ColumnReader(table.kernel, table.syntax);
      const columns = profiles.map((_, field) => reader.column(field, false, DEFAULT_MISSING));
      const installed = new Map<Candidate, InstalledScreen[]>();
      const screensOf = (candidate: Candidate): InstalledScreen[] => {
        const screens = installed.get(candidate) ?? (columns[0] as ColumnCells).install(candidate.column.screens());
        installed.set(candidate, screens);
        return screens;
      };
      const headerBytes = Buffer.from(header?.record.bytes ?? "", "latin1");
      let undecodable = isUtf8(headerBytes) ? "" : undecodableLines(headerBytes);
      let hasUnclaimedData = profiles.includes(undefined);
      await eachBlock(table, this.settings, (block) => {
        if (undecodable.length < EVIDENCE_BYTES && !block.isUtf8) {
          undecodable += undecodableLines(block.bytes);
        }
        for (const [field, profile] of profiles.entries())
          profile?.observe(block, columns[field] as ColumnCells, screensOf);
        for (let field = named; field < width; field++) {
          hasUnclaimedData ||= block.hasData(field);
        }
      });
      const titleLines = header && table.titles.length > 0 ? header.line - 1 : 0;
      this.layouts.push({
        delimiter: delimiterOf(table.syntax),
        titleLines,
        profiles,
        undecodable: table.input.encoding === "utf-8" ? undecodable : "",
        hasUnclaimedData,
      });
    });
  }
}
