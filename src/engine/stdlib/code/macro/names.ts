// Atoms, names and strings as they are written.

import { atomKey, atomLiteral, remoteName } from "../../../print";
import { type Task, argumentError, badMatch, call, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { classifyAtom, isOperator } from "../../../syntax";
import {
  Atom,
  type Binary,
  FALSE,
  type Term,
  aliasName,
  atom,
  binary,
  bool,
  encodeCodePoint,
  isAlias,
  isCodePoint,
  isTruthy,
  keywordGet,
  rawBinary,
} from "../../../term";
import { chardataToBinary } from "../../binaries/chardata";
import { unescapeOrRaise } from "../../support/unescaping";

const { def } = library("Macro");

def(
  "classify_atom(atom)",
  [is.atom],
  "How an atom is written: `:alias`, `:identifier`, `:unquoted` or `:quoted`.",
  ({ name }) => atom(classifyAtom(name)),
);

const SPELLINGS = { literal: atomLiteral, key: atomKey, remote_call: remoteName };

def(
  "inspect_atom(source_format, atom, opts \\\\ [])",
  [is.oneOf("literal", "key", "remote_call"), is.atom, is.options],
  "An atom as it is written on its own, as a key, or after a dot.",
  function* (format, { name }, options): Task {
    const [spelled, escaper] = [SPELLINGS[format](name), keywordGet(options, "escape")];
    const [, before, after] = /^(:?").*(":?)$/s.exec(spelled) ?? [];
    if (escaper === undefined || before === undefined) return binary(spelled);
    return rawBinary(before + chardataToBinary(yield call(escaper, binary(name), 34)) + after);
  },
);

def(
  "operator?(name, arity)",
  [is.atom, is.index],
  "Whether there is an operator of that name and arity.",
  ({ name }, arity) => bool(isOperator(name, arity)),
);

/** Special forms by their arities; `*` is any. */
const SPECIAL_FORMS = Object.entries({
  "*": "%{} <<>> {} -> __aliases__ __block__ __cursor__ fn for super with",
  0: "__CALLER__ __DIR__ __ENV__ __MODULE__ __STACKTRACE__",
  1: "& ^ alias cond import quote receive require try unquote unquote_splicing",
  2: "% . :: = | alias case import quote require",
});

def(
  "special_form?(name, arity)",
  [is.atom, is.index],
  "Whether the compiler itself defines that name and arity.",
  ({ name }, arity) =>
    bool(
      SPECIAL_FORMS.some(
        ([takes, names]) => [`${arity}`, "*"].includes(takes) && names.split(" ").includes(name),
      ),
    ),
);

const upper = (letter: string): string => (/[a-z]/.test(letter) ? letter.toUpperCase() : letter);
const lower = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

const camelizePart = (part: string): string =>
  part
    .replace(/^_*([^]?)/, (_, first: string) => upper(first))
    .replace(/_+([a-z\d]|$)|_+/g, (_, next?: string) => (next === undefined ? "_" : upper(next)));

def("camelize(string)", [is.binary], "`foo_bar` as `FooBar`, and `/` as `.`.", (name) =>
  rawBinary(name.split("/").map(camelizePart).join(".")),
);

/** A word starts at a capital that follows no capital, or that a small letter follows. */
const WORD_START = /(?<=[^A-Z_])(?=[A-Z])|(?<=[^])(?=[A-Z][^A-Z\d._])/g;

def(
  "underscore(atom_or_string)",
  [is.either(is.atom, is.binary)],
  "`FooBar` as `foo_bar`, and `.` as `/`.",
  (name) => {
    if (name instanceof Atom && !isAlias(name)) throw badMatch(binary(name.name));
    const bytes = name instanceof Atom ? binary(aliasName(name)) : name;
    return rawBinary(
      bytes
        .split(".")
        .map((part) => lower(part.replace(WORD_START, "_")))
        .join("/"),
    );
  },
);

def(
  "unescape_string(string)",
  [is.binary],
  "Turns escapes such as `\\n` into what they stand for.",
  unescapeOrRaise,
);

const ESCAPES = /(\\(?:x[\da-fA-F]{0,2}|u(?:[\da-fA-F]{4}|\{[\da-fA-F]{1,6}\})?|\r\n|[^]))/;
const ESCAPE_KINDS: Readonly<Record<string, string>> = {
  x: "hex",
  u: "unicode",
  "\n": "newline",
  "\r\n": "newline",
};

function* mapEscape(escape: Binary, map: Term): Task<string> {
  const kind = ESCAPE_KINDS[escape[1]] ?? ESCAPE_KINDS[escape.slice(1)];
  const answer = yield call(map, kind ? atom(kind) : escape.charCodeAt(1));
  if (kind) return isTruthy(answer) ? unescapeOrRaise(escape) : escape;
  if (answer === FALSE) return escape;
  if (!isCodePoint(answer)) throw argumentError("argument error");
  return answer < 0x100 ? String.fromCharCode(answer) : encodeCodePoint(answer);
}

def(
  "unescape_string(string, map)",
  [is.binary, is.term],
  "Like `unescape_string/1`, but `map` says what each escape stands for, or `false` to keep it.",
  function* (bytes, map) {
    let result = "";
    for (const [index, part] of bytes.split(ESCAPES).entries())
      result += index % 2 === 0 ? part : yield* mapEscape(rawBinary(part), map);
    return rawBinary(result);
  },
);
