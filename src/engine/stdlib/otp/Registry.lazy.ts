import { show } from "../../print";
import {
  type Process,
  argumentError,
  call,
  callRemote,
  currentProcess,
  library,
  plainBadArgument,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  ERROR,
  FALSE,
  Fun,
  INFINITY,
  NIL,
  OK,
  type Term,
  TermMap,
  type Tuple,
  UNDEFINED,
  atom,
  errorTuple,
  keywordFlag,
  keywordGet,
  keywordPut,
  list,
  okTuple,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { isProcess } from "../signals/arguments";
import { listOf } from "../support/checks";
import { Registry, UNIQUE, entryOf, isRegistry, pidIn } from "./registry/state";
import { supervisorSpec } from "./supervision/shared-functions";
import { jobOf } from "./tasks/running";
import "./registry/queries";
import "./registry/locks";

const registryLibrary = library(
  "Registry",
  "Finds processes by keys of any kind; an entry goes when its process does.",
);
const { def } = registryLibrary;

const DUPLICATE = atom("duplicate");

/** `:unique`, or `{:duplicate, what_partitions_go_by}`. */
const keyKind = is.check<Term>("", (term) => {
  if (term === DUPLICATE) return tuple(DUPLICATE, atom("pid"));
  return term === UNIQUE || is.oneOf("key", "pid").accept(tagged(term, DUPLICATE, 2)?.[0] ?? NIL)
    ? term
    : undefined;
});

def("child_spec(options)", [is.list], "How a supervisor starts a registry.", (options) =>
  supervisorSpec(registryLibrary, options),
);

def(
  "start_link(options)",
  [is.list],
  "Starts a registry; needs `name:`, and `keys: :unique` or `:duplicate`.",
  (options) => {
    const option = <Value>(key: string, check: is.Check<Value>, fallback: Term, expected: string): Value => {
      const given = keywordGet(options, key) ?? fallback;
      const value = check.accept(given);
      if (value === undefined) throw argumentError(`expected :${key} to be ${expected}, got: ${show(given)}`);
      return value;
    };
    const keys = option(
      "keys",
      keyKind,
      NIL,
      "given and be one of :unique, :duplicate, {:duplicate, :key}, or {:duplicate, :pid}",
    );
    if (keywordGet(options, "name") === undefined) throw argumentError("expected :name option to be present");
    const name = option("name", is.atom, NIL, "an atom");
    const meta = option(
      "meta",
      is.where(is.items, (pairs) => pairs.every((pair) => tupleItems(pair, 2))),
      EMPTY,
      "a keyword list",
    );
    const count = option("partitions", is.positive, 1, "a positive integer");
    const listeners = option("listeners", listOf(is.atom), EMPTY, "a list of named processes");
    option("compressed", is.boolean, FALSE, "a boolean");
    const prefix = name.name.startsWith("Elixir.") ? name.name : `Elixir.${name.name}`;
    const partitions = Array.from({ length: count }, (_, index) => atom(`${prefix}.PIDPartition${index}`));
    const pairs = meta.map((pair) => tupleItems(pair, 2) as [Term, Term]);
    return new Registry(name, keys, partitions, listeners, TermMap.from(pairs)).start();
  },
);

function register(registry: Registry, key: Term, value: Term): Term {
  const [taken] = registry.isUnique ? registry.rows.lookup(key) : [];
  return taken
    ? errorTuple(tuple(atom("already_registered"), pidIn(taken)))
    : okTuple(registry.register(currentProcess(), key, value));
}

function unregister(registry: Registry, key: Term): Term {
  registry.unregister(currentProcess(), key);
  return OK;
}

const ownRows = (registry: Registry, key: Term, member: Process): Tuple[] =>
  registry.rows.lookup(key).filter((row) => pidIn(row) === member);

def(
  "register(registry, key, value)",
  [isRegistry, is.term, is.term],
  "Enters the calling process under a key, with a value.",
  register,
);
def(
  "unregister(registry, key)",
  [isRegistry, is.term],
  "Removes the calling process's entries under a key.",
  unregister,
);
def(
  "lookup(registry, key)",
  [isRegistry, is.term],
  "The `{pid, value}` entries under a key.",
  ({ rows }, key) => list(rows.lookup(key).map(entryOf)),
);
def("count(registry)", [isRegistry], "How many entries there are.", ({ rows }) => rows.size);
def(
  "keys(registry, pid)",
  [isRegistry, isProcess],
  "The keys under which a process is entered.",
  (registry, member) => list(registry.keysOf(member).toReversed()),
);
def(
  "values(registry, key, pid)",
  [isRegistry, is.term, isProcess],
  "A process's values under a key.",
  (registry, key, member) => list(ownRows(registry, key, member).map(({ items }) => items[2])),
);

def(
  "update_value(registry, key, callback)",
  [isRegistry, is.term, is.fun(1)],
  "Changes the caller's value under a unique key; returns `{new, old}`.",
  function* (registry, key, callback) {
    if (!registry.isUnique)
      throw argumentError(`Registry.update_value/3 is not supported for ${show(registry.kind)} registries`);
    const [row] = ownRows(registry, key, currentProcess());
    if (!row) return ERROR;
    const value = yield call(callback, row.items[2]);
    registry.rows.remove(key);
    registry.rows.insert(tuple(key, pidIn(row), value));
    return tuple(value, row.items[2]);
  },
);

def(
  "dispatch(registry, key, mfa_or_fun, opts \\\\ [])",
  [isRegistry, is.term, is.either(is.fun(1), is.tuple), is.options],
  "Calls a function with the entries under a key, if there are any.",
  function* (registry, key, callback, options) {
    const entries = list(registry.rows.lookup(key).map(entryOf));
    if (entries === EMPTY) return OK;
    const job =
      callback instanceof Fun
        ? jobOf(callback, [entries])
        : tuple(...callback.items.slice(0, 2), new Cons(entries, callback.items[2]));
    const { items } = job as Tuple;
    if (keywordFlag(options, "parallel") && registry.spreadsKeys)
      yield callRemote("Task", "await", yield callRemote("Task", "async", ...items), INFINITY);
    else yield callRemote("erlang", "apply", ...items);
    return OK;
  },
);

const metaKey = is.either(is.atom, is.tuple);
def(
  "meta(registry, key)",
  [isRegistry, metaKey],
  "A value stored on the registry itself: `{:ok, value}` or `:error`.",
  ({ meta }, key) => (meta.has(key) ? okTuple(meta.get(key)!) : ERROR),
);
def(
  "put_meta(registry, key, value)",
  [isRegistry, metaKey, is.term],
  "Stores a value on the registry itself.",
  (registry, key, value) => {
    registry.meta = registry.meta.put(key, value);
    return OK;
  },
);
def(
  "delete_meta(registry, key)",
  [isRegistry, metaKey],
  "Removes a value from the registry itself.",
  (registry, key) => {
    registry.meta = registry.meta.delete(key);
    return OK;
  },
);

/** What follows `Registry` in a `:via` name: `{registry, key}` or `{registry, key, value}`. */
const via = is.check("", (name) => {
  const [registryName, key, value = NIL] = tupleItems(name, 2) ?? tupleItems(name, 3) ?? [];
  const registry = registryName instanceof Atom ? isRegistry.accept(registryName) : undefined;
  if (registry && !registry.isUnique) throw argumentError(":via is not supported for duplicate registries");
  return registry && { registry, key, value, holder: registry.rows.lookup(key).map(pidIn).at(0) };
});

def("whereis_name(name)", [via], "", ({ holder }) => holder ?? UNDEFINED);
def("unregister_name(name)", [via], "", ({ registry, key }) => unregister(registry, key));
def("register_name(name, pid)", [via, isProcess], "", ({ registry, key, value, holder }, member) => {
  if (!holder) registry.register(member, key, value);
  return atom(holder ? "no" : "yes");
});
def("send(name, message)", [via, is.term], "", ({ holder }, message) => {
  if (!holder) throw plainBadArgument();
  holder.send(message);
  return message;
});

def("start_link(keys, name, options \\\\ [])", [keyKind, is.atom, is.options], "", (keys, name, options) =>
  callRemote("Registry", "start_link", keywordPut(keywordPut(options, "name", name), "keys", keys)),
);
