import { nfc } from "../platform/text.js";
import type { CellType } from "./contract.js";

/** What `ignoreCase` compares. It is the same in every locale. */
export const lowerCase = (text: string): string => nfc(text.toLowerCase());

/** A type of text whose values keep their case, and are compared without it. */
export function ignoringCase(type: CellType): CellType {
  const fold = (value: unknown): string => lowerCase(value as string);
  const { compare } = type;
  return {
    ...type,
    key: (value) => type.key(fold(value)),
    ...(compare && { compare: (left: unknown, right: unknown) => compare(fold(left), fold(right)) }),
    keyScreens: () => undefined,
  };
}
