// Sends each row of a checked file to the valid or the invalid output, byte for byte as it was written.

import type { CheckedTable } from "../checks/checked-table.js";
import type { RowVerdicts } from "../engine/row-verdicts.js";
import { BLOCKS_PER_RANGE } from "../engine/settings.js";
import { BLANK, COMMENTED, REGULAR } from "../kernel/record-kinds.js";
import { CannotCheck } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import type { Parts } from "../read/parts.js";
import type { Input } from "../read/sources/input.js";
import type { Table } from "../read/table.js";
import type { OutputFile } from "./output-file.js";

type Targets = readonly (OutputFile | undefined)[];

const LF = 10;
const CR = 13;

/** Copies physical lines in the file's own encoding. No code page uses a line end's byte inside a character. */
class LineCopier {
  private readonly chunks: AsyncIterator<Uint8Array>;
  private readonly unit: number;
  private readonly bigEndian: boolean;
  private bytes = Buffer.alloc(0);
  private at = 0;
  private ended = false;
  private line = 1;

  constructor(private readonly input: Input) {
    this.chunks = input.original()[Symbol.asyncIterator]();
    this.unit = input.encoding.startsWith("utf-32") ? 4 : input.encoding.startsWith("utf-16") ? 2 : 1;
    this.bigEndian = input.encoding.endsWith("be");
  }

  private async refill(): Promise<void> {
    const next = await this.chunks.next();
    this.ended = next.done === true;
    this.bytes = Buffer.concat([this.bytes.subarray(this.at), next.value ?? Buffer.alloc(0)]);
    this.at = 0;
  }

  private codeAt(at: number): number | undefined {
    const { bytes, unit } = this;
    if (unit === 1 || at + unit > bytes.length) return unit === 1 ? bytes[at] : undefined;
    return this.bigEndian ? bytes.readUIntBE(at, unit) : bytes.readUIntLE(at, unit);
  }

  /** The last line that is copied gets a line end if it has none, since another part follows. */
  endsLastLine = false;

  private lineEnd(): Buffer {
    const bytes = Buffer.alloc(this.unit);
    bytes[this.bigEndian ? this.unit - 1 : 0] = LF;
    return bytes;
  }

  async copyMark(outputs: Targets): Promise<void> {
    const { markLength } = this.input;
    while (this.bytes.length < markLength && !this.ended) await this.refill();
    for (const output of outputs) output?.write(this.bytes.subarray(0, markLength));
    this.at = markLength;
  }

  async copyUntil(line: number, outputs: Targets): Promise<void> {
    const { unit } = this;
    while (this.line < line) {
      const start = this.at;
      // A CR is only taken with the next character in sight, which may be its LF.
      const end = this.ended ? this.bytes.length : this.bytes.length - unit * 2 + 1;
      while (this.at < end && this.line < line) {
        const code = this.codeAt(this.at);
        this.at += unit;
        if (code === LF || (code === CR && this.codeAt(this.at) !== LF)) this.line++;
      }
      for (const output of outputs) output?.write(this.bytes.subarray(start, this.at));
      const isUnended =
        this.ended && this.line < line && this.at > start && ![LF, CR].includes(this.codeAt(this.at - unit) ?? 0);
      if (isUnended && this.endsLastLine) for (const output of outputs) output?.write(this.lineEnd());
      if (this.line >= line || this.ended) return;
      await this.refill();
    }
  }
}

const firstLayouts = new WeakMap<Parts, string>();

/** Rows are copied byte for byte, so parts can share an output only if they are written alike. */
function refuseUnlike({ input, syntax, namingHeader }: Table, parts: Parts): void {
  const layout = JSON.stringify([input.encoding, syntax.delimiter, namingHeader?.names]);
  if ((firstLayouts.get(parts) ?? layout) !== layout) {
    throw new CannotCheck(
      "its rows cannot go with those of the first part, which has another header, delimiter or encoding",
    );
  }
  firstLayouts.set(parts, layout);
}

/**
 * What stands above the rows and below them goes to both outputs, so that each reads under the same schema.
 * Whatever could not be checked is invalid. Blank rows are dropped unless they are errors.
 */
export async function splitRows(
  { table, plan, part }: CheckedTable,
  { invalidLines, noneValid, titlesAreRows }: RowVerdicts,
  valid: OutputFile | undefined,
  invalid: OutputFile | undefined,
  signal?: AbortSignal,
): Promise<void> {
  const [both, toValid, toInvalid, nowhere] = [[valid, invalid], [valid], [invalid], []];
  const copier = new LineCopier(table.input);
  copier.endsLastLine = part !== undefined && part.index < part.parts.paths.length - 1;
  if (part) refuseUnlike(table, part.parts);
  // The outputs have the first part's header already.
  const top = table.isLaterPart ? nowhere : both;
  await copier.copyMark(top);
  if (table.unreadable) return copier.copyUntil(Infinity, toInvalid);
  if (titlesAreRows && table.header) {
    await copier.copyUntil(table.titles[0]?.line ?? 1, top);
    await copier.copyUntil(table.header.line, toInvalid);
  }
  let current: Targets = top;
  const reader = table.rows(plan.shape, false);
  for (let block = await reader.next(), count = 1; block; block = await reader.next(), count++) {
    for (let record = 0; record < block.records; record++) {
      const kind = block.kind(record);
      const line = block.line(record);
      const isRow = kind !== BLANK && kind !== COMMENTED;
      // The cells of a row of the wrong length were not checked, even where that is only a warning.
      const isInvalid = invalidLines.has(line) || (isRow && (noneValid || kind !== REGULAR));
      const outputs = isInvalid ? toInvalid : kind === BLANK ? nowhere : toValid;
      if (outputs !== current) await copier.copyUntil(line, current);
      current = outputs;
    }
    await copier.copyUntil(reader.line, current);
    if (count % BLOCKS_PER_RANGE === 0) await pause(signal);
  }
  await copier.copyUntil(reader.line, current);
  await copier.copyUntil(Infinity, reader.oversize ? toInvalid : both);
}
