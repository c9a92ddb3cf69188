import { NORMAL, exit, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { INFINITY, OK, atom, oneOrMany, tagged } from "../../term";
import { isTimeout, timeoutTerm } from "../signals/arguments";
import { declareCallbacks } from "../support/callbacks";
import { exitedIn } from "./reports";
import { GEN_CALL, ask, castServer, reply, stopServer } from "./server/client";
import { withErlangName } from "./server/names";
import { startServer } from "./server/start";
import { StateMachine } from "./state-machine/machine";

const { def, module } = library(
  "gen_statem",
  "A server that is a state machine, with timeouts and postponed events.",
);

declareCallbacks(
  module,
  "init/1 callback_mode/0 handle_event/4? terminate/3? code_change/4? format_status/1? format_status/2?",
);

for (const [start, linked, doc] of [
  ["start", false, "Starts a state machine on its own."],
  ["start_link", true, "Starts a state machine linked to the caller."],
] as const) {
  def(`${start}(module, init_arg, options)`, [is.atom, is.term, is.list], doc, (module, argument, options) =>
    startServer(new StateMachine(module, argument), options, linked),
  );
  def(
    `${start}(name, module, init_arg, options)`,
    [is.tuple, is.atom, is.term, is.list],
    doc,
    (name, module, argument, options) =>
      startServer(new StateMachine(module, argument), withErlangName(name, options), linked),
  );
}

def(
  "call(server, request, timeout \\\\ :infinity)",
  [is.term, is.term, is.optional(isTimeout, INFINITY)],
  "Sends an event of type `{:call, from}`, and waits for the reply.",
  (server, request, timeout) =>
    ask(server, GEN_CALL, request, timeout, (reason) =>
      exitedIn(reason, "gen_statem", "call", [server, request, timeoutTerm(timeout)]),
    ),
);
def(
  "cast(server, request)",
  [is.term, is.term],
  "Sends an event of type `:cast`, without waiting.",
  castServer,
);
def("reply(from, reply)", [is.term, is.term], "Answers a call.", reply);

def("reply(replies)", [is.term], "Carries out `{:reply, from, reply}`, or a list of these.", (replies) => {
  for (const action of oneOrMany(replies)) {
    const [from, answer] = tagged(action, atom("reply"), 3) ?? [];
    if (from === undefined) throw functionClause("gen_statem", "reply", [replies]);
    reply(from, answer);
  }
  return OK;
});

const STOP_DOC = "Has the state machine exit, and waits for that.";
def("stop(server)", [is.term], STOP_DOC, (server) => stopServer(server, NORMAL, Infinity, exit));
def("stop(server, reason, timeout)", [is.term, is.term, isTimeout], STOP_DOC, (server, reason, timeout) =>
  stopServer(server, reason, timeout, exit),
);
