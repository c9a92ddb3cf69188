import { NORMAL, type Task, callRemote, exit, library } from "../../runtime";
import * as is from "../../runtime/checks";
import type { Term } from "../../term";
import { isTimeout, timeoutTerm } from "../processes/arguments";
import { exitedIn } from "./reports";
import { GEN_CALL, ask, castServer, reply, stopServer } from "./server/client";
import { withErlangName } from "./server/names";
import { SERVER_CALLBACKS, declareCallbacks } from "./using";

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
