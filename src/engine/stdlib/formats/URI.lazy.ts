import { tolerate } from "../../expand";
import { carryOut, fieldsPlan, show } from "../../print";
import { type Task, argumentError, library, libraryImplementation, perWorld, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  NIL,
  OK,
  type Term,
  type TermMap,
  alias,
  atom,
  errorTuple,
  field,
  isBinary,
  okTuple,
  rawBinary,
  struct,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { defexception } from "../exceptions";
import { definspect } from "../inspect/definspect";
import { parseInteger } from "../numbers/numerals";
import { completeStruct } from "../support/checks";
import { refusedBy } from "../support/refusals";
import { type Components, components, invalidPart, removeDotSegments, validComponents } from "./uri/parsing";
import "./uri/escaping";

const { def, defstruct } = library("URI", "URIs and their parts, by RFC 3986.");

const FIELDS = ["scheme", "authority", "userinfo", "host", "port", "path", "query", "fragment"] as const;

defstruct(Object.fromEntries(FIELDS.map((key) => [key, NIL])));
defexception("URI.Error", { action: NIL, reason: NIL, part: NIL }, function* (get) {
  return `cannot ${yield* toBinary(get("action"))} due to reason ${yield* toBinary(get("reason"))}: ${show(get("part"))}`;
});
definspect("URI", (uri, options) => {
  const shown = FIELDS.filter((key) => key !== "authority" || field(uri, key) !== NIL);
  return carryOut(fieldsPlan(uri, "URI", shown.map(atom), false, options), options);
});

const defaultPorts = perWorld(
  () =>
    new Map<Term, Term>(
      Object.entries({ ftp: 21, sftp: 22, tftp: 69, http: 80, https: 443, ldap: 389, ws: 80, wss: 443 }).map(
        ([scheme, port]) => [rawBinary(scheme), port],
      ),
    ),
);
const defaultPort = (scheme: Term): Term => defaultPorts().get(scheme) ?? NIL;

def("default_port(scheme)", [is.binary], "The usual port of a scheme, or `nil`.", defaultPort);
def(
  "default_port(scheme, port)",
  [is.binary, is.count],
  "Registers the usual port of a scheme.",
  (scheme, port) => {
    defaultPorts().set(scheme, port);
    return OK;
  },
);

const orNil = (text: string | undefined): Term => (text === undefined ? NIL : rawBinary(text));

function build(parts: Components): TermMap {
  const fields = Object.fromEntries(FIELDS.map((key) => [key, orNil(parts[key])]));
  return struct(alias("URI"), {
    ...fields,
    port: parts.port ? parseInteger(parts.port, 10)! : defaultPort(fields.scheme),
  });
}

function parse(text: Binary): TermMap {
  const parts = components(text);
  return build({
    ...parts,
    userinfo: parts.userinfo || undefined,
    host: parts.authority === "" ? "" : parts.host,
  });
}

/** The URI, or the character that is out of place. */
function parseStrictly(text: Binary): TermMap | Binary {
  return invalidPart(text) ?? build({ ...validComponents(text), authority: undefined });
}

const uri = completeStruct("URI");
const anyUri = is.check("", (term) => (isBinary(term) ? parse(term) : uri.accept(term)));
const mergedUri = refusedBy("URI", "parse", anyUri);
const checkedUri = is.check("", (term) => (isBinary(term) ? parseStrictly(term) : uri.accept(term)));

def("parse(uri)", [anyUri], "Takes a URI apart, without checking it.", (parsed) => parsed);
def("new(uri)", [checkedUri], "`{:ok, uri}` for a valid URI, else `{:error, part}`.", (parsed) =>
  isBinary(parsed) ? errorTuple(parsed) : okTuple(parsed),
);
def("new!(uri)", [checkedUri], "Takes a URI apart. Raises if it is invalid.", (parsed) => {
  if (isBinary(parsed))
    throw raised("URI.Error", { action: atom("parse"), reason: atom("invalid_uri"), part: parsed });
  return parsed;
});

function textField(uri: TermMap, key: string): string | undefined {
  const value = field(uri, key)!;
  return isBinary(value) ? value : undefined;
}

const withText = (uri: TermMap, key: string, text: string | undefined): TermMap =>
  uri.put(atom(key), orNil(text));

function* uriText(uri: TermMap): Task {
  const part = function* (before: string, key: string, after = ""): Task<string> {
    const value = field(uri, key)!;
    return value === NIL ? "" : before + (yield* toBinary(value)) + after;
  };
  const [host, path] = [textField(uri, "host"), textField(uri, "path")];
  if (host !== undefined && path && path[0] !== "/")
    throw argumentError(
      `:path in URI must be empty or an absolute path if URL has a :host, got: ${show(uri)}`,
    );
  const port = field(uri, "port") === defaultPort(field(uri, "scheme")!) ? "" : yield* part(":", "port");
  const authority =
    host === undefined
      ? yield* part("//", "authority")
      : `//${yield* part("", "userinfo", "@")}${host.includes(":") ? `[${host}]` : host}${port}`;
  return rawBinary(
    (yield* part("", "scheme", ":")) +
      authority +
      (yield* part("", "path")) +
      (yield* part("?", "query")) +
      (yield* part("#", "fragment")),
  );
}

def("to_string(uri)", [uri], "The URI as it is written.", uriText);
libraryImplementation("String.Chars", "URI").def("to_string(uri)", [uri], "", uriText);

const NOT_ABSOLUTE = "you must merge onto an absolute URI";

def(
  "merge(uri, rel)",
  [mergedUri, mergedUri],
  "Resolves a reference against an absolute URI, as a browser follows a link.",
  (base, relative) => {
    const hasHost = field(base, "host") !== NIL;
    if (field(base, "scheme") === NIL) {
      if (!hasHost) throw argumentError(NOT_ABSOLUTE);
      tolerate(NOT_ABSOLUTE);
    }
    const taking = (into: TermMap, from: TermMap, ...keys: string[]): TermMap =>
      keys.reduce((uri, key) => uri.put(atom(key), field(from, key)!), into);
    const path = textField(relative, "path");
    const cleaned = withText(relative, "path", path && removeDotSegments(path));
    if (field(relative, "scheme") !== NIL) return cleaned;
    if (field(relative, "host") !== NIL) return taking(cleaned, base, "scheme");
    if (!path)
      return taking(
        taking(base, relative, "fragment"),
        field(relative, "query") === NIL ? base : relative,
        "query",
      );
    const directory =
      path[0] === "/" ? "" : (textField(base, "path") || (hasHost ? "/" : "")).replace(/[^/]*$/, "");
    return withText(taking(base, relative, "query", "fragment"), "path", removeDotSegments(directory + path));
  },
);

def(
  "append_query(uri, query)",
  [uri, is.binary],
  "Adds to the query, after an `&` if there is one already.",
  (uri, query) => {
    const before = textField(uri, "query") ?? "";
    return withText(
      uri,
      "query",
      before === "" || before.endsWith("&") ? before + query : `${before}&${query}`,
    );
  },
);
def(
  "append_path(uri, path)",
  [uri, is.binary],
  "Adds to the path. The addition starts with a slash.",
  (uri, path) => {
    if (path.startsWith("//")) throw argumentError(`path cannot start with "//", got: ${show(path)}`);
    if (path[0] !== "/") throw argumentError(`path must start with "/", got: ${show(path)}`);
    return withText(uri, "path", (textField(uri, "path") ?? "").replace(/\/$/, "") + path);
  },
);
