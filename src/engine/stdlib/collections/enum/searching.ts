import { type Answer, type Task, dispatch, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  NIL,
  OK,
  type Result,
  type Term,
  bool,
  equals,
  isList,
  isTruthy,
  tagged,
} from "../../../term";
import { IDENTITY } from "../../support/closures";
import { hasItem } from "../building";
import { ENUMERABLE, storedSize } from "../enumerable";
import { stepsOf } from "../range";
import { membersOf } from "../set";
import { callEachThen, isFalsy, walk } from "../walking";

const { def } = library("Enum");

interface Finding {
  readonly answer: Term;
  readonly item: Term;
  readonly index: number;
}

/** Goes on with the first item whose answer is `wanted`. */
function searchThen(
  enumerable: Term,
  fun: Term,
  wanted: (answer: Term) => boolean,
  use: (finding: Finding | undefined) => Term,
): Result {
  let finding: Finding | undefined;
  let index = 0;
  const check = (answer: Term, item: Term): boolean => {
    if (wanted(answer)) finding = { answer, item, index };
    index++;
    return finding !== undefined;
  };
  return callEachThen(enumerable, fun, check, () => use(finding));
}

/** `searchThen` for a task. */
export function* search(
  enumerable: Term,
  fun: Term,
  wanted: (answer: Term) => boolean = isTruthy,
): Task<Finding | undefined> {
  let found: Finding | undefined;
  yield searchThen(enumerable, fun, wanted, (finding) => ((found = finding), NIL));
  return found;
}

const predicate = is.optional(is.term, IDENTITY);

def(
  "all?(enumerable, fun \\\\ fn x -> x end)",
  [is.term, predicate],
  "Whether `fun` is truthy for every item.",
  (enumerable, fun) => searchThen(enumerable, fun, isFalsy, (found) => bool(!found)),
);

def(
  "any?(enumerable, fun \\\\ fn x -> x end)",
  [is.term, predicate],
  "Whether `fun` is truthy for at least one item.",
  (enumerable, fun) => searchThen(enumerable, fun, isTruthy, (found) => bool(found !== undefined)),
);

def(
  "find(enumerable, default \\\\ nil, fun)",
  [is.term, is.orNil, is.term],
  "The first item for which `fun` is truthy.",
  (enumerable, fallback, fun) => searchThen(enumerable, fun, isTruthy, (found) => found?.item ?? fallback),
);

def(
  "find_value(enumerable, default \\\\ nil, fun)",
  [is.term, is.orNil, is.term],
  "The first truthy value that `fun` gives.",
  (enumerable, fallback, fun) => searchThen(enumerable, fun, isTruthy, (found) => found?.answer ?? fallback),
);

def(
  "find_index(enumerable, fun)",
  [is.term, is.term],
  "The index of the first item for which `fun` is truthy.",
  (enumerable, fun) => searchThen(enumerable, fun, isTruthy, (found) => found?.index ?? NIL),
);

function* askMember(enumerable: Term, wanted: Term): Task {
  const known = tagged(yield dispatch(ENUMERABLE, "member?", enumerable, wanted), OK, 2);
  if (known) return known[0];
  let found = false;
  yield* walk(enumerable, (item) => (found = equals(item, wanted)));
  return bool(found);
}

function isMember(enumerable: Term, wanted: Term): Answer {
  if (isList(enumerable)) return bool(hasItem(enumerable, wanted));
  const holder = membersOf(enumerable) ?? stepsOf(enumerable);
  return holder ? bool(holder.has(wanted)) : askMember(enumerable, wanted);
}

def(
  "member?(enumerable, element)",
  [is.term, is.term],
  "Whether `element` is among the items, compared with `===`.",
  isMember,
);
def("__in__(element, enumerable)", [is.term, is.term], "", (wanted, enumerable) =>
  isMember(enumerable, wanted),
);

function* isEmpty(enumerable: Term): Task {
  const sliceable = tagged(yield dispatch(ENUMERABLE, "slice", enumerable), OK, 3);
  if (sliceable) return bool(sliceable[0] === 0);
  let found = false;
  yield* walk(enumerable, () => (found = true));
  return bool(!found);
}

def("empty?(enumerable)", [is.term], "Whether there are no items.", (enumerable) => {
  if (isList(enumerable)) return bool(enumerable === EMPTY);
  const size = storedSize(enumerable);
  return size === undefined ? isEmpty(enumerable) : bool(size === 0);
});
