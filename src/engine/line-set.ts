const PAGE_LINES = 32_768;

/** A set of line numbers at one bit each, in pages so that few lines cost little. */
export class LineSet {
  private readonly pages = new Map<number, Uint8Array>();

  private page(number: number): Uint8Array {
    const page = this.pages.get(number) ?? new Uint8Array(PAGE_LINES / 8);
    this.pages.set(number, page);
    return page;
  }

  add(line: number): void {
    const page = this.page(Math.floor(line / PAGE_LINES));
    const at = (line % PAGE_LINES) >> 3;
    page[at] = (page[at] ?? 0) | (1 << (line % 8));
  }

  addAll(other: LineSet): void {
    for (const [number, bits] of other.pages) {
      const page = this.page(number);
      for (let at = 0; at < bits.length; at++) page[at] = (page[at] ?? 0) | (bits[at] ?? 0);
    }
  }

  /** Undefined if no line is in both. */
  common(other: LineSet): LineSet | undefined {
    const both = new LineSet();
    for (const [number, bits] of this.pages) {
      const page = other.pages.get(number)?.map((byte, at) => byte & (bits[at] ?? 0));
      if (page?.some(Boolean)) both.pages.set(number, page);
    }
    return both.pages.size > 0 ? both : undefined;
  }

  has(line: number): boolean {
    return ((this.pages.get(Math.floor(line / PAGE_LINES))?.[(line % PAGE_LINES) >> 3] ?? 0) & (1 << (line % 8))) !== 0;
  }
}
