import { show } from "../../print";
import {
  Raised,
  type Task,
  argumentError,
  callRemote,
  caseClause,
  keyOf,
  library,
  loadModule,
  raised,
  run,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  ERROR,
  Fun,
  NIL,
  OK,
  type Result,
  type Term,
  TermMap,
  atom,
  binary,
  isInteger,
  isList,
  okOrError,
  structName,
  tagged,
} from "../../term";
import { andThen } from "../support/and-then";
import { checkedBy } from "../support/refusals";
import { isPlainMap } from "./enumerable";
import { keywordValue } from "./keyword/pairs";
import "./access/accessors";
import { getAndUpdateMap } from "./map/operations";

const { def, module } = library(
  "Access",
  "What `data[key]` calls, and the steps of paths for `get_in/2` and its kin.",
);

module.callbacks.push(
  { name: "fetch", arity: 2, optional: false },
  { name: "get_and_update", arity: 3, optional: false },
  { name: "pop", arity: 2, optional: false },
);

const container = is.check("", (term) =>
  term instanceof TermMap || isList(term) || term === NIL ? term : undefined,
);

function* askStruct(owner: Atom, name: string, ...args: Term[]): Task<Result> {
  if ((yield* loadModule(owner))?.functions.has(keyOf(name, args.length)))
    return callRemote(owner, name, ...args);
  const reason = binary(
    `${show(owner)} does not implement the Access behaviour\n\nWrite struct.field to read a field of a struct, or Access.key!(:field) in the path of get_in, put_in or update_in`,
  );
  throw raised("UndefinedFunctionError", { module: owner, function: atom(name), arity: args.length, reason });
}

const byIndexError = (index: Term, advice: string): Raised =>
  argumentError(
    `the Access module does not support accessing lists by index, got: ${show(index)}\n\n${advice}`,
  );

function lookUp(data: Term, key: Term): Result {
  const owner = structName(data);
  if (owner) return run(askStruct(owner, "fetch", data, key));
  if (data instanceof TermMap) return okOrError(data.get(key));
  if (data === NIL) return ERROR;
  if (!(key instanceof Atom))
    throw argumentError(`the Access calls for keywords expect the key to be an atom, got: ${show(key)}`);
  return okOrError(keywordValue(data, key));
}

function fetched(answer: Term): Term | undefined {
  const found = tagged(answer, OK, 2);
  if (!found && answer !== ERROR) throw caseClause(answer);
  return found?.[0];
}

def(
  "fetch(container, key)",
  [container, is.term],
  "`{:ok, value}` for the value under `key`, or `:error`.",
  lookUp,
);

def(
  "fetch!(container, key)",
  [checkedBy("Access.fetch/2", container), is.term],
  "The value under `key`; raises `KeyError` if there is none.",
  function* (data, key) {
    const value = fetched(yield lookUp(data, key));
    if (value === undefined) throw raised("KeyError", { key, term: data });
    return value;
  },
);

def(
  "get(container, key, default \\\\ nil)",
  [container, is.term, is.orNil],
  "The value under `key` in a map or a keyword list: `container[key]`.",
  (data, key, fallback) => {
    if (isPlainMap(data)) return data.get(key) ?? fallback;
    if (isList(data) && isInteger(key))
      throw byIndexError(key, "Enum.at/2 gives the item at an index, and Access.at/1 does so in a path.");
    if (isList(data) && !(key instanceof Atom))
      throw argumentError(
        `the Access module supports only keyword lists (with atom keys), got: ${show(key)}\n\nList.keyfind/3 finds a tuple by any other key.`,
      );
    if (isList(data)) return keywordValue(data, key) ?? fallback;
    return andThen(lookUp(data, key), (answer) => fetched(answer) ?? fallback);
  },
);

def(
  "get_and_update(container, key, fun)",
  [container, is.term, is.term],
  "Reads and changes a value at once: `fun` answers `{got, new}` or `:pop`.",
  (data, key, fun) => {
    if (isPlainMap(data) && fun instanceof Fun && fun.arity === 1)
      return getAndUpdateMap(data, key, data.get(key) ?? NIL, fun);
    const owner = structName(data);
    if (owner) return askStruct(owner, "get_and_update", data, key, fun);
    if (data === NIL) throw argumentError(`could not put/update key ${show(key)} on a nil value`);
    if (isList(data) && isInteger(key))
      throw byIndexError(
        key,
        "List.update_at/3 changes the item at an index, and Access.at/1 does so in a path.",
      );
    if (isList(data) && !(key instanceof Atom))
      throw argumentError(
        `the Access module supports only keyword lists (with atom keys), got: ${show(key)}`,
      );
    return callRemote(isList(data) ? "Keyword" : "Map", "get_and_update", data, key, fun);
  },
);

def(
  "pop(container, key)",
  [container, is.term],
  "The value under `key`, and the container without it.",
  (data, key) => {
    const owner = structName(data);
    if (owner) return askStruct(owner, "pop", data, key);
    if (data === NIL) throw argumentError(`could not pop key ${show(key)} on a nil value`);
    return callRemote(isList(data) ? "Keyword" : "Map", "pop", data, key);
  },
);
