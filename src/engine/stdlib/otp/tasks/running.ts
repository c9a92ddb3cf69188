// The process of a task. A job is `{module, name, args}`.

import { show } from "../../../print";
import {
  type Process,
  Raised,
  type Task,
  callRemote,
  currentProcess,
  exit,
  exitReason,
  externalFun,
  library,
  run,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Atom,
  Cons,
  EMPTY,
  Fun,
  OK,
  type Term,
  alias,
  atom,
  list,
  okTuple,
  struct,
  tagged,
  tuple,
  tupleItems,
  unroll,
} from "../../../term";
import { isProcess } from "../../signals/arguments";
import { dictionaryPut } from "../../signals/dictionary";
import { downReason, monitor } from "../../signals/monitors";
import { LOCAL_NODE, send, spawn } from "../../signals/signals";
import { attempt } from "../../support/attempt";
import { ancestryFor, initialCallOf, nameOrPid, recordOrigin } from "../ancestry";
import { SHUTDOWN, reportCrash } from "../reports";

const CALLERS = atom("$callers");
const [ERLANG, APPLY] = ["erlang", "apply"].map(atom);

export const jobOf = (fun: Term, args: readonly Term[] = []): Term =>
  tuple(ERLANG, APPLY, list([fun, list(args)]));

export const callersFor = (owner: Process): Term => new Cons(owner, owner.dictionary.get(CALLERS) ?? EMPTY);

/** How a task names the process that asked for it. */
export const ownerInfo = (owner: Process): Term => tuple(LOCAL_NODE, nameOrPid(owner), owner);

function* perform(job: Term, callers: Term, ancestry: Term): Task {
  const [module, name, args] = tupleItems(job, 3)!;
  const [fun, funArgs] = module === ERLANG && name === APPLY ? unroll(args).items : [];
  recordOrigin(ancestry, initialCallOf(fun instanceof Fun ? fun : job));
  dictionaryPut(CALLERS, callers);
  const outcome = yield* attempt(() => callRemote("erlang", "apply", module, name, args));
  if (!(outcome instanceof Raised)) return outcome;
  const who = `Task ${show(nameOrPid(currentProcess()))} started from ${show(nameOrPid((callers as Cons).head as Process))}`;
  yield* reportCrash(who, outcome, {
    Function: fun ?? externalFun(module as Atom, name as Atom, unroll(args).items.length),
    "    Args": funArgs ?? args,
  });
  throw exit(exitReason(outcome));
}

function spawnTask(work: Task, linked: boolean): Process {
  const task = spawn(() => run(work), linked);
  task.title = alias("Task");
  return task;
}

/** A task whose result nobody waits for. */
export function startTask(job: Term, linked: boolean, callers = callersFor(currentProcess())): Term {
  const ancestry = ancestryFor(currentProcess());
  return okTuple(spawnTask(perform(job, callers, ancestry), linked));
}

const ASSIGNMENT = atom("$assignment");

/** A task that waits for `assign`, which gives its owner time to link to it and monitor it. */
export function spawnIdleTask(owner: Process, linked: boolean): Process {
  const ancestry = ancestryFor(currentProcess());
  function* work(): Task {
    const watch = monitor(owner);
    const message = yield currentProcess().receive(
      (message) => tagged(message, ASSIGNMENT, 4) !== undefined || downReason(message, watch) !== undefined,
    );
    const [job, callers, replyTo] = tagged(message, ASSIGNMENT, 4) ?? [];
    if (job === undefined) throw exit(tuple(SHUTDOWN, downReason(message, watch)!));
    watch.flush();
    send(replyTo, tuple(replyTo, yield* perform(job, callers, ancestry)));
    return OK;
  }
  return spawnTask(work(), linked);
}

/** The task will send `{replyTo, result}` to the alias `replyTo`. */
export const assign = (worker: Process, job: Term, replyTo: Term): void =>
  worker.deliver(tuple(ASSIGNMENT, job, callersFor(currentProcess()), replyTo));

export const taskStruct = (pid: Term, ref: Term, mfa: Term): Term =>
  struct(alias("Task"), { pid, ref, owner: currentProcess(), mfa });

/** Gives an idle task its job, for the running process to await. */
export function adopt(worker: Process, job: Term): Term {
  const watch = monitor(worker, "demonitor");
  assign(worker, job, watch);
  return taskStruct(worker, watch, initialCallOf(job));
}

// What a task supervisor calls to start a child.
const { def } = library("Task.Supervised", "");
const owner = is.check("", (info) => isProcess.accept(tupleItems(info, 3)?.[2] ?? info));
def("start_link(owner, mode)", [owner, is.atom], "", (owner) => okTuple(spawnIdleTask(owner, true)));
def("start_link(owner, callers, job)", [owner, is.list, is.tuple], "", (_owner, callers, job) =>
  startTask(job, true, callers),
);
