// Reads files from end to end, and builds up a profile of each column that they have.

import type { Settings } from "../engine/settings.js";
import type { InstalledScreen } from "../kernel/screens/installed.js";
import { delimiterOf } from "../kernel/syntax.js";
import type { SchemaWriter } from "../languages/language.js";
import { isUtf8, isUtf8Text } from "../platform/bytes.js";
import { nfc } from "../platform/text.js";
import { bind } from "../read/binding.js";
import { foldName } from "../read/detect/header-names.js";
import { isMarkerAbove } from "../read/detect/stray-rows.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import { ColumnReader } from "../read/scan/column-reader.js";
import type { Dialect } from "../schema/dialect.js";
import { DEFAULT_MISSING, STRUCTURE_ONLY } from "../schema/model.js";
import { type Candidate, candidates } from "./candidates.js";
import { OddRows, type RowCounts } from "./odd-rows.js";
import { Profile } from "./profile.js";
import { eachBlock, type NamedSource, withTable } from "./tables.js";

/** What one file turned out to look like. */
export interface SurveyedFile {
  readonly label: string;
  readonly delimiter: string;
  readonly encoding: string;
  readonly hasByteOrderMark: boolean;
  readonly rows: RowCounts;
  /** It has titles, and each starts with a hash. */
  readonly hasCommentsAbove: boolean;
  /** The number of lines above a header that has titles over it; else 0. */
  readonly titleLines: number;
  /** The profile of each field, where it has one. */
  readonly profiles: readonly (Profile | undefined)[];
  /** Some lines that are not UTF-8, one character for each byte. */
  readonly undecodable: string;
  readonly hasUnclaimedData: boolean;
}

const EVIDENCE_BYTES = 4096;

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
  private readonly candidates: readonly Candidate[];

  constructor(
    readonly dialect: Dialect,
    private readonly settings: Settings,
    private readonly writer: SchemaWriter,
  ) {
    this.candidates = candidates(writer.behaviour).filter(({ options }) => writer.canSay?.(options) ?? true);
  }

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
        profile = new Profile(name, this.candidates);
        this.profiles.push(profile);
      }
      profile.files++;
      return profile;
    });
  }

  /** Only the rows that start before the offset `stopAt` are looked at. */
  add(file: NamedSource, stopAt = Infinity): Promise<void> {
    return withTable(file, this.dialect, this.settings, async (table) => {
      const { header } = table;
      const { named, width } = bind(table, STRUCTURE_ONLY);
      const names = header?.names.slice(0, named) ?? Array.from({ length: named }, (_, field) => `field${field + 1}`);
      const profiles = this.profilesFor(names);
      const reader = new ColumnReader(table.kernel, table.syntax);
      const columns = profiles.map((_, field) => reader.column(field, false, DEFAULT_MISSING));
      const installed = new Map<Candidate, InstalledScreen[]>();
      const screensOf = (candidate: Candidate): InstalledScreen[] => {
        const screens = installed.get(candidate) ?? (columns[0] as ColumnCells).install(candidate.screens());
        installed.set(candidate, screens);
        return screens;
      };
      const headerBytes = Buffer.from(header?.record.bytes ?? "", "latin1");
      let undecodable = isUtf8(headerBytes) ? "" : undecodableLines(headerBytes);
      let hasUnclaimedData = profiles.includes(undefined);
      const oddRows = new OddRows(table, reader, named);
      await eachBlock(
        table,
        this.settings,
        (block) => {
          if (undecodable.length < EVIDENCE_BYTES && !block.isUtf8) {
            undecodable += undecodableLines(block.bytes);
          }
          const rows = { block, label: file.label, strays: oddRows.observe(block), screensOf };
          for (const [field, profile] of profiles.entries()) profile?.observe(rows, columns[field] as ColumnCells);
          for (let field = named; field < width; field++) {
            hasUnclaimedData ||= block.hasData(field);
          }
        },
        stopAt,
      );
      // A conflict is to be mended, and not skipped for good.
      const titleLines = header && table.titles.length > 0 && !table.titles.some(isMarkerAbove) ? header.line - 1 : 0;
      this.layouts.push({
        label: file.label,
        delimiter: delimiterOf(table.syntax),
        encoding: table.input.encoding,
        hasByteOrderMark: table.input.markLength > 0,
        rows: oddRows.counts,
        hasCommentsAbove: titleLines > 0 && table.titles.every(({ text }) => text.startsWith("#")),
        titleLines,
        profiles,
        undecodable: table.input.encoding === "utf-8" ? undecodable : "",
        hasUnclaimedData,
      });
    });
  }
}
