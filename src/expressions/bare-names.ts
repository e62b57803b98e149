// Column names that need backticks, and were written without them.

import { wordClasses } from "./tokens.js";

export interface BareName {
  readonly name: string;
  readonly at: number;
}

export const inBackticks = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

/** Each place outside quotes where a rule spells out a name that is more than one word, such as `eol-server`. */
export function bareNames(source: string, columns: Iterable<string>): BareName[] {
  const { letter, mark, digit } = wordClasses(source);
  const inWord = `[${letter}${mark}${digit}_]`;
  const [hasLetter, isWordPart] = [new RegExp(`[${letter}]`, "u"), new RegExp(inWord, "u")];
  const isOneToken = new RegExp(`^[${letter}_]${inWord}*$|^[\\d.]+[eE][+-]?\\d+$|^['"\`]`, "u");
  const isInWord = (character = ""): boolean => isWordPart.test(character);
  const names = [...columns]
    .filter((name) => source.includes(name) && name === name.trim() && hasLetter.test(name) && !isOneToken.test(name))
    .sort((left, right) => right.length - left.length);
  const found: BareName[] = [];
  for (let at = 0; names.length > 0 && at < source.length; at++) {
    const name = isInWord(source[at - 1])
      ? undefined
      : names.find((each) => source.startsWith(each, at) && !isInWord(source[at + each.length]));
    if (name !== undefined) {
      found.push({ name, at });
      at += name.length - 1;
    } else if (/['"`]/.test(source.charAt(at))) {
      at = source.indexOf(source.charAt(at), at + 1);
      if (at < 0) break;
    }
  }
  return found;
}

export function withBackticks(source: string, { name, at }: BareName): string {
  return source.slice(0, at) + inBackticks(name) + source.slice(at + name.length);
}
