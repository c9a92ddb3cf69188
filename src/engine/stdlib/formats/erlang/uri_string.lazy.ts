import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  ERROR,
  type Term,
  TermMap,
  UNDEFINED,
  atom,
  isBinary,
  isList,
  rawBinary,
  tuple,
} from "../../../term";
import { binaryToCharlist, chardataToBinary } from "../../binaries/chardata";
import { parseInteger } from "../../numbers/numerals";
import { invalidPart, validComponents } from "../uri/parsing";
import { UNRESERVED, percentDecode, percentEncode } from "../uri/percent";

const { def } = library("uri_string", "Erlang's URIs, as maps of their parts. Elixir's are in `URI`.");

/** A result is a binary if the argument was one, and else a charlist. */
const text = is.check("", (term) =>
  isBinary(term) || isList(term)
    ? {
        bytes: chardataToBinary(term),
        alike: (bytes: string): Term =>
          isBinary(term) ? rawBinary(bytes) : binaryToCharlist(rawBinary(bytes)),
      }
    : undefined,
);

def(
  "parse(uri)",
  [text],
  "The parts that a URI has, or `{:error, :invalid_uri, part}`.",
  ({ bytes, alike }) => {
    const invalid = invalidPart(bytes);
    if (invalid !== undefined) return tuple(ERROR, atom("invalid_uri"), binaryToCharlist(invalid));
    const { authority, port, scheme, path = "", ...others } = validComponents(bytes);
    const texts = Object.entries({ ...others, path, scheme: scheme && bytes.slice(0, scheme.length) });
    const parts = TermMap.from(
      texts.flatMap(([key, part]) => (part === undefined ? [] : [[atom(key), alike(part)] as [Term, Term]])),
    );
    if (!port && !authority?.endsWith(":")) return parts;
    return parts.put(atom("port"), port ? parseInteger(port, 10)! : UNDEFINED);
  },
);

def(
  "quote(data, safe \\\\ [])",
  [text, is.optional(text, EMPTY)],
  "Percent-encodes all but the unreserved and the `safe` characters.",
  ({ bytes, alike }, safe) =>
    alike(percentEncode(bytes, (char) => UNRESERVED.test(char) || safe.bytes.includes(char))),
);
def("unquote(data)", [text], "Undoes percent-encoding.", ({ bytes, alike }) => alike(percentDecode(bytes)));
