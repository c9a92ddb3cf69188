import {
  NORMAL,
  Process,
  TIMED_OUT,
  type Task,
  callRemote,
  currentProcess,
  exit,
  library,
  run,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Atom,
  Cons,
  EMPTY,
  INFINITY,
  NIL,
  OK,
  type Result,
  type Term,
  type Tuple,
  atom,
  equals,
  errorTuple,
  keywordGet,
  okTuple,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { isTimeout, timeoutTerm } from "../signals/arguments";
import { Monitor, downReason, monitor } from "../signals/monitors";
import { declareCallbacks } from "../support/callbacks";
import { firstAncestor } from "./ancestry";
import { TIMEOUT, exitedIn } from "./reports";
import { callbacksOf } from "./server/callback-module";
import { ALIAS, GEN_CALL, ask, castServer, reply, stopServer } from "./server/client";
import { debuggingFrom } from "./server/debugging";
import { REPLY, Server } from "./server/loop";
import { whereis, withErlangName } from "./server/names";
import { readNextStep } from "./server/next-step";
import { startServer, titleOf } from "./server/start";
import { SERVER_CALLBACKS } from "./using";

const { def, module: behaviour } = library("gen_server", "Erlang's way to start and talk to a `GenServer`.");

declareCallbacks(behaviour, SERVER_CALLBACKS);

const DEFAULT_TIMEOUT = 5000;

for (const [start, doc] of [
  ["start", "Starts a server on its own."],
  ["start_link", "Starts a server linked to the caller."],
]) {
  def(`${start}(module, init_arg, options)`, [is.atom, is.term, is.list], doc, (...args) =>
    callRemote("GenServer", start, ...args),
  );
  def(
    `${start}(name, module, init_arg, options)`,
    [is.tuple, is.atom, is.term, is.list],
    doc,
    (name, module, argument, options) =>
      callRemote("GenServer", start, module, argument, withErlangName(name, options)),
  );
}

function* startMonitored(module: Atom, argument: Term, options: Term): Task {
  const started = yield* startServer(callbacksOf(module, argument), options, false);
  const [server] = tagged(started, OK, 2) ?? [];
  return server instanceof Process ? okTuple(tuple(server, monitor(server))) : started;
}

const MONITOR_DOC = "Starts a server and monitors it: `{:ok, {pid, reference}}`.";
def("start_monitor(module, init_arg, options)", [is.atom, is.term, is.list], MONITOR_DOC, startMonitored);
def(
  "start_monitor(name, module, init_arg, options)",
  [is.tuple, is.atom, is.term, is.list],
  MONITOR_DOC,
  (name, module, argument, options) => startMonitored(module, argument, withErlangName(name, options)),
);

function* enterLoop(module: Atom, options: Term, state: Term, given: Term, next: Term): Task<Result> {
  const [self, starter] = [currentProcess(), firstAncestor()];
  if (starter === undefined) throw exit(atom("process_was_not_started_by_proc_lib"));
  const name = given === self ? NIL : keywordGet(withErlangName(given, EMPTY), "name")!;
  if (name !== NIL && (yield* whereis(name)) !== self) throw exit(atom("process_not_registered"));
  const step = readNextStep(next);
  if (!step) throw exit(tuple(atom("bad_action"), next));
  const debug = yield* debuggingFrom(keywordGet(options, "debug") ?? EMPTY);
  return run(
    new Server(callbacksOf(module, NIL), yield* whereis(starter), titleOf(name), state, step, debug).serve(),
  );
}

const ENTER_DOC = "Turns the running process, which `:proc_lib` started, into a server. It never returns.";
const entering = [is.atom, is.list, is.term] as const;
def("enter_loop(module, options, state)", entering, ENTER_DOC, (...args) =>
  enterLoop(...args, currentProcess(), INFINITY),
);
def(
  "enter_loop(module, options, state, name_or_action)",
  [...entering, is.term],
  ENTER_DOC,
  (module, options, state, last) =>
    readNextStep(last)
      ? enterLoop(module, options, state, currentProcess(), last)
      : enterLoop(module, options, state, last, INFINITY),
);
def(
  "enter_loop(module, options, state, name, action)",
  [...entering, is.term, is.term],
  ENTER_DOC,
  enterLoop,
);

const callWithin = (timeout: number, args: readonly Term[]): Task =>
  ask(args[0], GEN_CALL, args[1], timeout, (reason) => exitedIn(reason, "gen_server", "call", args));

const CALL_DOC = "Sends a request to `handle_call/3`, and waits for the reply.";
def("call(server, request)", [is.term, is.term], CALL_DOC, (...args) => callWithin(DEFAULT_TIMEOUT, args));
def("call(server, request, timeout)", [is.term, is.term, isTimeout], CALL_DOC, (server, request, timeout) =>
  callWithin(timeout, [server, request, timeoutTerm(timeout)]),
);
def(
  "cast(server, request)",
  [is.term, is.term],
  "Sends a request to `handle_cast/2`, without waiting.",
  castServer,
);
def("reply(client, reply)", [is.term, is.term], "Answers a call that was left unanswered.", reply);

const stop = (server: Term, reason: Term, timeout: number): Task => stopServer(server, reason, timeout, exit);

const STOP_DOC = "Has the server exit, and waits for that.";
def("stop(server)", [is.term], STOP_DOC, (server) => stop(server, NORMAL, Infinity));
def("stop(server, reason, timeout)", [is.term, is.term, isTimeout], STOP_DOC, stop);

def(
  "send_request(server, request)",
  [is.term, is.term],
  "Makes a call without waiting, and gives the id by which to get its response.",
  function* (server, request) {
    const found = yield* whereis(server);
    const watch = monitor(found instanceof Process ? found : undefined, "demonitor", server);
    watch.target?.send(tuple(GEN_CALL, tuple(watch.owner, new Cons(ALIAS, watch)), request));
    return watch;
  },
);

const isRequest = is.check("", (term) => (term instanceof Monitor ? term : undefined));

const isResponse = (message: Term, request: Monitor): boolean =>
  downReason(message, request) !== undefined ||
  equals(tupleItems(message, 2)?.[0] ?? NIL, new Cons(ALIAS, request));

function response(message: Term, request: Monitor): Term {
  const reason = downReason(message, request);
  if (reason !== undefined) return errorTuple(tuple(reason, request.subject));
  request.flush();
  return tuple(REPLY, (message as Tuple).items[1]);
}

def(
  "check_response(message, request_id)",
  [is.term, isRequest],
  "The response that a received message holds, or `:no_reply`.",
  (message, request) => (isResponse(message, request) ? response(message, request) : atom("no_reply")),
);

for (const [name, afterwards] of [
  ["wait_response", "can be awaited again"],
  ["receive_response", "is given up"],
])
  def(
    `${name}(request_id, timeout)`,
    [isRequest, isTimeout],
    `Waits for \`{:reply, reply}\`. After a \`:timeout\` the request ${afterwards}.`,
    function* (request, timeout) {
      const message = yield currentProcess().receive((message) => isResponse(message, request), timeout);
      if (message !== TIMED_OUT) return response(message, request);
      if (name === "receive_response") request.flush();
      return TIMEOUT;
    },
  );
