import * as buffer from "node:buffer";

export const isAscii: (bytes: Uint8Array) => boolean = buffer.isAscii;
export const isUtf8: (bytes: Uint8Array) => boolean = buffer.isUtf8;

/** `bytes` has one character for each byte. */
export const isUtf8Text = (bytes: string): boolean => isUtf8(Buffer.from(bytes, "latin1"));
