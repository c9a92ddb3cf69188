import { type Task, breathe, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Binary, Float, type Tuple, bool, list, listItems, tuple } from "../../../term";
import { iodataToBinary } from "../../binaries/chardata";
import { mapText } from "../casing";
import { graphemes } from "../graphemes";

const { def } = library("String");

const TWO = [is.binary, is.binary] as const;

const decomposed = (bytes: Binary): Binary => mapText(bytes, (text) => text.normalize("NFD"));

def(
  "equivalent?(string1, string2)",
  TWO,
  "Whether the strings are the same text, however their accents are composed.",
  (left, right) => bool(decomposed(left) === decomposed(right)),
);

def(
  "bag_distance(string1, string2)",
  TWO,
  "From 0.0 to 1.0, how many graphemes the strings share, in any order.",
  (first, second) => {
    const [left, right] = [graphemes(first), graphemes(second)];
    const bag = new Map<Binary, number>();
    for (const grapheme of left) bag.set(grapheme, (bag.get(grapheme) ?? 0) + 1);
    let shared = 0;
    for (const grapheme of right) {
      const count = bag.get(grapheme) ?? 0;
      if (count > 0) shared++;
      bag.set(grapheme, count - 1);
    }
    const longest = Math.max(left.length, right.length);
    return new Float(longest === 0 ? 1 : 1 - (longest - shared) / longest);
  },
);

export function* jaroSimilarity(first: Binary, second: Binary): Task {
  if (first === second) return new Float(1);
  const [left, right] = [graphemes(first), graphemes(second)];
  const reach = Math.max(Math.floor(Math.max(left.length, right.length) / 2) - 1, 0);
  const taken = new Set<number>();
  const matched: Binary[] = [];
  for (const [index, grapheme] of left.entries()) {
    const end = Math.min(index + reach + 1, right.length);
    let partner = Math.max(index - reach, 0);
    while (partner < end && (right[partner] !== grapheme || taken.has(partner))) partner++;
    if (partner < end) {
      taken.add(partner);
      matched.push(grapheme);
    }
    yield breathe();
  }
  const count = matched.length;
  const misplaced = right
    .filter((_, index) => taken.has(index))
    .filter((grapheme, index) => grapheme !== matched[index]);
  return new Float(
    count && (count / left.length + count / right.length + (count - misplaced.length / 2) / count) / 3,
  );
}

def("jaro_distance(string1, string2)", TWO, "From 0.0 to 1.0, how alike the strings are.", jaroSimilarity);

def(
  "myers_difference(string1, string2)",
  TWO,
  "The shortest script of `:eq`, `:del` and `:ins` that turns one string into the other.",
  function* (left, right) {
    const script = yield callRemote(
      "List",
      "myers_difference",
      list(graphemes(left)),
      list(graphemes(right)),
    );
    return list((listItems(script) as Tuple[]).map(({ items }) => tuple(items[0], iodataToBinary(items[1]))));
  },
);
