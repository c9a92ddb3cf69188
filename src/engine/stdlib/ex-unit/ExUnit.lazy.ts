import { show } from "../../print";
import {
  type Task,
  argumentError,
  callRemote,
  currentProcess,
  exit,
  findModule,
  library,
  nativeFun,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  ERROR,
  INFINITY,
  binary,
  okTuple,
  OK,
  type Term,
  type TermMap,
  atom,
  field,
  isTruthy,
  list,
  tuple,
} from "../../term";
import { writeError } from "../io/output";
import { send } from "../signals/signals";
import { script } from "../system/exiting";
import { startAll } from "../system/lifecycle";
import { cleanups, supervisorOf } from "./isolation";
import { runSuites } from "./runner";
import { changeSetting, plural, pluralRules, session, setting, settings } from "./settings";
import { type Suite, pendingSuites, suites } from "./suite";

const { def } = library(
  "ExUnit",
  "Elixir's test framework. Define a module with `use ExUnit.Case`, then call `ExUnit.run()`.",
);

function configureAll(entries: readonly (readonly [Atom, Term])[]): Term {
  for (const [key, value] of entries) changeSetting(key.name, value);
  return OK;
}

function runPending(extra: readonly Suite[], loadTime?: number): Task<TermMap> {
  const all = new Set([...pendingSuites().values(), ...extra]);
  pendingSuites().clear();
  return runSuites([...all], loadTime);
}

function* runAtExit(status: Term): Task {
  if (status !== 0 || !isTruthy(setting("autorun"))) return OK;
  const counts = yield* runPending([], performance.now() - session().startedAt!);
  if (field(counts, "failures") !== 0) throw exit(tuple(atom("shutdown"), setting("exit_status")));
  return OK;
}

def(
  "start(options \\\\ [])",
  [is.optional(is.keywords, EMPTY)],
  "Configures ExUnit. In a script, the tests then run at its end, unless `autorun: false`.",
  function* (entries) {
    yield* startAll([atom("ex_unit")]);
    // The defaults go in too, for code that reads the application's environment.
    configureAll([...(settings().entries() as [Atom, Term][]), ...entries]);
    if (session().startedAt === undefined) script().exitHooks.push(nativeFun(1, runAtExit));
    session().startedAt ??= performance.now();
    return OK;
  },
);

def(
  "configure(options)",
  [is.keywords],
  "Sets options such as `:exclude`, `:include`, `:seed`, `:timeout` and `:trace`.",
  configureAll,
);
def("configuration()", [], "All options, as a keyword list.", () =>
  list(
    settings()
      .entries()
      .map(([key, value]) => tuple(key, value)),
  ),
);

def(
  "after_suite(function)",
  [is.fun(1)],
  "Has each run end by calling the function with its counts.",
  (fun) => {
    changeSetting("after_suite", new Cons(fun, setting("after_suite")));
    return OK;
  },
);

function suiteNamed(name: Term): Suite {
  const module = name instanceof Atom ? findModule(name) : undefined;
  const suite = module && suites.get(module);
  if (!suite?.options) throw argumentError(`${show(name)} is not a ExUnit.Case module`);
  return suite;
}

def(
  "run(additional_modules \\\\ [])",
  [is.optional(is.items, EMPTY)],
  "Runs the test modules defined since the last run, and those given. Prints a report, and gives the counts.",
  (modules) => {
    if (modules.length + pendingSuites().size === 0)
      writeError("No test module is waiting to run. To run one again, name it: ExUnit.run([MyTest])\n");
    return runPending(modules.map(suiteNamed));
  },
);

const LOADED = atom("modules_loaded");

def(
  "async_run()",
  [],
  "Starts a run that `await_run/1` finishes. Modules defined until then take part.",
  () =>
    callRemote(
      "Task",
      "async",
      nativeFun(0, function* () {
        yield currentProcess().receive((message) => message === LOADED);
        return yield* runPending([]);
      }),
    ),
);
def("await_run(task)", [is.struct("Task")], "Waits for the counts of `async_run/0`.", (task) => {
  send(field(task, "pid")!, LOADED);
  return callRemote("Task", "await", task, INFINITY);
});

def(
  "fetch_test_supervisor()",
  [],
  "`{:ok, pid}` of the supervisor behind `start_supervised/2`, or `:error` outside a test's process.",
  function* () {
    const cleanup = cleanups.get(currentProcess());
    return cleanup ? okTuple(yield* supervisorOf(cleanup)) : ERROR;
  },
);

def("plural_rule(word)", [is.text], "The plural that the report uses for a type of test.", (word) =>
  binary(plural(word)),
);
def(
  "plural_rule(word, pluralization)",
  [is.binary, is.binary],
  "Sets the plural of a type of test.",
  (word, many) => {
    changeSetting("plural_rules", pluralRules().put(word, many));
    return OK;
  },
);
