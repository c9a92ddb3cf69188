import { type Answer, type Task, call, callRemote, library, nativeFun, run } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  FALSE,
  Fun,
  NIL,
  type Result,
  type Term,
  atom,
  bool,
  compare,
  isTruthy,
  list,
  tuple,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { matchBoolean } from "../../support/matching";
import { innerClause } from "../../support/refusals";
import { stepsOf } from "../range";
import { type InOrder, byModule, orderOf } from "../sorting";
import { itself, walkAsking, walkThen } from "../walking";
import { emptyError } from "./reducing";

const { def } = library("Enum");

const RAISE_EMPTY = nativeFun(0, () => {
  throw emptyError();
});
const RAISE_EMPTY_SIGNATURE = "empty_fallback \\\\ fn -> raise Enum.EmptyError end";
const fallbackCheck = is.optional(is.fun(0), RAISE_EMPTY);
const isFallback = (term: Term): boolean => term instanceof Fun && term.arity === 0;

/** Of a range, only the ends are candidates. */
function endsOnly(enumerable: Term): Term {
  const steps = stepsOf(enumerable);
  return steps && steps.size > 0 ? list([steps.first, steps.final]) : enumerable;
}

/** The first item whose key holds its ground, by `stays(held, challenger)`, against all later ones. */
function best(enumerable: Term, keyOf: (item: Term) => Result, stays: InOrder, fallback: Term): Result {
  let held: Term | undefined;
  let heldKey: Term;
  let key: Term;
  const challenge = (challenger: Term): Result => {
    key = challenger;
    return held === undefined ? FALSE : stays(heldKey, challenger);
  };
  return walkThen(
    enumerable,
    (item) => andThen(keyOf(item), challenge),
    (answer, item) => {
      if (!matchBoolean(answer)) [held, heldKey] = [item, key];
    },
    () => held ?? call(fallback),
  );
}

/** `best` by term order, of a proper list with any items; else `undefined`. */
function bestOfList(items: Term, sign: 1 | -1): Term | undefined {
  if (!(items instanceof Cons)) return undefined;
  let { head: held, tail: rest } = items;
  for (; rest instanceof Cons; rest = rest.tail) if (sign * compare(held, rest.head) < 0) held = rest.head;
  return rest === EMPTY ? held : undefined;
}

for (const [name, adjective, operator, sign] of [
  ["max", "largest", ">=", 1],
  ["min", "smallest", "<=", -1],
] as const) {
  const byTermOrder: InOrder = (held, challenger) => bool(sign * compare(held, challenger) >= 0);
  const termOrder = nativeFun(2, byTermOrder);
  const sorterCheck = is.optional(is.term, termOrder);
  const rest = `sorter \\\\ &${operator}/2, ${RAISE_EMPTY_SIGNATURE}`;

  // A function of no arguments in the sorter's place is the fallback.
  const pick = (enumerable: Term, keyOf: (item: Term) => Result, sorter: Term, fallback: Term): Result => {
    if (sorter === termOrder) return best(enumerable, keyOf, byTermOrder, fallback);
    if (isFallback(sorter) && fallback === RAISE_EMPTY) return best(enumerable, keyOf, byTermOrder, sorter);
    const stays =
      sorter instanceof Atom
        ? byModule(sorter, sign > 0 ? "lt" : "gt")
        : sorter instanceof Fun && orderOf(sorter);
    if (!stays) throw innerClause("Enum", name, 3);
    return best(enumerable, keyOf, stays, fallback);
  };

  def(
    `${name}(enumerable, ${rest})`,
    [is.term, sorterCheck, is.optional(is.term, RAISE_EMPTY)],
    `The ${adjective} item; the first of several.`,
    (enumerable, sorter, fallback) =>
      (sorter === termOrder ? bestOfList(enumerable, sign) : undefined) ??
      pick(endsOnly(enumerable), itself, sorter, fallback),
  );

  def(
    `${name}_by(enumerable, fun, ${rest})`,
    [is.term, is.fun(1), sorterCheck, is.optional(is.term, RAISE_EMPTY)],
    `The item for which \`fun\` gives the ${adjective} key.`,
    (enumerable, fun, sorter, fallback) => pick(enumerable, (item) => call(fun, item), sorter, fallback),
  );
}

function* extremes(
  enumerable: Term,
  keyOf: (item: Term) => Result,
  isBefore: InOrder,
  fallback: Term,
): Task<Result> {
  let [low, high]: { key: Term; item: Term }[] = [];
  function* visit(item: Term): Task {
    const entry = { key: yield keyOf(item), item };
    if (!low) low = high = entry;
    else if (isTruthy(yield isBefore(entry.key, low.key))) low = entry;
    else if (isTruthy(yield isBefore(high.key, entry.key))) high = entry;
    return NIL;
  }
  yield* walkAsking(
    enumerable,
    (item) => run(visit(item)),
    () => false,
  );
  return low ? tuple(low.item, high.item) : call(fallback);
}

const isLess: InOrder = (left, right) => bool(compare(left, right) < 0);

const strictOrder = nativeFun(2, isLess);
const strictSorter = is.either(is.atom, is.fun(2));
const sorterOrFallback = is.optional(is.either(strictSorter, is.fun(0)), strictOrder);

function extremesBy(
  enumerable: Term,
  keyOf: (item: Term) => Result,
  sorter: Term,
  fallback: Term = RAISE_EMPTY,
): Answer {
  const low = sorter === strictOrder && keyOf === itself ? bestOfList(enumerable, -1) : undefined;
  if (low !== undefined) return tuple(low, bestOfList(enumerable, 1)!);
  if (isFallback(sorter)) return extremesBy(enumerable, keyOf, strictOrder, sorter);
  if (sorter === strictOrder)
    return extremes(keyOf === itself ? endsOnly(enumerable) : enumerable, keyOf, isLess, fallback);
  const isBefore: InOrder = (left, right) =>
    sorter instanceof Atom
      ? andThen(callRemote(sorter, "compare", left, right), (order) => bool(order === atom("lt")))
      : call(sorter, left, right);
  return extremes(enumerable, keyOf, isBefore, fallback);
}

def(
  "min_max(enumerable, sorter_or_empty_fallback \\\\ &</2)",
  [is.term, sorterOrFallback],
  "The smallest and the largest item.",
  (enumerable, sorter) => extremesBy(enumerable, itself, sorter),
);

def(
  "min_max(enumerable, sorter, empty_fallback)",
  [is.term, strictSorter, is.fun(0)],
  "The smallest and the largest item, or what `empty_fallback` gives if there are none.",
  (enumerable, sorter, fallback) => extremesBy(enumerable, itself, sorter, fallback),
);

def(
  `min_max_by(enumerable, fun, sorter_or_empty_fallback \\\\ &</2, ${RAISE_EMPTY_SIGNATURE})`,
  [is.term, is.fun(1), sorterOrFallback, fallbackCheck],
  "The items for which `fun` gives the smallest and the largest key.",
  (enumerable, fun, sorter, fallback) => extremesBy(enumerable, (item) => call(fun, item), sorter, fallback),
);
