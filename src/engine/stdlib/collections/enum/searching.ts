import { type Answer, type Task, dispatch, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, NIL, OK, type Term, bool, equals, isList, isTruthy, tagged } from "../../../term";
import { IDENTITY } from "../../support/closures";
import { hasItem } from "../building";
import { ENUMERABLE } from "../enumerable";
import { isFalsy, walk, walkCalling } from "../walking";

const { def } = library("Enum");

interface Finding {
  readonly answer: Term;
  readonly item: Term;
  readonly index: number;
}

/** The first item whose answer is `wanted`. */
export function* search(
  enumerable: Term,
  fun: Term,
  wanted: (answer: Term) => boolean = isTruthy,
): Task<Finding | undefined> {
  let finding: Finding | undefined;
  let index = 0;
  yield* walkCalling(enumerable, fun, (answer, item) => {
    if (wanted(answer)) finding = { answer, item, index };
    index++;
    return finding !== undefined;
  });
  return finding;
}

const predicate = is.optional(is.term, IDENTITY);

def(
  "all?(enumerable, fun \\\\ fn x -> x end)",
  [is.term, predicate],
  "Whether `fun` is truthy for every item.",
  function* (enumerable, fun) {
    return bool(!(yield* search(enumerable, fun, isFalsy)));
  },
);

def(
  "any?(enumerable, fun \\\\ fn x -> x end)",
  [is.term, predicate],
  "Whether `fun` is truthy for at least one item.",
  function* (enumerable, fun) {
    return bool((yield* search(enumerable, fun)) !== undefined);
  },
);

def(
  "find(enumerable, default \\\\ nil, fun)",
  [is.term, is.orNil, is.term],
  "The first item for which `fun` is truthy.",
  function* (enumerable, fallback, fun) {
    return (yield* search(enumerable, fun))?.item ?? fallback;
  },
);

def(
  "find_value(enumerable, default \\\\ nil, fun)",
  [is.term, is.orNil, is.term],
  "The first truthy value that `fun` gives.",
  function* (enumerable, fallback, fun) {
    return (yield* search(enumerable, fun))?.answer ?? fallback;
  },
);

def(
  "find_index(enumerable, fun)",
  [is.term, is.term],
  "The index of the first item for which `fun` is truthy.",
  function* (enumerable, fun) {
    return (yield* search(enumerable, fun))?.index ?? NIL;
  },
);

function* askMember(enumerable: Term, wanted: Term): Task {
  const known = tagged(yield dispatch(ENUMERABLE, "member?", enumerable, wanted), OK, 2);
  if (known) return known[0];
  let found = false;
  yield* walk(enumerable, (item) => (found = equals(item, wanted)));
  return bool(found);
}

const isMember = (enumerable: Term, wanted: Term): Answer =>
  isList(enumerable) ? bool(hasItem(enumerable, wanted)) : askMember(enumerable, wanted);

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

def("empty?(enumerable)", [is.term], "Whether there are no items.", (enumerable) =>
  isList(enumerable) ? bool(enumerable === EMPTY) : isEmpty(enumerable),
);
