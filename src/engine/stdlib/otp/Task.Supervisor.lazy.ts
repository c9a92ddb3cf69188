import { show } from "../../print";
import { type Process, type Task, argumentError, currentProcess, library, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Cons,
  NIL,
  OK,
  type Term,
  type Tuple,
  atom,
  keywordGet,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../term";
import { isProcess } from "../signals/arguments";
import { link } from "../signals/signals";
import { callServer } from "./server/client";
import { startDynamic } from "./supervision/dynamic";
import { supervisorSpec } from "./supervision/shared-functions";
import { BRUTAL_KILL } from "./supervision/specs";
import { adopt, callersFor, jobOf, ownerInfo } from "./tasks/running";
import { asyncStream } from "./tasks/stream";
import "./Task.lazy";

const taskSupervisor = library(
  "Task.Supervisor",
  "A supervisor of tasks, whose failures need not take the caller along.",
);
const { def } = taskSupervisor;

const requestTask = (supervisor: Term, args: Term[], restart: Term, options: Term): Task =>
  callServer(
    supervisor,
    tuple(
      atom("start_task"),
      list([ownerInfo(currentProcess()), ...args]),
      restart,
      keywordGet(options, "shutdown") ?? NIL,
    ),
  );

function* startWorker(supervisor: Term, options: Term): Task<Process> {
  const started = yield* requestTask(supervisor, [atom("monitor")], atom("temporary"), options);
  const [status, outcome] = (started as Tuple).items;
  if (status === OK) return outcome as Process;
  if (outcome !== atom("max_children")) throw argumentError(`the task could not start: ${show(outcome)}`);
  throw runtimeError(
    "reached the maximum number of tasks for this task supervisor. Its :max_children option sets that number.",
  );
}

const startAsync = (linked: boolean) =>
  function* (supervisor: Term, job: Term, options: Term): Task {
    const worker = yield* startWorker(supervisor, options);
    if (linked) link(worker);
    return adopt(worker, job);
  };

const STARTERS: [name: string, doc: string, start: (supervisor: Term, job: Term, options: Term) => Task][] = [
  ["async", "Starts a supervised task that is linked to the caller, to be awaited.", startAsync(true)],
  [
    "async_nolink",
    "Starts a supervised task to be awaited, whose crash does not end the caller.",
    startAsync(false),
  ],
  [
    "start_child",
    "Starts a supervised task, for its effects.",
    (supervisor, job, options) =>
      requestTask(
        supervisor,
        [callersFor(currentProcess()), job],
        keywordGet(options, "restart") ?? NIL,
        options,
      ),
  ],
];

for (const [name, doc, start] of STARTERS) {
  def(
    `${name}(supervisor, fun, options \\\\ [])`,
    [is.term, is.term, is.options],
    doc,
    (supervisor, fun, options) => start(supervisor, jobOf(fun), options),
  );
  def(
    `${name}(supervisor, module, fun, args, options \\\\ [])`,
    [is.term, is.atom, is.atom, is.list, is.options],
    doc,
    (supervisor, module, fun, args, options) => start(supervisor, tuple(module, fun, args), options),
  );
}

for (const [name, doc] of Object.entries({
  async_stream: "`Task.async_stream/3` with supervised tasks.",
  async_stream_nolink:
    "`Task.async_stream/3` with supervised tasks, whose crashes come as `{:exit, reason}`.",
})) {
  const stream = (supervisor: Term, enumerable: Term, jobFor: (item: Term) => Term, options: Term): Term => {
    const shutdown = keywordGet(options, "shutdown") ?? 5000;
    if (shutdown !== BRUTAL_KILL && is.count.accept(shutdown) === undefined)
      throw argumentError(":shutdown must be either a positive integer or :brutal_kill");
    return asyncStream(
      {
        enumerable,
        jobFor,
        linked: name === "async_stream",
        startWorker: () => startWorker(supervisor, options),
      },
      options,
    );
  };
  def(
    `${name}(supervisor, enumerable, fun, options \\\\ [])`,
    [is.term, is.term, is.fun(1), is.options],
    doc,
    (supervisor, enumerable, fun, options) =>
      stream(supervisor, enumerable, (item) => jobOf(fun, [item]), options),
  );
  def(
    `${name}(supervisor, enumerable, module, function, args, options \\\\ [])`,
    [is.term, is.term, is.atom, is.atom, is.list, is.options],
    doc,
    (supervisor, enumerable, module, fun, args, options) =>
      stream(supervisor, enumerable, (item) => tuple(module, fun, new Cons(item, args)), options),
  );
}

def("start_link(options \\\\ [])", [is.options], "Starts a supervisor of tasks.", (options) =>
  startDynamic(taskSupervisor.module.name, options),
);
def("child_spec(options)", [is.list], "How a supervisor starts a task supervisor.", (options) =>
  supervisorSpec(taskSupervisor, options),
);
def("children(supervisor)", [is.term], "The pids of the running tasks.", function* (supervisor) {
  const children = listItems(yield* callServer(supervisor, atom("which_children"))) ?? [];
  return list(children.map((child) => tupleItems(child, 4)![1]).filter(isProcess.accept));
});
def("terminate_child(supervisor, pid)", [is.term, isProcess], "Ends a task.", (supervisor, pid) =>
  callServer(supervisor, tuple(atom("terminate_child"), pid)),
);
