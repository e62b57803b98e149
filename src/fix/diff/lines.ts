/** The lines of a text as git sees them: each ends in LF, but for the last. They have one character for each byte. */
export class Lines {
  /** How many have been taken. */
  taken = 0;
  private lines: string[] = [];
  private start = 0;
  private rest = "";
  private readonly chunks: Iterator<Buffer>;

  constructor(chunks: Iterable<Buffer>) {
    this.chunks = chunks[Symbol.iterator]();
  }

  private readOn(): boolean {
    const next = this.chunks.next();
    if (next.done && this.rest === "") return false;
    this.lines = this.lines.slice(this.start);
    this.start = 0;
    const text = next.done ? "" : next.value.toString("latin1");
    let from = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", from)) {
      this.lines.push(this.rest + text.slice(from, end + 1));
      this.rest = "";
      from = end + 1;
    }
    if (next.done) this.lines.push(this.rest);
    this.rest = next.done ? "" : this.rest + text.slice(from);
    return true;
  }

  peek(ahead = 0): string | undefined {
    while (this.start + ahead >= this.lines.length) if (!this.readOn()) return undefined;
    return this.lines[this.start + ahead];
  }

  take(): string {
    const line = this.peek() ?? "";
    this.start++;
    this.taken++;
    return line;
  }
}
