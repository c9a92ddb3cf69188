// The syntax of URIs, by RFC 3986.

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
const AUTHORITY = /^(?:(.*)@)?(?:\[([a-z\d:.]*)\]|([^:]*))(?::(\d*))?/i;

/** Takes any text apart, valid or not. */
export function components(text: string): Components {
  const [, scheme, authority, path, query, fragment] = URI.exec(text)!;
  const [, userinfo, address, name, port] = authority === undefined ? [] : AUTHORITY.exec(authority)!;
  return {
    scheme: scheme?.toLowerCase(),
    authority,
    userinfo,
    host: address ?? name,
    port: port || undefined,
    path: path || undefined,
    query,
    fragment,
  };
}

const PLAIN = String.raw`\w~.%!$&'()*+,;=\-`;
const VALID_AUTHORITY = String.raw`(?:[${PLAIN}:]*@)?(?:\[[\da-f.]*:[\da-f:.]*\]|[${PLAIN}]*)(?::\d*)?`;
const VALID_END = String.raw`(?:\?[${PLAIN}:@/?]*)?(?:#[${PLAIN}:@/?]*)?`;
const VALID_SEGMENTS = `(?:/[${PLAIN}:@/]*)?`;
const VALID_ABSOLUTE = new RegExp(
  `^[a-z][a-z\\d+.-]*:(?://${VALID_AUTHORITY}|(?!//)[${PLAIN}:@]*)${VALID_SEGMENTS}${VALID_END}$`,
  "i",
);
const VALID_RELATIVE_START = new RegExp(
  `^(?://${VALID_AUTHORITY}|[${PLAIN}@]*)${VALID_SEGMENTS}${VALID_END}`,
  "i",
);

/** The offset at which the text stops being a URI. Whatever is no absolute URI is judged as a relative one. */
export const validLength = (text: string): number =>
  VALID_ABSOLUTE.test(text) ? text.length : VALID_RELATIVE_START.exec(text)![0].length;

export function removeDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split("/");
  for (const segment of segments) {
    const isAtRoot = kept.length === 1 && kept[0] === "";
    if (segment === ".." && !isAtRoot) kept.pop();
    else if (segment !== "." && segment !== "..") kept.push(segment);
  }
  if (segments.at(-1) === "." || (segments.at(-1) === ".." && path !== "/..")) kept.push("");
  return kept.join("/");
}
