export interface Compression {
  readonly name: string;
  /** Letters and digits, without the dot. It finds files in folders and chooses how an output is written. */
  readonly extension: string;
  /** An input is known by its first bytes, whatever it is called. */
  recognises(head: Uint8Array): boolean;
  /** Must throw on an archive that is damaged or cut short. */
  unpack(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  /** Packs one piece of an output. The pieces are written one after another. */
  pack(bytes: Uint8Array): Uint8Array;
}
