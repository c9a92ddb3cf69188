import { algebra, escapeString, paint, show, toDoc } from "../../print";
import { argumentError, library, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  EMPTY,
  NIL,
  type Term,
  type TermMap,
  atom,
  binary,
  bool,
  charlist,
  errorTuple,
  field,
  isBinary,
  keywordFlag,
  list,
  listItems,
  okTuple,
  rawBinary,
  textOf,
  tuple,
  unroll,
} from "../../term";
import { iodataToBinary } from "../binaries/chardata";
import { NOTHING } from "../binaries/utf8";
import { fetchOrRaise } from "../collections/map/operations";
import { defexception } from "../exceptions";
import { definspect } from "../inspect/definspect";
import {
  EXPORT,
  VERSION,
  exportedPattern,
  makeRegex,
  modifiersToOptions,
  optionsToModifiers,
  regex,
} from "./regex/struct";
import { PatternError } from "./regex/tree";
import "./regex/searching";

const { def, defstruct } = library("Regex", "Regular expressions in PCRE's syntax, written `~r/pattern/`.");

defstruct({ re_pattern: NIL, source: NOTHING, opts: EMPTY });
defexception("Regex.CompileError", { message: binary("regex could not be compiled") });

const optionsOf = (regex: TermMap): Term[] => unroll(fetchOrRaise(regex, atom("opts"))).items;

type Refuse = (reason: Term, wording: string) => Term;

function compile(
  source: Binary,
  given: Binary | Term[],
  accept: (regex: TermMap) => Term,
  refuse: Refuse,
): Term {
  const options = Array.isArray(given) ? given : modifiersToOptions(given);
  if (!Array.isArray(options))
    return refuse(tuple(atom("invalid_option"), options), `invalid_option at position ${textOf(options)}`);
  try {
    return accept(makeRegex(source, options, refuse === raise));
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return refuse(tuple(charlist(error.message), error.position), error.wording);
  }
}

const raise: Refuse = (_, wording) => {
  throw raised("Regex.CompileError", { message: binary(wording) });
};

const SOURCE = [is.binary, is.optional(is.either(is.binary, is.items), NOTHING)] as const;

def(
  'compile(source, opts \\\\ "")',
  SOURCE,
  "`{:ok, regex}` for a valid pattern, else `{:error, {reason, position}}`.",
  (source, options) => compile(source, options, okTuple, errorTuple),
);
def(
  'compile!(source, opts \\\\ "")',
  SOURCE,
  "The regex for a pattern. Raises if it is invalid.",
  (source, options) => compile(source, options, (regex) => regex, raise),
);
def("recompile(regex)", [regex], "`{:ok, regex}`, compiled for this machine.", okTuple);
def("recompile!(regex)", [regex], "The regex, compiled for this machine.", (regex) => regex);
def("source(regex)", [regex], "The pattern, as it was written.", (regex) => field(regex, "source")!);
def("opts(regex)", [regex], "The options that the regex was compiled with.", (regex) =>
  field(regex, "opts")!,
);
def("re_pattern(regex)", [regex], "The compiled form of the regex.", (regex) => field(regex, "re_pattern")!);
def("version()", [], "The version of PCRE that regexes follow.", () => tuple(VERSION, atom("little")));
def("__import_pattern__(pattern)", [exportedPattern], "", (pattern) => pattern);

def("import(regex)", [regex], "The regex without the option `:export`.", (regex) => {
  const pattern = exportedPattern.accept(fetchOrRaise(regex, atom("re_pattern")));
  if (pattern === undefined) return regex;
  return regex
    .put(atom("re_pattern"), pattern)
    .put(atom("opts"), list(optionsOf(regex).filter((option) => option !== EXPORT)));
});

const EMBEDDABLE = "imsx";

def(
  "to_embed(regex, embed_opts \\\\ [])",
  [regex, is.options],
  "The pattern with its modifiers, as a group to put inside another. Option: `:strict`.",
  (regex, options) => {
    const { letters, unspelled } = optionsToModifiers(optionsOf(regex), EMBEDDABLE);
    if (unspelled.length > 0 && keywordFlag(options, "strict", true))
      throw argumentError(
        `regex compiled with options ${show(list(unspelled))} which cannot be represented as an embedded pattern in this version of PCRE`,
      );
    const [on, off] = [
      [...letters].sort().join(""),
      [...EMBEDDABLE].filter((letter) => !letters.includes(letter)).join(""),
    ];
    // The line break ends a comment, which would swallow the parenthesis.
    return rawBinary(
      `(?${on}${off && "-"}${off}:${iodataToBinary(fetchOrRaise(regex, atom("source")))}${on.includes("x") ? "\n" : ""})`,
    );
  },
);

def("regex?(term)", [is.term], "", (term) => bool(regex.accept(term) !== undefined));
def("escape(string)", [is.binary], "A pattern that matches just this text.", (bytes) =>
  rawBinary(bytes.replace(/[.^$*+?()[\]{}|#\\\t-\r \x2d]/g, (char) => `\\${char}`)),
);

/** A string's escapes for these would mean something else in a pattern. */
const IN_HEX: Record<string, string | undefined> = { "\b": "\\x08", "\x1b": "\\x1B", "\x7f": "\\x7F" };

/** The pattern's own escapes stay as they are. */
const sigilText = (source: Binary): string =>
  source.replace(/\\[\\/]|\\#\{|[\\\b\x1b\x7f]|[^\\\b\x1b\x7f]+/g, (part) =>
    part[0] === "\\" ? part : (IN_HEX[part] ?? escapeString(rawBinary(part), "/").bytes),
  );

definspect("Regex", function* (regex, options) {
  const [source, opts] = [field(regex, "source")!, field(regex, "opts")!];
  const items = listItems(opts);
  const modifiers = items && optionsToModifiers(items);
  if (modifiers?.unspelled.length === 0 && isBinary(source))
    return paint(`~r/${sigilText(source)}/${modifiers.letters}`, "regex", options);
  return algebra.concat(
    "Regex.compile!(",
    yield* toDoc(source, options),
    ", ",
    yield* toDoc(opts, options),
    ")",
  );
});
