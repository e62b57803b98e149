// The formats that JSON Schema names. Its dates and times are types of their own.

import { jsonSchema } from "../../platform/libraries.js";
import { once } from "../../platform/once.js";
import { parseIso } from "../calendar.js";
import { BeyondLimit } from "../contract.js";
import { Pattern } from "../pattern.js";
import { STRING_FORMATS, type StringFormat } from "../string-formats.js";
import { parseTimestamp } from "./timestamps.js";

const MAILBOX = "[A-Za-z0-9_!#$%&'*+/=?^`{|}~-]+";
const LABEL = "[A-Za-z0-9](?:[A-Za-z0-9-]*[A-Za-z0-9])?";
const AMOUNT = String.raw`(?:\d{1,3}(?:[,.' \u00a0\u202f]\d{2,3})+|\d+)(?:[.,]\d+)?|\.\d+`;
const CURRENCY = String.raw`(?:[A-Z]{3}|[A-Z]{0,2}\p{Sc})`;
const MONEY = `[+-]?(?:${CURRENCY}\\s?-?(?:${AMOUNT})|(?:${AMOUNT})(?:\\s?${CURRENCY})?)`;
/** A pattern that matches no cell, for a format that has no screen. */
const UNSCREENED = "";

/** Other scripts' letters may stand wherever an ASCII letter may. */
const inAscii = (text: string): string => text.replace(/[\u00a0-\u{10ffff}]/gu, "a");
const lettersInAscii = (text: string): string => text.replace(/(?![ -~])[\p{L}\p{M}\p{N}]/gu, "a");

function byValidator(name: string, spell = (text: string): string => text): (text: string) => boolean {
  return (text) => {
    try {
      return jsonSchema().format[name]?.(spell(text)) === true;
    } catch {
      throw new BeyondLimit(`is too long to be checked as ${name}`);
    }
  };
}

const format = (noun: string, pattern: string, accepts?: (text: string) => boolean): StringFormat => ({
  noun,
  pattern: new Pattern(pattern),
  ...(accepts && { accepts }),
});

const hex = (count: number): string => `[0-9a-fA-F]{${count}}`;
const uuidOf = (version: number): StringFormat =>
  format(`a UUID of version ${version}`, `${hex(8)}-${hex(4)}-${version}${hex(3)}-[89abAB]${hex(3)}-${hex(12)}`);

export const acceptsText = ({ accepts, pattern }: StringFormat, text: string): boolean =>
  accepts ? accepts(text) : pattern.test(text);

export const jsonFormats = once((): ReadonlyMap<string, StringFormat> => {
  const native = (name: string): StringFormat => STRING_FORMATS.get(name) as StringFormat;
  const email = format("an email address", `${MAILBOX}(?:\\.${MAILBOX})*@${LABEL}(?:\\.${LABEL})*`);
  const usualUri = "https?://[A-Za-z0-9.-]+(?:/[A-Za-z0-9._~/=&-]*)?(?:\\?[A-Za-z0-9._~/=&+-]*)?";
  const uri = (noun: string, accepts: (text: string) => boolean): StringFormat => ({
    ...native("uri"),
    ...format(noun, usualUri, accepts),
  });
  return new Map(
    Object.entries({
      date: format("a date (YYYY-MM-DD)", UNSCREENED, (text) => parseIso("date", text) !== undefined),
      time: format("a time with its zone", UNSCREENED, (text) => parseTimestamp("time", text) !== undefined),
      "date-time": format(
        "a datetime with its zone",
        UNSCREENED,
        (text) => parseTimestamp("datetime", text) !== undefined,
      ),
      duration: format("a duration (PnYnMnDTnHnMnS)", UNSCREENED, (text) =>
        /^P(?:\d+W|(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/.test(text),
      ),
      email,
      "idn-email": { ...email, accepts: (text: string) => email.pattern.test(lettersInAscii(text)) },
      hostname: native("hostname"),
      "idn-hostname": format("a host name", UNSCREENED, (text) =>
        acceptsText(native("hostname"), lettersInAscii(text)),
      ),
      ipv4: native("ipv4"),
      ipv6: native("ipv6"),
      uuid: native("uuid"),
      ...Object.fromEntries([1, 3, 4, 5, 6, 7, 8].map((version) => [`uuid${version}`, uuidOf(version)])),
      byte: native("binary"),
      uri: uri("a URI with a scheme", byValidator("uri")),
      "uri-reference": uri("a URI", byValidator("uri-reference")),
      iri: uri("an IRI with a scheme", byValidator("uri", inAscii)),
      "iri-reference": uri("an IRI", byValidator("uri-reference", inAscii)),
      "uri-template": format("a URI template", usualUri, byValidator("uri-template")),
      "json-pointer": format("a JSON Pointer", UNSCREENED, byValidator("json-pointer")),
      "relative-json-pointer": format("a relative JSON Pointer", UNSCREENED, byValidator("relative-json-pointer")),
      regex: format("a regular expression", UNSCREENED, byValidator("regex")),
      currency: format("an amount of money", `${MONEY}|\\(${MONEY}\\)`),
    }),
  );
});
