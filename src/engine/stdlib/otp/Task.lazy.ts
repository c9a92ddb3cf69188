import { macrosOf } from "../../expand";
import { caseClause, currentProcess, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Cons,
  EMPTY,
  NIL,
  Reference,
  type Term,
  atom,
  atomMap,
  isList,
  keyword,
  keywordGet,
  list,
  tuple,
} from "../../term";
import { isTimeout, timeoutOf } from "../signals/arguments";
import { listOf } from "../support/checks";
import {
  awaitMany,
  awaitTask,
  ignoreTask,
  reachable,
  shutDown,
  yieldMany,
  yieldTask,
} from "./tasks/awaiting";
import { adopt, jobOf, spawnIdleTask, startTask, taskStruct } from "./tasks/running";
import { asyncStream } from "./tasks/stream";
import { childSpecDefinition } from "./using";

const taskLibrary = library("Task", "A process that does one job, often beside others.");
const { def, defstruct, module: taskModule } = taskLibrary;
const TEMPORARY = atom("temporary");

defstruct({ mfa: NIL, owner: NIL, pid: NIL, ref: NIL }, ["mfa", "owner", "pid", "ref"]);

const STARTERS: [name: string, doc: string, start: (job: Term) => Term][] = [
  ["start", "Runs a function in a process of its own, for its effects.", (job) => startTask(job, false)],
  ["start_link", "Runs a function in a linked process, for its effects.", (job) => startTask(job, true)],
  [
    "async",
    "Runs a function in a linked process, whose result `await` fetches.",
    (job) => adopt(spawnIdleTask(currentProcess(), true), job),
  ],
];

for (const [name, doc, start] of STARTERS) {
  def(`${name}(fun)`, [is.fun(0)], doc, (fun) => start(jobOf(fun)));
  def(`${name}(module, function_name, args)`, [is.atom, is.atom, is.list], doc, (module, name, args) =>
    start(tuple(module, name, args)),
  );
}

const STREAM_DOC =
  "A stream that runs a function on each item in a task, and gives `{:ok, result}` in order.";
const stream = (enumerable: Term, jobFor: (item: Term) => Term, options: Term): Term =>
  asyncStream(
    { enumerable, jobFor, linked: true, startWorker: () => spawnIdleTask(currentProcess(), false) },
    options,
  );

def(
  "async_stream(enumerable, fun, options \\\\ [])",
  [is.term, is.fun(1), is.options],
  STREAM_DOC,
  (enumerable, fun, options) => stream(enumerable, (item) => jobOf(fun, [item]), options),
);
def(
  "async_stream(enumerable, module, function_name, args, options \\\\ [])",
  [is.term, is.atom, is.atom, is.list, is.options],
  STREAM_DOC,
  (enumerable, module, name, args, options) =>
    stream(enumerable, (item) => tuple(module, name, new Cons(item, args)), options),
);

const task = is.struct("Task");
const tasks = listOf(task);
const patience = is.optional(
  is.where(is.term, (term) => isTimeout.accept(term) !== undefined),
  5000,
);

def(
  "await(task, timeout \\\\ 5000)",
  [task, patience],
  "Waits for a task's result; exits if it fails or takes too long.",
  awaitTask,
);
def(
  "await_many(tasks, timeout \\\\ 5000)",
  [tasks, is.optional(isTimeout, 5000)],
  "Waits for the results of several tasks.",
  awaitMany,
);
def(
  "yield(task, timeout \\\\ 5000)",
  [task, patience],
  "Waits a while for a task: `{:ok, result}`, `{:exit, reason}` or `nil`.",
  function* (task, timeout) {
    return reachable(yield* yieldTask(task, timeout), "yield", [task, timeout]);
  },
);
def(
  "yield_many(tasks, opts \\\\ [])",
  [tasks, is.optional(is.term, EMPTY)],
  "Waits a while for several tasks, and pairs each with its outcome.",
  (tasks, given) => {
    const options = isList(given) ? given : keyword({ timeout: given });
    const action = keywordGet(options, "on_timeout") ?? atom("nothing");
    const onTimeout = is.oneOf("nothing", "ignore", "kill_task").accept(action);
    if (!onTimeout) throw caseClause(action);
    const limit = is.count.accept(keywordGet(options, "limit") ?? NIL) ?? Infinity;
    return yieldMany(tasks, timeoutOf(keywordGet(options, "timeout") ?? 5000), limit, onTimeout);
  },
);
def(
  "shutdown(task, shutdown \\\\ 5000)",
  [task, is.optional(is.term, 5000)],
  "Ends a task, and returns its result if there was one by then.",
  function* (task, shutdown) {
    return reachable(yield* shutDown(task, shutdown), "shutdown", [task, shutdown]);
  },
);
def("ignore(task)", [task], "Lets a task run on, unlinked, and drops its result.", function* (task) {
  return reachable(yield* ignoreTask(task), "ignore", [task]);
});
def("completed(result)", [is.term], "A task that is done already, with this result.", (result) => {
  const reference = new Reference();
  currentProcess().deliver(tuple(reference, result));
  return taskStruct(NIL, reference, tuple(taskModule.name, atom("completed"), 1));
});
def("child_spec(arg)", [is.term], "How a supervisor starts a task.", (argument) =>
  atomMap({
    id: taskModule.name,
    start: tuple(taskModule.name, atom("start_link"), list([argument])),
    restart: TEMPORARY,
  }),
);

macrosOf(taskLibrary)("__using__(opts)", [is.term], "", (_env, options) =>
  childSpecDefinition(taskModule, options, keyword({ restart: TEMPORARY })),
);
