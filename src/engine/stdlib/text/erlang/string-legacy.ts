// The older half of `:string`, which works on charlists alone.

import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, type Term, isCodePoint, isList, list, listItems, unroll } from "../../../term";
import { tabulate } from "../../collections/building";
import { unexplained } from "../../support/refusals";
import { direction, runsBetween } from "./string-shared";

const { def } = library("string");

const codes = is.items;

function changingCase(from: RegExp, shift: number): (term: Term) => Term {
  const change = (code: Term): Term =>
    isCodePoint(code) && from.test(String.fromCodePoint(code)) ? code + shift : code;
  return (term) => (isList(term) ? list(listItems(term)!.map(change)) : change(term));
}

const charOrList = is.where(is.term, (term) => typeof term === "number" || listItems(term) !== undefined);

def(
  "to_upper(string)",
  [charOrList],
  "A character or a charlist in upper case, for Latin-1.",
  changingCase(/[a-zà-öø-þ]/, -32),
);
def(
  "to_lower(string)",
  [charOrList],
  "A character or a charlist in lower case, for Latin-1.",
  changingCase(/[A-ZÀ-ÖØ-Þ]/, 32),
);
def("len(string)", [codes], "How many characters a charlist has.", (items) => items.length);
def("concat(first, second)", [codes, is.term], "One charlist after another.", (first, second) =>
  list(first, second),
);
def("copies(string, count)", [codes, is.count], "The charlist `count` times over.", (items, count) =>
  tabulate(items.length * count, (index) => items[index % items.length]),
);
def(
  "chr(string, char)",
  [codes, is.integer],
  "The position of a character, from 1; 0 if it is absent.",
  (items, char) => items.indexOf(char) + 1,
);
def(
  "substr(string, start, length \\\\ rest)",
  [codes, is.positive, is.optional(is.count, Number.MAX_SAFE_INTEGER)],
  "At most `length` characters from `start` on, counted from 1.",
  (items, start, count) => list(items.slice(start - 1, start - 1 + count)),
);
def(
  "strip(string, direction \\\\ :both, char \\\\ ?\\s)",
  [codes, direction("both", "left", "right"), is.optional(is.integer, 32)],
  "The charlist without a character at its ends.",
  (items, side, char) => {
    const start = side === "right" ? 0 : items.findIndex((item) => item !== char);
    return start < 0
      ? EMPTY
      : list(
          items.slice(start, side === "left" ? undefined : items.findLastIndex((item) => item !== char) + 1),
        );
  },
);
def(
  "tokens(string, separators)",
  [codes, codes],
  "The parts between any of the separators, without empty ones.",
  (items, separators) => list(runsBetween(items, new Set(separators)).map((run) => list(run))),
);
def(
  "join(strings, separator)",
  [codes, codes],
  "The charlists, with a separator between them.",
  (strings, separator) =>
    list(
      strings.flatMap((string, index) => [
        ...(index ? separator : []),
        ...unexplained(codes).accept(string)!,
      ]),
    ),
);

const fill = is.optional(is.integer, 32);
const filling = (char: Term, count: number): Term[] => unroll(tabulate(Math.max(count, 0), () => char)).items;

def(
  "chars(char, count, tail \\\\ [])",
  [is.integer, is.count, is.optional(is.term, EMPTY)],
  "A character `count` times, before `tail`.",
  (char, count, tail) => list(filling(char, count), tail),
);

for (const [name, place, shareBefore] of [
  ["left", "at its start", () => 0],
  ["right", "at its end", (spare: number) => spare],
  ["centre", "in its middle", (spare: number) => Math.trunc(spare / 2)],
] as const)
  def(
    `${name}(string, size, char \\\\ ?\\s)`,
    [codes, is.count, fill],
    `A charlist of that size with the string ${place}, cut or filled up.`,
    (items, size, char) => {
      const before = shareBefore(size - items.length);
      const kept = items.slice(Math.max(-before, 0)).slice(0, size);
      return list([...filling(char, before), ...kept, ...filling(char, size - items.length - before)]);
    },
  );

for (const [name, which, search] of [
  ["str", "first", "findIndex"],
  ["rstr", "last", "findLastIndex"],
] as const)
  def(
    `${name}(string, part)`,
    [codes, codes],
    `Where a part occurs ${which}, from 1; 0 if it does not.`,
    (items, part) =>
      part.length === 0
        ? 0
        : items[search]((_, start) => part.every((code, index) => items[start + index] === code)) + 1,
  );

def(
  "rchr(string, char)",
  [codes, is.integer],
  "The last position of a character, from 1; 0 if it is absent.",
  (items, char) => items.lastIndexOf(char) + 1,
);
def(
  "sub_string(string, start, stop \\\\ last)",
  [codes, is.positive, is.optional(is.count, Number.MAX_SAFE_INTEGER)],
  "The characters from `start` to `stop`, counted from 1.",
  (items, start, stop) => list(items.slice(start - 1, stop)),
);
def(
  "words(string, char \\\\ ?\\s)",
  [codes, fill],
  "How many words a separator makes; at least 1.",
  (items, char) => Math.max(runsBetween(items, new Set<Term>([char])).length, 1),
);

for (const [name, among, doc] of [
  ["span", true, "How many characters at the start are among these."],
  ["cspan", false, "How many characters at the start are not among these."],
] as const)
  def(`${name}(string, characters)`, [codes, codes], doc, (items, characters) => {
    const end = items.findIndex((item) => characters.includes(item) !== among);
    return end < 0 ? items.length : end;
  });

def(
  "sub_word(string, n, char \\\\ ?\\s)",
  [codes, is.positive, fill],
  "One of the words that a separator makes, counted from 1.",
  (items, position, char) => list(runsBetween(items, new Set<Term>([char]))[position - 1] ?? []),
);
