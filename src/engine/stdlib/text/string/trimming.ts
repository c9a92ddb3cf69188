// Taking from the ends of strings, and adding to them.

import { show } from "../../../print";
import { argumentError, badArgument, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  type Term,
  binary,
  encodeCodePoint,
  isBinary,
  isCodePoint,
  listItems,
  rawBinary,
} from "../../../term";
import { NOTHING, join, repeat, slice } from "../../binaries/utf8";
import { countGraphemes, graphemes } from "../graphemes";
import { trimLeading, trimTrailing } from "./whitespace";

const { def } = library("String");

const TWO = [is.binary, is.binary] as const;
const THREE = [is.binary, is.binary, is.binary] as const;

function sizeOfMatch(match: Binary): number {
  if (match === "") throw argumentError("cannot use an empty string as the match to replace");
  return match.length;
}

function replaceLeading(bytes: Binary, match: Binary, replacement = NOTHING): Binary {
  const size = sizeOfMatch(match);
  let count = 0;
  while (bytes.startsWith(match, count * size)) count++;
  return rawBinary(repeat(replacement, count) + bytes.slice(count * size));
}

function replaceTrailing(bytes: Binary, match: Binary, replacement = NOTHING): Binary {
  const size = sizeOfMatch(match);
  let count = 0;
  while (bytes.endsWith(match, bytes.length - count * size)) count++;
  return rawBinary(bytes.slice(0, bytes.length - count * size) + repeat(replacement, count));
}

const trim = (bytes: Binary): Binary => trimTrailing(trimLeading(bytes));

def("trim(string)", [is.binary], "The string without whitespace at either end.", trim);
def("trim_leading(string)", [is.binary], "The string without whitespace at its start.", trimLeading);
def("trim_trailing(string)", [is.binary], "The string without whitespace at its end.", trimTrailing);
def("trim(string, to_trim)", TWO, "The string without any `to_trim` at either end.", (bytes, match) =>
  replaceTrailing(replaceLeading(bytes, match), match),
);
def("trim_leading(string, to_trim)", TWO, "The string without any `to_trim` at its start.", replaceLeading);
def("trim_trailing(string, to_trim)", TWO, "The string without any `to_trim` at its end.", replaceTrailing);
def(
  "replace_leading(string, match, replacement)",
  THREE,
  "Replaces every repetition of `match` at the start.",
  replaceLeading,
);
def(
  "replace_trailing(string, match, replacement)",
  THREE,
  "Replaces every repetition of `match` at the end.",
  replaceTrailing,
);
def(
  "replace_prefix(string, match, replacement)",
  THREE,
  "Replaces `match` once, if the string starts with it.",
  (bytes, match, replacement) =>
    bytes.startsWith(match) ? join([replacement, slice(bytes, match.length)]) : bytes,
);
def(
  "replace_suffix(string, match, replacement)",
  THREE,
  "Replaces `match` once, if the string ends with it.",
  (bytes, match, replacement) =>
    bytes.endsWith(match) ? join([slice(bytes, 0, bytes.length - match.length), replacement]) : bytes,
);

def("duplicate(subject, n)", [is.binary, is.index], "The string `n` times over.", (bytes, count) => {
  if (count < 0) throw badArgument(2, "out of range");
  return repeat(bytes, count);
});

const padding = is.optional(
  is.where(
    is.check("", (term) => (isBinary(term) ? graphemes(term) : listItems(term))),
    (items) => items.length > 0,
  ),
  binary(" "),
);

function filler(bytes: Binary, count: number, padding: readonly Term[]): Binary {
  const missing = Math.max(count - countGraphemes(bytes), 0);
  const used = padding.slice(0, missing).map((item) => {
    if (!isBinary(item)) throw argumentError(`expected a string padding element, got: ${show(item)}`);
    return item;
  });
  return join([
    repeat(join(used), Math.floor(missing / padding.length)),
    ...used.slice(0, missing % padding.length),
  ]);
}

const padLeading = (bytes: Binary, count: number, padding: readonly Term[]): Binary =>
  join([filler(bytes, count, padding), bytes]);
const padTrailing = (bytes: Binary, count: number, padding: readonly Term[]): Binary =>
  join([bytes, filler(bytes, count, padding)]);

def(
  'pad_leading(string, count, padding \\\\ [" "])',
  [is.binary, is.count, padding],
  "Fills a string up to `count` graphemes, at its start.",
  padLeading,
);
def(
  'pad_trailing(string, count, padding \\\\ [" "])',
  [is.binary, is.count, padding],
  "Fills a string up to `count` graphemes, at its end.",
  padTrailing,
);

// Deprecated, and still in older tutorials.
const character = is.check("", (term) => (isCodePoint(term) ? encodeCodePoint(term) : undefined));
const fill = is.optional(character, 32);

def("strip(string)", [is.binary], "", trim);
def("lstrip(string)", [is.binary], "", trimLeading);
def("rstrip(string)", [is.binary], "", trimTrailing);
def("strip(string, char)", [is.binary, character], "", (bytes, char) =>
  replaceTrailing(replaceLeading(bytes, char), char),
);
def("lstrip(string, char)", [is.binary, character], "", replaceLeading);
def("rstrip(string, char)", [is.binary, character], "", replaceTrailing);
def("rjust(string, count, char)", [is.binary, is.count, fill], "", (bytes, count, char) =>
  padLeading(bytes, count, [char]),
);
def("ljust(string, count, char)", [is.binary, is.count, fill], "", (bytes, count, char) =>
  padTrailing(bytes, count, [char]),
);
