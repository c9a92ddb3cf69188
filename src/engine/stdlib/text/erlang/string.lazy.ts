// Erlang's `:string`. A result is a binary if the string was one, and else a flat charlist.

import { show } from "../../../print";
import { badArgumentSaying, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  Cons,
  EMPTY,
  FALSE,
  INFINITY,
  type Term,
  atom,
  binary,
  bool,
  codePointAt,
  errorTuple,
  isBinary,
  list,
  listItems,
  tuple,
} from "../../../term";
import { binaryToCharlist, chardataToBinary, convertChardata } from "../../binaries/chardata";
import { codePointEnd, codePoints, join, slice } from "../../binaries/utf8";
import { tabulate } from "../../collections/building";
import { LEADING_FLOAT, integerLength, parseFloatText, parseInteger } from "../../numbers/numerals";
import { refusedBy } from "../../support/refusals";
import { downcase, mapText, titlecase, upcase } from "../casing";
import { countGraphemes, graphemeEnd, graphemes, skipGraphemes } from "../graphemes";
import { type Found, Pattern, between } from "../pattern";
import { jaroSimilarity } from "../string/comparing";
import { direction, runsBetween } from "./string-shared";
import "./string-legacy";

const { def } = library("string", "Erlang's functions on charlists and binaries.");

interface Text {
  readonly bytes: Binary;
  /** Gives a result the form that this argument had. */
  readonly alike: (bytes: Binary) => Term;
}

const text = is.check<Text>("", (term) => {
  const conversion = convertChardata(term);
  if (conversion?.failure) throw badArgumentSaying(`argument error: ${show(conversion.failure.culprit)}`);
  return (
    conversion && {
      bytes: conversion.converted,
      alike: isBinary(term) ? (bytes) => bytes : binaryToCharlist,
    }
  );
});

const graphemeTerm = (grapheme: Binary): Term => {
  const codes = codePoints(grapheme);
  return codes.length === 1 ? codes[0] : list(codes);
};

const graphemeSet = is.check("", (term) => {
  const items = listItems(term);
  return items && new Set(items.map((item) => chardataToBinary(list([item]))));
});

const NO_MATCH = atom("nomatch");
const WHITESPACE = list([list([13, 10]), 9, 10, 11, 12, 13, 32, 0x85, 0x200e, 0x200f, 0x2028, 0x2029]);
const casefold = (bytes: Binary): Binary => downcase(upcase(bytes, "default"), "default");

def("length(string)", [text], "How many graphemes a string has.", ({ bytes }) => countGraphemes(bytes));
def("is_empty(string)", [text], "Whether the string has no characters.", ({ bytes }) => bool(bytes === ""));
def("to_graphemes(string)", [text], "The graphemes, each a code point or a list of them.", ({ bytes }) =>
  list(graphemes(bytes).map(graphemeTerm)),
);
def("reverse(string)", [text], "The graphemes in the opposite order, as a list.", ({ bytes }) =>
  list(graphemes(bytes).reverse().map(graphemeTerm)),
);
def("uppercase(string)", [text], "The string in upper case.", ({ bytes, alike }) =>
  alike(upcase(bytes, "default")),
);
def("lowercase(string)", [text], "The string in lower case.", ({ bytes, alike }) =>
  alike(downcase(bytes, "default")),
);
def("casefold(string)", [text], "A form of the string for comparing without case.", ({ bytes, alike }) =>
  alike(casefold(bytes)),
);
def("titlecase(string)", [text], "The string with a capital at its start.", ({ bytes, alike }) => {
  const size = codePointEnd(bytes, 0);
  return alike(join([bytes && mapText(slice(bytes, 0, size), titlecase), slice(bytes, size)]));
});
def(
  "equal(a, b, ignore_case \\\\ false, form \\\\ :none)",
  [text, text, is.optional(is.boolean, FALSE), direction("none", "nfc", "nfd", "nfkc", "nfkd")],
  "Whether the strings are the same text.",
  (a, b, ignoreCase, form) => {
    const [left, right] = [a.bytes, b.bytes]
      .map((bytes) =>
        form === "none" ? bytes : mapText(bytes, (text) => text.normalize(form.toUpperCase())),
      )
      .map((bytes) => (ignoreCase ? casefold(bytes) : bytes));
    return bool(left === right);
  },
);
def("jaro_similarity(a, b)", [text, text], "From 0.0 to 1.0, how alike the strings are.", (a, b) =>
  jaroSimilarity(a.bytes, b.bytes),
);
def(
  "slice(string, start, length \\\\ :infinity)",
  [text, is.count, is.optional(is.either(is.count, is.oneOf("infinity")), INFINITY)],
  "At most `length` graphemes from `start` on.",
  ({ bytes, alike }, start, count) => {
    const offset = skipGraphemes(bytes, 0, start);
    return alike(
      slice(bytes, offset, count === "infinity" ? undefined : skipGraphemes(bytes, offset, count)),
    );
  },
);

function trim({ bytes, alike }: Text, side: string, unwanted: ReadonlySet<Binary>): Term {
  const all = graphemes(bytes);
  let [start, end] = [0, all.length];
  while (side !== "trailing" && start < end && unwanted.has(all[start])) start++;
  while (side !== "leading" && start < end && unwanted.has(all[end - 1])) end--;
  return alike(join(all.slice(start, end)));
}

def(
  "trim(string, direction \\\\ :both, characters \\\\ whitespace)",
  [text, direction("both", "leading", "trailing"), is.optional(graphemeSet, WHITESPACE)],
  "The string without these characters at its ends.",
  trim,
);
def("chomp(string)", [text], "The string without the line breaks at its end.", (string) =>
  trim(string, "trailing", new Set([binary("\n"), binary("\r\n")])),
);
def(
  "pad(string, length, direction \\\\ :trailing, char \\\\ ?\\s)",
  [is.term, is.index, direction("trailing", "leading", "both"), is.optional(is.term, 32)],
  "Chardata that fills the string up to `length` graphemes.",
  (string, length, side, char) => {
    const missing = Math.max(length - countGraphemes(chardataToBinary(string)), 0);
    const fill = (count: number): Term => tabulate(count, () => char);
    if (side === "leading") return list([fill(missing), string]);
    return side === "trailing"
      ? new Cons(string, fill(missing))
      : list([fill(missing >> 1), string, fill(missing >> 1)], fill(missing % 2));
  },
);

function occurrences(bytes: Binary, sought: Binary, where: string): Found[] {
  if (sought === "") return [];
  if (where !== "trailing") return new Pattern([sought]).findAll(bytes, 0, where === "all" ? Infinity : 1);
  const start = bytes.lastIndexOf(sought);
  return start < 0 ? [] : [[start, start + sought.length]];
}

const where = direction("leading", "trailing", "all");
const split = ({ bytes, alike }: Text, sought: Text, where: string): Term[] =>
  between(bytes, occurrences(bytes, sought.bytes, where)).map(alike);

def(
  "split(string, pattern, where \\\\ :leading)",
  [text, text, where],
  "Cuts at the first match, the last (`:trailing`) or each (`:all`).",
  (...args) => list(split(...args)),
);
def(
  "replace(string, pattern, replacement, where \\\\ :leading)",
  [text, text, is.term, where],
  "Chardata with the first match replaced, the last (`:trailing`) or each (`:all`).",
  (string, sought, replacement, where) =>
    list(
      split(string, sought, where)
        .flatMap((part) => [replacement, part])
        .slice(1),
    ),
);
def(
  "find(string, pattern, direction \\\\ :leading)",
  [text, text, direction("leading", "trailing")],
  "The string from a match on, or `:nomatch`.",
  ({ bytes, alike }, sought, side) => {
    const start = sought.bytes === "" ? 0 : occurrences(bytes, sought.bytes, side)[0]?.[0];
    return start === undefined ? NO_MATCH : alike(slice(bytes, start));
  },
);
def(
  "prefix(string, prefix)",
  [text, text],
  "What follows the prefix, or `:nomatch`.",
  ({ bytes, alike }, prefix) =>
    bytes.startsWith(prefix.bytes) ? alike(slice(bytes, prefix.bytes.length)) : NO_MATCH,
);

def(
  "lexemes(string, separators)",
  [text, graphemeSet],
  "The parts between any of the separators, without empty ones.",
  ({ bytes, alike }, separators) =>
    list(runsBetween(graphemes(bytes), separators).map((run) => alike(join(run)))),
);

def(
  "nth_lexeme(string, n, separators)",
  [text, is.positive, graphemeSet],
  "One of the `lexemes/2`, counted from 1.",
  ({ bytes, alike }, position, separators) =>
    alike(join(runsBetween(graphemes(bytes), separators)[position - 1] ?? [])),
);

def(
  "take(string, characters, complement \\\\ false, direction \\\\ :leading)",
  [text, graphemeSet, is.optional(is.boolean, FALSE), direction("leading", "trailing")],
  "The string in two, cut where the run of these characters at one end stops.",
  ({ bytes, alike }, wanted, complement, side) => {
    const all = graphemes(bytes);
    const stops = (grapheme: Binary): boolean => wanted.has(grapheme) === complement;
    const cut = side === "leading" ? all.findIndex(stops) : all.findLastIndex(stops) + 1;
    return tuple(alike(join(cut < 0 ? all : all.slice(0, cut))), alike(join(cut < 0 ? [] : all.slice(cut))));
  },
);

for (const [name, what, endOf] of [
  ["next_codepoint", "code point", codePointEnd],
  ["next_grapheme", "grapheme", graphemeEnd],
] as const) {
  const next = (string: Term): Term => {
    // A binary is read no further than it must be, so that a loop over it is linear.
    if (isBinary(string) && string !== "" && codePointAt(string, 0) === undefined) return errorTuple(string);
    const { bytes, alike } = isBinary(string)
      ? { bytes: string, alike: (rest: Binary): Term => rest }
      : refusedBy("string", name, text).accept(string)!;
    if (bytes === "") return EMPTY;
    const end = endOf(bytes, 0);
    return new Cons(graphemeTerm(slice(bytes, 0, end)), alike(slice(bytes, end)));
  };
  def(`${name}(string)`, [is.term], `\`[first | rest]\` with the first ${what}, or \`[]\`.`, next);
}

def(
  "to_integer(string)",
  [text],
  "The integer at the start with the rest, or `{:error, :no_integer}`.",
  ({ bytes, alike }) => {
    const length = integerLength(bytes, 10);
    return length
      ? tuple(parseInteger(bytes.slice(0, length), 10)!, alike(slice(bytes, length)))
      : errorTuple(atom("no_integer"));
  },
);
def(
  "to_float(string)",
  [text],
  "The float at the start with the rest, or `{:error, :no_float}`.",
  ({ bytes, alike }) => {
    const numeral = LEADING_FLOAT.exec(bytes)?.[0] ?? "";
    const value = parseFloatText(numeral);
    return value ? tuple(value, alike(slice(bytes, numeral.length))) : errorTuple(atom("no_float"));
  },
);
