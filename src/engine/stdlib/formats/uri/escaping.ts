// Percent-encoding, and query strings.

import { show } from "../../../print";
import {
  type Task,
  argumentError,
  call,
  callRemote,
  functionClause,
  library,
  nativeFun,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  NIL,
  type Term,
  TermMap,
  atom,
  bool,
  isList,
  isTruthy,
  rawBinary,
  tuple,
  tupleItems,
} from "../../../term";
import { toBinary } from "../../binaries/chardata";
import { join } from "../../binaries/utf8";
import { toArray } from "../../collections/walking";
import { RESERVED, UNRESERVED, isUnescaped, percent, percentDecode, percentEncode } from "./percent";

const { def } = library("URI");

const encodeStrictly = (bytes: Binary): Binary => percentEncode(bytes, (char) => UNRESERVED.test(char));
const encodeForm = (bytes: Binary): Binary => rawBinary(encodeStrictly(bytes).replaceAll("%20", "+"));
const decodeForm = (bytes: string): Binary => percentDecode(bytes.replaceAll("+", " "));

const character = is.check("", (term) =>
  typeof term === "number" && term >= 0 && term <= 0x10ffff ? String.fromCodePoint(term) : "",
);

def(
  "char_reserved?(character)",
  [character],
  "Whether the character has a meaning of its own in a URI.",
  (char) => bool(RESERVED.test(char)),
);
def(
  "char_unreserved?(character)",
  [character],
  "Whether the character stands for itself anywhere in a URI.",
  (char) => bool(UNRESERVED.test(char)),
);
def("char_unescaped?(character)", [character], "Whether a URI may hold the character as it is.", (char) =>
  bool(isUnescaped(char)),
);

def("encode(string)", [is.binary], "Percent-encodes the bytes that no URI may hold.", (bytes) =>
  percentEncode(bytes, isUnescaped),
);
def(
  "encode(string, predicate)",
  [is.binary, is.fun(1)],
  "Percent-encodes the bytes that `predicate` does not keep.",
  function* (bytes, keeps) {
    let encoded = "";
    for (const char of bytes)
      encoded += isTruthy(yield call(keeps, char.charCodeAt(0))) ? char : percent(char);
    return rawBinary(encoded);
  },
);
def("decode(uri)", [is.binary], "Undoes percent-encoding.", percentDecode);
def("encode_www_form(string)", [is.binary], "Encodes as web forms do, with `+` for a space.", encodeForm);
def("decode_www_form(string)", [is.binary], "Decodes as web forms do, with `+` for a space.", decodeForm);

const encoding = is.optional(is.oneOf("www_form", "rfc3986"), atom("www_form"));

def(
  "encode_query(enumerable, encoding \\\\ :www_form)",
  [is.term, encoding],
  "A query string of `{key, value}` pairs.",
  function* (pairs, encoding) {
    const encodePart = function* (part: Term, what: string): Task<Binary> {
      if (isList(part)) throw argumentError(`encode_query/2 ${what} cannot be lists, got: ${show(part)}`);
      return (encoding === "www_form" ? encodeForm : encodeStrictly)(yield* toBinary(part));
    };
    const encoded: Binary[] = [];
    for (const item of yield* toArray(pairs)) {
      const pair = tupleItems(item, 2);
      if (!pair) throw functionClause("URI", "encode_query", [pairs, atom(encoding)]);
      encoded.push(join([yield* encodePart(pair[0], "keys"), yield* encodePart(pair[1], "values")], "="));
    }
    return join(encoded, "&");
  },
);

function queryPairs(query: Binary, encoding: string): [Binary, Binary][] {
  const decodePart = encoding === "www_form" ? decodeForm : percentDecode;
  const parts = query.split("&");
  if (parts.at(-1) === "") parts.pop();
  return parts.map((part) => {
    const [key, ...value] = part.split("=");
    return [decodePart(key), decodePart(value.join("="))];
  });
}

def(
  "decode_query(query, map \\\\ %{}, encoding \\\\ :www_form)",
  [is.binary, is.optional(is.guardedMap, TermMap.empty), encoding],
  "Puts the pairs of a query string into a map.",
  (query, map, encoding) =>
    queryPairs(query, encoding).reduce((map, [key, value]) => map.put(key, value), map),
);
def(
  "query_decoder(query, encoding \\\\ :www_form)",
  [is.binary, encoding],
  "A stream of the pairs of a query string, in their order.",
  (query, encoding) => {
    const pairs = queryPairs(query, encoding);
    const next = (index: number): Term =>
      index < pairs.length ? tuple(tuple(...pairs[index]), index + 1) : NIL;
    return callRemote(
      "Stream",
      "unfold",
      0,
      nativeFun(1, (index) => next(index as number)),
    );
  },
);
