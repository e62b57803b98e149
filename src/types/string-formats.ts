// The formats that a string column can ask for.

import { because, byHand, type Hint, rewrite } from "../findings/remedy.js";
import { Pattern } from "./pattern.js";

export interface StringFormat {
  readonly noun: string;
  /** Every text that it matches has the format. */
  readonly pattern: Pattern;
  /** The whole test, where the pattern leaves some valid texts out. */
  accepts?(text: string): boolean;
  hint?(text: string): Hint | undefined;
}

const MAILBOX = "[\\w!#$%&'*+/=?^`{|}~-]+";
const LABEL = "[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N}-]*[\\p{L}\\p{M}\\p{N}])?";
const HEX = "[0-9a-fA-F]";
const BASE64 = "[A-Za-z0-9+/]";
const OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;
const GROUP = `${HEX}{1,4}`;
const NOT_IN_URI = '\\s\\x00-\\x1f\\x7f<>"';
const MAX_HOSTNAME = 253;

/** RFC 1123. The last label is never a number, so that a mistyped address is no name. */
function isHostname(text: string): boolean {
  return (
    text.length <= MAX_HOSTNAME &&
    !/(?:^|\.)\d+$/.test(text) &&
    text.split(".").every((label) => /^(?!-)[A-Za-z\d-]{1,63}(?<!-)$/.test(label))
  );
}

function hostnameHint(text: string): Hint | undefined {
  const host = text.replace(/^[a-z][a-z\d+.-]*:\/\//i, "").replace(/\.?(?::\d+)?(?:[/?#].*)?$/, "");
  if (isHostname(host)) {
    return because("a host name has no scheme, port, path or dot at its end", { edit: { kind: "guess", value: host } });
  }
  return /(?![a-z])\p{L}/iu.test(text)
    ? because("a host name is ASCII", byHand("write it in its xn-- form"))
    : undefined;
}

const ipv4 = new Pattern(IPV4);

/** RFC 4291: eight groups, of which `::` stands for one or more, and the last two may be written as IPv4. */
function isIpv6(text: string): boolean {
  const lastStart = text.lastIndexOf(":") + 1;
  const inGroups = ipv4.test(text.slice(lastStart)) ? `${text.slice(0, lastStart)}0:0` : text;
  const sides = inGroups.split("::", 3);
  const groups = sides.flatMap((side) => (side === "" ? [] : side.split(":", 9)));
  const hasRightCount = sides.length === 1 ? groups.length === 8 : sides.length === 2 && groups.length < 8;
  return hasRightCount && groups.every((group) => /^[\da-fA-F]{1,4}$/.test(group));
}

function addressHint(text: string): Hint | undefined {
  if (/\/\d+$/.test(text)) return because("this is a range of addresses", byHand("write one address"));
  if (/^(?:[\d.]+|\[.*\]):\d+$/.test(text)) return because("an address has no port", byHand("leave the port out"));
  return /^(?:\d+\.){3}\d+$/.test(text) && /(?:^|\.)0\d/.test(text)
    ? because("some programs read a leading zero as octal", byHand("write each part without one"))
    : undefined;
}

export const STRING_FORMATS: ReadonlyMap<string, StringFormat> = new Map(
  Object.entries<StringFormat>({
    email: {
      noun: "an email address",
      pattern: new Pattern(`${MAILBOX}(?:\\.${MAILBOX})*@${LABEL}(?:\\.${LABEL})+`),
    },
    uri: {
      noun: "a URI with a scheme",
      // A bare "http://" and a Windows path have a scheme's look, and nothing else of a URI.
      pattern: new Pattern(`[A-Za-z][A-Za-z0-9+.-]*:/*[^/\\\\${NOT_IN_URI}][^${NOT_IN_URI}]*`),
      hint: (text) =>
        /^www\./i.test(text) ? because("a URI starts with its scheme", rewrite(`https://${text}`)) : undefined,
    },
    uuid: { noun: "a UUID", pattern: new Pattern(`${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`) },
    binary: { noun: "base64", pattern: new Pattern(`(?:${BASE64}{4})*(?:${BASE64}{2}==|${BASE64}{3}=)?`) },
    hostname: {
      noun: "a host name",
      pattern: new Pattern("(?:[A-Za-z0-9](?:[A-Za-z0-9-]{0,22}[A-Za-z0-9])?\\.){0,3}[A-Za-z]{1,12}"),
      accepts: isHostname,
      hint: hostnameHint,
    },
    ipv4: { noun: "an IPv4 address", pattern: ipv4, hint: addressHint },
    ipv6: {
      noun: "an IPv6 address",
      pattern: new Pattern(`${GROUP}(?::${GROUP}){7}|${GROUP}(?::${GROUP}){0,3}::(?:${GROUP}(?::${GROUP}){0,2})?`),
      accepts: isIpv6,
      hint: addressHint,
    },
  }),
);
