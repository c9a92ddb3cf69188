import {
  NORMAL,
  Process,
  Raised,
  TIMED_OUT,
  type Task,
  call,
  callRemote,
  currentProcess,
  exit,
  exitReason,
  library,
  run,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  FALSE,
  Fun,
  INFINITY,
  NIL,
  OK,
  type Result,
  type Term,
  atom,
  errorTuple,
  keywordGet,
  list,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { labelOf } from "../processes/info";
import { spawnOptions, spawnWith } from "../processes/spawning";
import { isTimeout } from "../signals/arguments";
import { awaitDown, downReason, monitor } from "../signals/monitors";
import { EXIT, KILLED, send } from "../signals/signals";
import { attempt } from "../support/attempt";
import {
  INITIAL_CALL,
  ancestryFor,
  firstAncestor,
  initialCallOf,
  recordOrigin,
  spawnUnwatched,
} from "./ancestry";
import { TIMEOUT } from "./reports";
import { stopServer } from "./server/client";

const { def } = library("proc_lib", "Starts hand-written processes that fit into a supervision tree.");

const [ACK, NACK] = ["ack", "nack"].map(atom);

/** As in OTP, a crash ends the process without a log. */
function* quietly(start: () => Result): Task {
  const outcome = yield* attempt(start);
  if (outcome instanceof Raised) throw exit(exitReason(outcome));
  return outcome;
}

/** What a new process does for `action`, a function or `{module, name, args}`. */
function bodyFor(action: Term): () => Result {
  const ancestry = ancestryFor(currentProcess());
  return () => {
    recordOrigin(ancestry, initialCallOf(action));
    return run(
      quietly(() =>
        action instanceof Fun ? call(action) : callRemote("erlang", "apply", ...tupleItems(action, 3)!),
      ),
    );
  };
}

const MFA = [is.atom, is.atom, is.list] as const;

for (const [name, options, doc] of [
  ["spawn", [], "Like `spawn`, and the process knows its ancestors."],
  ["spawn_link", [atom("link")], "Like `spawn_link`, and the process knows its ancestors."],
] as const) {
  def(`${name}(fun)`, [is.fun()], doc, (fun) => spawnWith(bodyFor(fun), options));
  def(`${name}(module, fun, args)`, MFA, doc, (...action) => spawnWith(bodyFor(tuple(...action)), options));
}

const OPTIONS_DOC = "Like `spawn`, with options such as `:monitor`.";
def("spawn_opt(fun, options)", [is.fun(), spawnOptions], OPTIONS_DOC, (fun, options) =>
  spawnWith(bodyFor(fun), options),
);
def(
  "spawn_opt(module, fun, args, options)",
  [...MFA, spawnOptions],
  OPTIONS_DOC,
  (module, fun, args, options) => spawnWith(bodyFor(tuple(module, fun, args)), options),
);

/** What the child acknowledges with. One that fails is gone by the time this returns. */
function* awaitStart(child: Process, timeout: number): Task {
  const [self, watch] = [currentProcess(), monitor(child)];
  const answerIn = (message: Term, tag: Term): Term | undefined => {
    const [sender, answer] = tagged(message, tag, 3) ?? [];
    return sender === child ? answer : undefined;
  };
  const message = yield self.receive(
    (message) =>
      (answerIn(message, ACK) ?? answerIn(message, NACK) ?? downReason(message, watch)) !== undefined,
    timeout,
  );
  const [accepted, refused] = [answerIn(message, ACK), answerIn(message, NACK)];
  if (accepted === undefined) self.unlink(child);
  if (message === TIMED_OUT) child.terminate(KILLED);
  if (refused !== undefined) yield* awaitDown(watch);
  watch.flush();
  if (accepted === undefined) self.take((message) => answerIn(message, EXIT) !== undefined);
  return accepted ?? refused ?? errorTuple(downReason(message, watch) ?? TIMEOUT);
}

for (const [name, how] of [
  ["start", "on its own"],
  ["start_link", "linked to the caller"],
  ["start_monitor", "that the caller monitors"],
])
  def(
    `${name}(module, fun, args, timeout \\\\ :infinity, spawn_options \\\\ [])`,
    [...MFA, is.optional(isTimeout, INFINITY), is.options],
    `Starts a process ${how}, and waits for its \`init_ack\`.`,
    function* (module, fun, args, timeout, options) {
      const child = spawnUnwatched(bodyFor(tuple(module, fun, args)), name === "start_link", options);
      const watch = name === "start_monitor" ? monitor(child) : undefined;
      const answer = yield* awaitStart(child, timeout);
      return watch ? tuple(answer, watch) : answer;
    },
  );

function acknowledge(parent: Term, answer: Term): Term {
  send(parent, tuple(ACK, currentProcess(), answer));
  return OK;
}

const ACK_DOC = "Tells the starter that this process is ready; `start` returns `answer`.";
def("init_ack(answer)", [is.term], ACK_DOC, (answer) => acknowledge(firstAncestor() ?? NIL, answer));
def("init_ack(parent, answer)", [is.term, is.term], ACK_DOC, acknowledge);

function fail(parent: Term, answer: Term, [kind, reason, stacktrace = EMPTY]: readonly Term[]): Result {
  send(parent, tuple(NACK, currentProcess(), answer));
  return stacktrace === EMPTY && kind !== atom("throw")
    ? callRemote("erlang", is.atom.accept(kind) ?? NIL, reason)
    : callRemote("erlang", "raise", kind, reason, stacktrace);
}

const isFailure = is.check("", (term) => tupleItems(term, 2) ?? tupleItems(term, 3));
const FAIL_DOC = "Ends this process with `{kind, reason}`; once it is gone, `start` returns `answer`.";
def("init_fail(answer, failure)", [is.term, isFailure], FAIL_DOC, (answer, failure) =>
  fail(firstAncestor() ?? NIL, answer, failure),
);
def("init_fail(parent, answer, failure)", [is.term, is.term, isFailure], FAIL_DOC, fail);

/** Of a process, or of what `Process.info/1` said about one. */
function recordedCall(subject: Term): readonly Term[] | undefined {
  const found =
    subject instanceof Process
      ? subject.dictionary.get(INITIAL_CALL)
      : keywordGet(keywordGet(subject, "dictionary") ?? EMPTY, INITIAL_CALL.name);
  return tupleItems(found ?? NIL, 3);
}

def(
  "initial_call(process)",
  [is.term],
  "How a process began, with placeholders for the arguments; else `false`.",
  (subject) => {
    const [module, name, arity] = recordedCall(subject) ?? [];
    if (module === undefined) return FALSE;
    return tuple(
      module,
      name,
      list(Array.from({ length: Number(arity) }, (_, index) => atom(`Argument__${index + 1}`))),
    );
  },
);
def(
  "translate_initial_call(process)",
  [is.term],
  "How a process began, as `{module, name, arity}`.",
  (subject) => tuple(...(recordedCall(subject) ?? [atom("proc_lib"), atom("init_p"), 5])),
);

def("set_label(label)", [is.term], "Labels the running process.", (label) =>
  callRemote("Process", "set_label", label),
);
def("get_label(pid)", [is.term], "The label of a process, or `:undefined`.", labelOf);

def(
  "hibernate(module, fun, args)",
  MFA,
  "Waits for a message, then runs the function in place of what the process was doing.",
  (...action) => callRemote("erlang", "hibernate", atom("proc_lib"), atom("wake_up"), list(action)),
);
def("wake_up(module, fun, args)", MFA, "", (...action) =>
  quietly(() => callRemote("erlang", "apply", ...action)),
);

const STOP_DOC = "Tells a process to end, by a system message, and waits for that.";
def("stop(process)", [is.term], STOP_DOC, (subject) => stopServer(subject, NORMAL, Infinity, exit));
def("stop(process, reason, timeout)", [is.term, is.term, isTimeout], STOP_DOC, (subject, reason, timeout) =>
  stopServer(subject, reason, timeout, exit),
);
