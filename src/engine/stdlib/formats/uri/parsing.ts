// The syntax of URIs, by RFC 3986.

import { type Binary, rawBinary } from "../../../term";
import { codePointEnd, slice } from "../../binaries/utf8";

export interface Components {
  scheme?: string;
  authority?: string;
  userinfo?: string;
  host?: string;
  port?: string;
  path?: string;
  query?: string;
  fragment?: string;
}

const URI = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?/i;
const AUTHORITY = /^(?:(.*)@)?(\[[a-z\d:.]*\]|[^:]*)(?::(\d*))?/i;

/** Takes any text apart, valid or not. */
export function components(text: string): Components {
  const [, scheme, authority, path, query, fragment] = URI.exec(text)!;
  const [, userinfo, host, port] = authority === undefined ? [] : AUTHORITY.exec(authority)!;
  return {
    scheme: scheme?.toLowerCase(),
    authority,
    userinfo,
    host: (host || undefined)?.replace(/^\[+|\]+$/g, ""),
    port: port || undefined,
    path: path || undefined,
    query,
    fragment,
  };
}

/** For a valid URI, where an authority always has a host, if only an empty one. */
export function validComponents(text: string): Components {
  const parts = components(text);
  return parts.authority === undefined ? parts : { ...parts, host: parts.host ?? "" };
}

const PLAIN = String.raw`\w~.%!$&'()*+,;=\-`;
const USER_INFO = `(?://(?:[${PLAIN}:]*@)?)`;
const PATH_ONWARDS = String.raw`(?:/[${PLAIN}:@/]*)?(?:\?[${PLAIN}:@/?]*)?(?:#[${PLAIN}:@/?]*)?`;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const ADDRESS = new RegExp(String.raw`^${USER_INFO}\[([\da-f:.]*)(.?)`, "is");
const WITH_AUTHORITY = new RegExp(
  String.raw`^${USER_INFO}(?:\[[\da-f:.]*\]|[${PLAIN}]*)(?::\d*)?${PATH_ONWARDS}`,
  "i",
);
const AS_HOST = new RegExp(String.raw`^//(?=[${PLAIN}:]*@)[${PLAIN}]*(?::\d*)?`);
const WITH_SCHEME = new RegExp(`^[${PLAIN}:@]*${PATH_ONWARDS}`);
const RELATIVE = new RegExp(`^[${PLAIN}@]*${PATH_ONWARDS}`);

function isIpv6(address: string): boolean {
  const hexadecimal = address.replace(
    /(?<=:)(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/,
    "0:0",
  );
  const halves = hexadecimal.split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  return (
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) &&
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8)
  );
}

/** The character or the address that is out of place, if the text is no URI. */
export function invalidPart(text: Binary): Binary | undefined {
  const scheme = SCHEME.exec(text)?.[0] ?? "";
  const rest = slice(text, scheme.length);
  const characterAt = (offset: number): Binary => slice(rest, offset, codePointEnd(rest, offset));
  const [bracketed, address, closer] = ADDRESS.exec(rest) ?? [];
  if (bracketed && closer !== "]") return characterAt(bracketed.length - closer.length);
  if (bracketed && !isIpv6(address)) return rawBinary(address);
  const { length } = (WITH_AUTHORITY.exec(rest) ?? (scheme ? WITH_SCHEME : RELATIVE).exec(rest)!)[0];
  if (length === rest.length) return undefined;
  // Erlang then tries what stands before an `@` as a host and a port, and names where that fails.
  return characterAt(AS_HOST.exec(rest)?.[0].length ?? length);
}

/** A `..` with nothing before it stays in a relative path, and is dropped from an absolute one. */
export function removeDotSegments(path: string): string {
  const root = path.startsWith("/") ? "/" : "";
  const segments = path.slice(root.length).split("/");
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    const staysPut = segment === ".." && kept.length === 0 && !root;
    if (staysPut || (segment !== "." && segment !== "..")) kept.push(segment);
    else {
      if (segment === "..") kept.pop();
      if (index === segments.length - 1) kept.push("");
    }
  }
  return root + kept.join("/");
}
