import {
  Raised,
  call,
  externalFun,
  libraryImplementation,
  libraryProtocol,
  nativeFun,
  raised,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  Fun,
  type Integer,
  OK,
  alias,
  binary,
  equals,
  errorTuple,
  list,
  tuple,
  tupleItems,
} from "../../term";
import { innerClause } from "../support/refusals";
import { hasItem, listLength } from "./building";
import { ENUMERABLE } from "./enumerable";
import { implementEnumerable } from "./implementing";
import { pairList } from "./map/pairs";
import { produceList, produceSteps } from "./producing";
import { isRange } from "./range";
import { isSet } from "./set";

libraryProtocol("Enumerable", "What `Enum` and `Stream` need from a collection.", {
  "reduce(enumerable, acc, fun)": "Feeds each item to `fun`, which answers `:cont`, `:halt` or `:suspend`.",
  "count(enumerable)": "The number of items, or `{:error, module}` if they must be walked to tell.",
  "member?(enumerable, element)": "Whether an item is there, or `{:error, module}` if only a walk can tell.",
  "slice(enumerable)": "The size and a function that cuts out a part, or `{:error, module}`.",
});

implementEnumerable("List", is.list, {
  reduce: produceList,
  count: listLength,
  has: hasItem,
});

libraryImplementation("Enumerable", "List").def("slice(list)", [is.list], "", (items) =>
  items === EMPTY
    ? tuple(
        OK,
        0,
        nativeFun(3, () => EMPTY),
      )
    : errorTuple(alias("Enumerable.List")),
);

implementEnumerable("Map", is.map, {
  reduce: (map, command, reducer) => produceList(pairList(map), command, reducer),
  count: (map) => map.size,
  has(map, item) {
    const pair = tupleItems(item, 2);
    const value = pair && map.get(pair[0]);
    return value !== undefined && equals(value, pair![1]);
  },
  slicer: () => externalFun("maps", "to_list", 1),
});

implementEnumerable("MapSet", isSet, {
  reduce: (members, command, reducer) => produceList(list(members.keys()), command, reducer),
  count: (members) => members.size,
  has: (members, item) => members.has(item),
  slicer: () => externalFun("MapSet", "to_list", 1),
});

const refuseForRange = (): Raised => innerClause("Enumerable.Range", "reduce", 3);

implementEnumerable("Range", isRange, {
  reduce: (steps, command, reducer) =>
    produceSteps(steps, (value) => value, command, reducer, refuseForRange),
  count: (steps) => steps.size,
  has: (steps, item) => steps.has(item),
  slicer: (steps) =>
    nativeFun(3, (start, amount, stride) => steps.slice(start as Integer, Number(amount), stride as Integer)),
});

implementEnumerable("Function", is.term, {
  reduce(fun, command, reducer) {
    if (fun instanceof Fun && fun.arity === 2) return call(fun, command, reducer);
    const description = binary("only anonymous functions of arity 2 are enumerable");
    throw raised("Protocol.UndefinedError", { protocol: ENUMERABLE, value: fun, description });
  },
});
