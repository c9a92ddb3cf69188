// An object that keeps the order of its members.

import { call, callRemote, library, runtimeError } from "../../../runtime";
import { show } from "../../../print";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  NIL,
  type Term,
  atom,
  equals,
  field,
  list,
  okOrError,
  struct,
  tuple,
  tupleItems,
} from "../../../term";
import { implementEnumerable } from "../../collections/implementing";
import { implement, isPairs } from "./encoder";

const NAME = "Jason.OrderedObject";
const { def, defstruct, module } = library(NAME, "A JSON object that keeps the order of its members.");

defstruct({ values: EMPTY });

type Pairs = readonly (readonly Term[])[];

const isObject = is.check(
  "",
  (term) => is.struct(NAME).accept(term) && isPairs.accept(field(term, "values") ?? NIL),
);
const listOfPairs = (pairs: Pairs): Term => list(pairs.map((pair) => tuple(...pair)));
const objectOf = (pairs: Pairs): Term => struct(module.name, { values: listOfPairs(pairs) });
const valueAt = (pairs: Pairs, key: Term): Term | undefined =>
  pairs.find(([other]) => equals(other, key))?.[1];
const without = (pairs: Pairs, key: Term): Pairs => pairs.filter(([other]) => !equals(other, key));

def("new(values)", [is.list], "An object of these pairs.", (values) => struct(module.name, { values }));
def("fetch(object, key)", [isObject, is.term], "", (pairs, key) => okOrError(valueAt(pairs, key)));
def("pop(object, key, default \\\\ nil)", [isObject, is.term, is.orNil], "", (pairs, key, fallback) =>
  tuple(valueAt(pairs, key) ?? fallback, objectOf(without(pairs, key))),
);
def("get_and_update(object, key, fun)", [isObject, is.term, is.fun(1)], "", function* (pairs, key, fun) {
  const current = valueAt(pairs, key) ?? NIL;
  const answer = yield call(fun, current);
  const others = without(pairs, key);
  if (answer === atom("pop")) return tuple(current, objectOf(others));
  const [got, value] = tupleItems(answer, 2) ?? [];
  if (got === undefined)
    throw runtimeError(`the given function must return a two-element tuple or :pop, got: ${show(answer)}`);
  const place = pairs.findIndex(([other]) => equals(other, key));
  return tuple(got, objectOf(others.toSpliced(Math.max(place, 0), 0, [key, value])));
});

implement(NAME, isObject, (pairs, writer) => writer.object(pairs));
implementEnumerable(NAME, isObject, {
  reduce: (pairs, command, reducer) =>
    callRemote("Enumerable.List", "reduce", listOfPairs(pairs), command, reducer),
});
