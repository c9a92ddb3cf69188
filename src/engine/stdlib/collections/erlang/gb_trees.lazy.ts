import { type Task, call, callRemote, erlangError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { ERROR, NIL, NONE, type Term, Tuple, atom, bool, list, tuple, unroll } from "../../../term";
import { andThen } from "../../support/and-then";
import { matchPair } from "../../support/matching";
import { innerClause } from "../../support/refusals";
import {
  type Tree,
  declareTreeFunctions,
  deleted,
  entriesUnder,
  find,
  inserted,
  partsOf,
  tree,
  treeOfGiven,
  updated,
} from "./balanced-tree";

const declared = library(
  "gb_trees",
  "Erlang's balanced trees, which keep keys in order. Keys compare with `==`.",
);
const { def } = declared;

declareTreeFunctions(declared, (entry) => new Tuple(entry));

/** Without the key, `name/arity` fails. */
function valueAt(key: Term, { root }: Tree, name: string, arity: number): Term {
  const entry = find(key, root);
  if (!entry) throw innerClause("gb_trees", name, arity);
  return entry[1];
}

const treeOfPairs = (sorted: Term[]): Term =>
  treeOfGiven(
    sorted.map((pair) => matchPair(pair)),
    "orddict",
  );

def("from_orddict(pairs)", [is.items], "A tree of pairs that are sorted by key.", treeOfPairs);
def("from_list(pairs)", [is.items], "A tree of pairs; the last one wins for a repeated key.", (pairs) =>
  andThen(callRemote("orddict", "from_list", list(pairs)), (sorted) => treeOfPairs(unroll(sorted).items)),
);
def("to_list(tree)", [tree], "The pairs in order.", ({ root }) =>
  list(entriesUnder(root).map((entry) => new Tuple(entry))),
);
def("keys(tree)", [tree], "The keys in order.", ({ root }) => list(entriesUnder(root).map(([key]) => key)));
def("values(tree)", [tree], "The values, in the order of their keys.", ({ root }) =>
  list(entriesUnder(root).map(([, value]) => value)),
);
def("is_defined(key, tree)", [is.term, tree], "Whether the key is there.", (key, { root }) =>
  bool(find(key, root) !== undefined),
);
def("get(key, tree)", [is.term, tree], "The value under a key that must be there.", (key, given) =>
  valueAt(key, given, "get", 2),
);
def("lookup(key, tree)", [is.term, tree], "`{:value, value}`, or `:none`.", (key, { root }) => {
  const entry = find(key, root);
  return entry ? tuple(atom("value"), entry[1]) : NONE;
});

const PUT = [is.term, is.term, tree] as const;

def("insert(key, value, tree)", PUT, "Adds a key that must not be there.", (key, value, given) => {
  if (find(key, given.root)) throw erlangError("key_exists", key);
  return inserted([key, value], given);
});
def("update(key, value, tree)", PUT, "Sets the value of a key that must be there.", (key, value, given) => {
  valueAt(key, given, "update", 3);
  return updated([key, value], given);
});
def("enter(key, value, tree)", PUT, "Adds a key, or sets its value.", (key, value, given) =>
  (find(key, given.root) ? updated : inserted)([key, value], given),
);
def("take(key, tree)", [is.term, tree], "`{value, rest}` for a key that must be there.", (key, given) =>
  tuple(valueAt(key, given, "take", 2), deleted(key, given)),
);
def("take_any(key, tree)", [is.term, tree], "`{value, rest}`, or `:error`.", (key, given) => {
  const entry = find(key, given.root);
  return entry ? tuple(entry[1], deleted(key, given)) : ERROR;
});

function* mapped(node: Term, fun: Term): Task {
  const parts = partsOf(node);
  if (!parts) return NIL;
  const [key, value, smaller, larger] = parts;
  return tuple(key, yield call(fun, key, value), yield* mapped(smaller, fun), yield* mapped(larger, fun));
}

def(
  "map(fun, tree)",
  [is.fun(2), tree],
  "The same keys, with values from `fun.(key, value)`.",
  function* (fun, { size, root }) {
    return tuple(size, yield* mapped(root, fun));
  },
);
