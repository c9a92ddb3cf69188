import { macrosOf, quoteIn } from "../../expand";
import { inspect, show } from "../../print";
import {
  Process,
  type Task,
  argumentError,
  callRemote,
  currentProcess,
  library,
  runtimeError,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { callNode } from "../../syntax";
import {
  Atom,
  ERROR,
  OK,
  Reference,
  type Term,
  Tuple,
  atom,
  equals,
  errorTuple,
  keywordGet,
  list,
  listItems,
  oneOrMany,
  tagged,
  tupleItems,
} from "../../term";
import { formatExit } from "../exceptions";
import { EXIT, link } from "../signals/signals";
import { type Cleanup, cleanups, supervisorOf } from "./isolation";
import { openSuite } from "./suite";

const declared = library("ExUnit.Callbacks", "What runs before and after tests.");
const { def } = declared;
const defmacro = macrosOf(declared);
const quote = quoteIn("ExUnit.Callbacks");

const isKind = is.oneOf("setup", "setup_all");

for (const [kind, when] of Object.entries({
  setup: "before each test, in the test's process",
  setup_all: "once before the module's tests",
})) {
  const define = (context: Term, contents: Term): Term => quote`
    name = ExUnit.Callbacks.__add__(__MODULE__, ${atom(kind)})
    def unquote(name)(${context}), ${contents}`;

  defmacro(
    `${kind}(block_or_functions)`,
    [is.term],
    `Runs a block, or the functions named, ${when}. A keyword list or map that it returns joins the context.`,
    (_env, given) =>
      keywordGet(given, "do") !== undefined
        ? define(quote`_`, given)
        : quote`for callee <- ExUnit.Callbacks.__callees__(${given}), do: ${define(quote`context`, quote`[do: unquote(callee)(context)]`)}`,
  );
  defmacro(
    `${kind}(context, block)`,
    [is.term, is.list],
    `Like \`${kind}/1\`, with a pattern for the context so far.`,
    (_env, context, contents) => define(context, contents),
  );
}

def("__add__(module, kind)", [is.atom, isKind], "", (module, kind) => {
  const suite = openSuite(module);
  if (kind === "setup_all" && suite.describe)
    throw runtimeError(
      "cannot invoke setup_all/1-2 inside describe as setup_all always applies to all tests in a module",
    );
  const name = atom(`__${kind}_${++suite.setupCount}__`);
  (kind === "setup" ? (suite.describe ?? suite).setups : suite.setupsForAll).push({ module, name });
  return name;
});

def("__callees__(callbacks)", [is.term], "", (callbacks) =>
  list(
    oneOrMany(callbacks).map((callback) => {
      if (callback instanceof Atom) return callback;
      const remote = tupleItems(callback, 2);
      if (remote?.every((part) => part instanceof Atom)) return callNode(".", remote);
      throw argumentError(
        `setup/setup_all expect a callback as an atom, a {module, function} tuple or a list of callbacks, got: ${show(callback)}`,
      );
    }),
  ),
);

function ownCleanup(caller: string): Cleanup {
  const cleanup = cleanups.get(currentProcess());
  if (!cleanup) throw argumentError(`${caller} can only be invoked from the test process`);
  return cleanup;
}

function onExit(name: Term, fun: Term): Term {
  const { callbacks } = ownCleanup("on_exit/2 callback");
  const known = callbacks.find((callback) => equals(callback.name, name));
  if (known) known.fun = fun;
  else callbacks.push({ name, fun });
  return OK;
}

def(
  "on_exit(callback)",
  [is.fun(0)],
  "Runs the function in another process once the test has ended, the latest first.",
  (fun) => onExit(new Reference(), fun),
);
def(
  "on_exit(name_or_ref, callback)",
  [is.term, is.fun(0)],
  "Like `on_exit/1`, in place of any callback of that name.",
  onExit,
);

function* startSupervised(child: Term, overrides: Term): Task {
  const cleanup = ownCleanup("start_supervised/2");
  const spec = yield callRemote("Supervisor", "child_spec", child, overrides);
  return yield callRemote("Supervisor", "start_child", yield* supervisorOf(cleanup), spec);
}

function* whyNotStarted(reason: Term): Task<string> {
  const [cause, child] = tupleItems(reason, 2) ?? [];
  if (!(child instanceof Tuple && child.items[0] === atom("child")))
    return `bad child specification, got: ${yield* inspect(reason)}`;
  return tagged(cause, atom("already_started"), 2)
    ? `already started: ${show((cause as Tuple).items[1])}`
    : yield* formatExit(tagged(cause, EXIT, 2)?.[0] ?? cause);
}

function* startOrRaise(child: Term, overrides: Term): Task {
  const [status, result] = ((yield* startSupervised(child, overrides)) as Tuple).items;
  if (status !== ERROR) return result;
  throw runtimeError(
    `failed to start child with the spec ${yield* inspect(child)}.\nReason: ${yield* whyNotStarted(result)}`,
  );
}

const childArguments = [is.term, is.options] as const;

def(
  "start_supervised(child_spec_or_module, opts \\\\ [])",
  childArguments,
  "Starts a child that is stopped before the next test begins.",
  startSupervised,
);
def(
  "start_supervised!(child_spec_or_module, opts \\\\ [])",
  childArguments,
  "Like `start_supervised/2`, and gives the pid or raises.",
  startOrRaise,
);
def(
  "start_link_supervised!(child_spec_or_module, opts \\\\ [])",
  childArguments,
  "Like `start_supervised!/2`, and a crash of the child fails the test.",
  function* (child, overrides) {
    const started = yield* startOrRaise(child, overrides);
    if (started instanceof Process) link(started);
    return started;
  },
);

function* stopSupervised(id: Term): Task {
  const { supervisor } = ownCleanup("stop_supervised/1");
  if (!supervisor) return errorTuple(atom("not_found"));
  const children = listItems(yield callRemote("Supervisor", "which_children", supervisor)) as Tuple[];
  const child = children.find(({ items }) => equals(items[0], id))?.items[1];
  if (child instanceof Process) currentProcess().unlink(child);
  const result = yield callRemote("Supervisor", "terminate_child", supervisor, id);
  if (result === OK) yield callRemote("Supervisor", "delete_child", supervisor, id);
  return result;
}

def("stop_supervised(id)", [is.term], "Stops the child with this id.", stopSupervised);
def(
  "stop_supervised!(id)",
  [is.term],
  "Like `stop_supervised/1`, and raises if there is none.",
  function* (id) {
    if ((yield* stopSupervised(id)) === OK) return OK;
    throw runtimeError(`could not stop child ID ${show(id)} because it was not found`);
  },
);
