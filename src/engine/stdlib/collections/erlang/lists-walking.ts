import { callRemote, caseClause, erlangError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, FALSE, Tuple, atom, bool, reversed, tuple, unroll } from "../../../term";
import { matchBoolean } from "../../support/matching";
import { refusing } from "../../support/refusals";
import { ListBuilder } from "../building";
import { splitWhile } from "../enum/filtering";
import { mapFold } from "../enum/mapping";
import { fold } from "../enum/reducing";
import { search } from "../enum/searching";
import { filterItems, mapItems, partition, walkCalling } from "../walking";
import { appendAll, readFilterMap } from "./conventions";

const { def } = library("lists");

const [unary, folder] = [is.fun(1), is.fun(2)];

const walked = refusing(is.list, caseClause);

def("map(fun, list)", [unary, walked], "A list of what `fun` gives for each item.", (fun, items) =>
  mapItems(items, fun),
);
def(
  "foldl(fun, acc, list)",
  [folder, is.term, walked],
  "Folds from the first item to the last.",
  (fun, initial, items) => fold(items, initial, fun),
);
def(
  "foldr(fun, acc, list)",
  [folder, is.term, is.list],
  "Folds from the last item to the first.",
  (fun, initial, items) => fold(reversed(items), initial, fun),
);
def("foreach(fun, list)", [unary, is.list], "Calls `fun` with each item for its effect.", (fun, items) =>
  callRemote("Enum", "each", items, fun),
);
def(
  "filter(predicate, list)",
  [unary, is.list],
  "The items for which the predicate is `true`.",
  (fun, items) =>
    filterItems(items, fun, (answer) => matchBoolean(answer, () => erlangError("bad_filter", answer))),
);

def(
  "flatmap(fun, list)",
  [unary, is.list],
  "The lists that `fun` gives for each item, joined.",
  function* (fun, items) {
    return appendAll([...unroll(yield mapItems(items, fun)).items, EMPTY]);
  },
);

def(
  "filtermap(fun, list)",
  [unary, is.list],
  "Filters and maps: `fun` answers `true`, `false` or `{true, value}`.",
  function* (fun, items) {
    const kept = new ListBuilder();
    yield* walkCalling(items, fun, (answer, item) => {
      const value = readFilterMap(answer, item);
      if (value !== undefined) kept.push(value);
    });
    return kept.finish();
  },
);

def(
  "all(predicate, list)",
  [unary, walked],
  "Whether the predicate is `true` for every item.",
  function* (fun, items) {
    return bool(!(yield* search(items, fun, (answer) => !matchBoolean(answer))));
  },
);
def(
  "any(predicate, list)",
  [unary, walked],
  "Whether the predicate is `true` for an item.",
  function* (fun, items) {
    return bool((yield* search(items, fun, matchBoolean)) !== undefined);
  },
);
def(
  "search(predicate, list)",
  [unary, is.list],
  "`{:value, item}` for the first match, or `false`.",
  function* (fun, items) {
    const finding = yield* search(items, fun, matchBoolean);
    return finding ? tuple(atom("value"), finding.item) : FALSE;
  },
);
def(
  "partition(predicate, list)",
  [unary, is.list],
  "The items for which the predicate is `true`, and the others.",
  function* (fun, items) {
    return new Tuple(yield* partition(items, fun, matchBoolean));
  },
);
def(
  "splitwith(predicate, list)",
  [unary, is.list],
  "Splits before the first item that fails the predicate.",
  function* (fun, items) {
    return new Tuple(yield* splitWhile(items, fun, matchBoolean));
  },
);
def(
  "takewhile(predicate, list)",
  [unary, is.list],
  "The items before the first that fails the predicate.",
  function* (fun, items) {
    return (yield* splitWhile(items, fun, matchBoolean))[0];
  },
);
def(
  "dropwhile(predicate, list)",
  [unary, is.list],
  "The items from the first that fails the predicate on.",
  function* (fun, items) {
    return (yield* splitWhile(items, fun, matchBoolean))[1];
  },
);
def(
  "mapfoldl(fun, acc, list)",
  [folder, is.term, is.list],
  "Maps and folds at once, from the first item.",
  function* (fun, initial, items) {
    return new Tuple(yield* mapFold(items, initial, fun));
  },
);
def(
  "mapfoldr(fun, acc, list)",
  [folder, is.term, is.list],
  "Maps and folds at once, from the last item.",
  function* (fun, initial, items) {
    const [results, accumulator] = yield* mapFold(reversed(items), initial, fun);
    return tuple(reversed(results), accumulator);
  },
);
