import { badArgument, callRemote, functionClause, hasPartAt, library, nativeFun } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  NIL,
  type Term,
  Tuple,
  bool,
  isBinary,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  oneOrMany,
  tuple,
} from "../../../term";
import { NOTHING, slice } from "../../binaries/utf8";
import { graphemeEnd, graphemes } from "../graphemes";
import { partsLimit } from "../parts-option";
import { type Found, type Pattern, pattern } from "../pattern";
import { replaceMatches } from "../replacing";
import { BREAKING_SPACES } from "./whitespace";

const { def, defbif } = library("String");

const regex = is.struct("Regex");

function toPattern(term: Term, position = 2): Pattern {
  const accepted = pattern.accept(term);
  if (!accepted) throw badArgument(position, pattern.problem);
  return accepted;
}

def(
  "contains?(string, contents)",
  [is.binary, is.term],
  "Whether the string contains a string, or any of a list of them.",
  (bytes, contents) => {
    const choices = oneOrMany(contents);
    if (choices.every(isBinary)) return bool(choices.some((choice) => bytes.includes(choice)));
    return bool(toPattern(contents).find(bytes, 0) !== undefined);
  },
);
def(
  "starts_with?(string, prefix)",
  [is.binary, is.term],
  "Whether the string starts with a prefix, or with any of a list of them.",
  (bytes, prefix) => {
    const choices = prefix instanceof Tuple ? toPattern(prefix).choices : oneOrMany(prefix);
    return bool(
      choices.some((choice) => {
        if (!isBinary(choice)) throw functionClause("String", "starts_with?", [bytes, prefix]);
        return hasPartAt(bytes, 0, choice);
      }),
    );
  },
);

const suffixes = is.check("", (term) => {
  const choices = oneOrMany(term);
  return choices.every(isBinary) ? choices : undefined;
});

def(
  "ends_with?(string, suffix)",
  [is.binary, suffixes],
  "Whether the string ends with a suffix, or with any of a list of them.",
  (bytes, choices) => bool(choices.some((choice) => hasPartAt(bytes, bytes.length - choice.length, choice))),
);
def(
  "match?(string, regex)",
  [is.binary, is.term],
  "Whether the regex matches somewhere in the string.",
  (bytes, regex) => callRemote("Regex", "match?", regex, bytes),
);

/** The part at an offset, and the offset after it: -1 after the last part, where it gives `undefined`. */
type NextPart = (offset: number) => readonly [Binary, number] | undefined;

function partsOf(bytes: Binary, separator: Pattern, trim: boolean): NextPart {
  return (offset) => {
    while (offset >= 0) {
      const [start, end] = separator.find(bytes, offset) ?? [bytes.length, -1];
      if (start > offset || !trim) return [slice(bytes, offset, start), end];
      offset = end;
    }
    return undefined;
  };
}

function graphemePartsOf(bytes: Binary, trim: boolean): NextPart {
  return (offset) => {
    if (offset < 0 || offset === bytes.length) return offset < 0 || trim ? undefined : [NOTHING, -1];
    const end = graphemeEnd(bytes, offset);
    return [slice(bytes, offset, end), end];
  };
}

defbif("split(string)", [is.binary], "The words of a string: what lies between its whitespace.", (bytes) =>
  list((bytes.split(BREAKING_SPACES) as Binary[]).filter(Boolean)),
);

def(
  "split(string, pattern, options \\\\ [])",
  [is.binary, is.term, is.options],
  "Cuts a string at each match of a string, a list or a regex. Options: `:parts`, `:trim`.",
  (bytes, separator, options) => {
    if (regex.accept(separator)) return callRemote("Regex", "split", separator, bytes, options);
    const [limit, trim] = [partsLimit(options), keywordFlag(options, "trim")];
    if (limit === undefined) throw functionClause("String", "split", [bytes, separator, options]);
    const next = separator === "" ? graphemePartsOf(bytes, trim) : partsOf(bytes, toPattern(separator), trim);
    const parts: Binary[] = separator === "" && !trim && limit > 1 ? [NOTHING] : [];
    let offset = 0;
    while (offset >= 0 && parts.length < limit - 1) {
      const [part, after] = next(offset) ?? [undefined, -1];
      if (part !== undefined) parts.push(part);
      offset = after;
    }
    if (offset >= 0 && (offset < bytes.length || !trim)) parts.push(slice(bytes, offset));
    return list(parts);
  },
);

def(
  "splitter(string, pattern, options \\\\ [])",
  [is.binary, is.term, is.options],
  "The parts of `split/3` as a lazy stream. Option: `:trim`.",
  (bytes, separator, options) => {
    const trim = keywordFlag(options, "trim");
    const next =
      separator === "" ? graphemePartsOf(bytes, trim) : partsOf(bytes, toPattern(separator, 1), trim);
    const step = nativeFun(1, (offset) => {
      const part = offset === NIL ? [NOTHING, 0] : next(offset as number);
      return part ? tuple(...part) : NIL;
    });
    return callRemote("Stream", "unfold", separator === "" && !trim ? NIL : 0, step);
  },
);

/** The empty string matches around every grapheme. */
function boundaries(bytes: Binary): Found[] {
  let offset = 0;
  return [NOTHING, ...graphemes(bytes)].map(({ length }) => [(offset += length), offset]);
}

def(
  "replace(subject, pattern, replacement, options \\\\ [])",
  [is.binary, is.term, is.either(is.binary, is.fun(1)), is.options],
  "Replaces each match of a string, a list or a regex. With `global: false`, only the first.",
  (bytes, sought, replacement, options) => {
    if (regex.accept(sought)) return callRemote("Regex", "replace", sought, bytes, replacement, options);
    const limit = keywordFlag(options, "global", true) ? Infinity : 1;
    const matches =
      sought === "" ? boundaries(bytes).slice(0, limit) : toPattern(sought).findAll(bytes, 0, limit);
    return replaceMatches(bytes, matches, replacement, keywordGet(options, "insert_replaced"));
  },
);

def(
  "count(string, pattern)",
  [is.binary, is.term],
  "How often a string, a list or a regex matches, without overlaps.",
  function* (bytes, sought) {
    if (regex.accept(sought)) return listItems(yield callRemote("Regex", "scan", sought, bytes))!.length;
    return (sought === "" ? boundaries(bytes) : toPattern(sought).findAll(bytes)).length;
  },
);
