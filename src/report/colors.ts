import { picocolors } from "../platform/libraries.js";

export type Colors = Record<"bold" | "dim" | "red" | "yellow" | "green" | "cyan" | "blue", (text: string) => string>;

const NO_COLORS: Colors = {
  bold: String,
  dim: String,
  red: String,
  yellow: String,
  green: String,
  cyan: String,
  blue: String,
};

/** Merely loading picocolors sets up stdout's stream, which is slow, so plain output does without it. */
export function colorsFor(enabled: boolean): Colors {
  return enabled ? picocolors().createColors(true) : NO_COLORS;
}
