import type { Kernel } from "../kernel.js";

/** A cell's bytes are its value only when they hold no quote and no escape. */
export function isVerbatim({ syntax }: Kernel, text: string): boolean {
  return !(syntax.quote && text.includes(syntax.quote)) && !(syntax.escape && text.includes(syntax.escape));
}

/** Texts that the kernel finds byte for byte. */
export class TextSet {
  readonly slots: number;
  readonly mask: number;

  /** It must be given fewer texts than it has slots. */
  constructor(
    private readonly kernel: Kernel,
    slotCount: number,
  ) {
    this.slots = kernel.allocateZeros(slotCount * 4);
    this.mask = slotCount - 1;
  }

  static of(kernel: Kernel, texts: readonly string[]): TextSet {
    // A small set is kept very sparse, so that a look-up all but never probes twice.
    const set = new TextSet(kernel, 2 ** Math.ceil(Math.log2(Math.max(texts.length * 4, 256))));
    for (const text of texts) set.add(text);
    return set;
  }

  /** Of those texts that a cell can be written as. */
  static ofCells(kernel: Kernel, texts: readonly string[]): TextSet {
    return TextSet.of(
      kernel,
      texts.filter((text) => isVerbatim(kernel, text)),
    );
  }

  add(text: string): void {
    // UTF-8 has no bytes for a lone surrogate.
    if (/[\ud800-\udfff]/u.test(text)) return;
    const { kernel } = this;
    const member = kernel.allocate(4 + Buffer.byteLength(text));
    kernel.words[member >> 2] = kernel.bytes.write(text, member + 4);
    kernel.call.addToSet(this.slots, this.mask, member);
  }
}
