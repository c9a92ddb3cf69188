import { macrosOf } from "../../expand";
import { NORMAL, type Task, call, callRemote, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Cons,
  Fun,
  INFINITY,
  OK,
  type Result,
  type Term,
  alias,
  atom,
  atomMap,
  list,
  okTuple,
  tuple,
  tupleItems,
} from "../../term";
import { isTimeout } from "../signals/arguments";
import { initialCallOf } from "./ancestry";
import { logUnexpected } from "./reports";
import { callServer, castServer, stopServer } from "./server/client";
import { type Callbacks, NOREPLY, REPLY, STOP, badReturn } from "./server/loop";
import { startServer } from "./server/start";
import { childSpecDefinition } from "./using";

const agent = library("Agent", "A process that holds a value.");
const { def } = agent;
const SERVER = alias("Agent.Server");

/** `action` is a function or `{module, name, args}`; the state goes first among the arguments. */
function perform(action: Term, state?: Term): Result {
  if (action instanceof Fun) return state === undefined ? call(action) : call(action, state);
  const [module, name, args] = tupleItems(action, 3) ?? [action, action, action];
  return callRemote("erlang", "apply", module, name, state === undefined ? args : new Cons(state, args));
}

const callbacksOf = (initial: Term): Callbacks => ({
  initialCall: initialCallOf(initial),
  title: agent.module.name,
  *init() {
    return okTuple(yield perform(initial));
  },
  *handleCall(request, from, state) {
    const [kind, action] = tupleItems(request, 2) ?? [];
    if (kind === atom("get")) return tuple(REPLY, yield perform(action, state), state);
    if (kind === atom("update")) return tuple(REPLY, OK, yield perform(action, state));
    if (kind !== atom("get_and_update")) throw functionClause(SERVER, "handle_call", [request, from, state]);
    const result = yield perform(action, state);
    const pair = tupleItems(result, 2);
    return pair ? tuple(REPLY, ...pair) : tuple(STOP, badReturn(result), state);
  },
  *handleCast(request, state) {
    const [kind, action] = tupleItems(request, 2) ?? [];
    if (kind !== atom("cast")) throw functionClause(SERVER, "handle_cast", [request, state]);
    return tuple(NOREPLY, yield perform(action, state));
  },
  *codeChange(_version, state, action) {
    return okTuple(yield perform(action, state));
  },
  handleInfo(message, state) {
    logUnexpected(SERVER, message);
    return tuple(NOREPLY, state);
  },
});

const timeout = is.optional(isTimeout, 5000);

for (const [name, doc] of Object.entries({
  start: "Starts an agent that is not linked to the caller.",
  start_link: "Starts a linked agent, whose value is what the function returns.",
})) {
  const start = (initial: Term, options: Term): Task =>
    startServer(callbacksOf(initial), options, name === "start_link");
  def(`${name}(fun, options \\\\ [])`, [is.fun(0), is.options], doc, start);
  def(
    `${name}(module, fun, args, options \\\\ [])`,
    [is.term, is.term, is.term, is.options],
    doc,
    (module, fun, args, options) => start(tuple(module, fun, args), options),
  );
}

for (const [name, doc] of Object.entries({
  get: "What the function makes of the agent's value.",
  update: "Replaces the agent's value with what the function makes of it.",
  get_and_update: "Reads and replaces the value in one step; the function returns `{reply, new_value}`.",
})) {
  const kind = atom(name);
  def(`${name}(agent, fun, timeout \\\\ 5000)`, [is.term, is.fun(1), timeout], doc, (agent, fun, timeout) =>
    callServer(agent, tuple(kind, fun), timeout),
  );
  def(
    `${name}(agent, module, fun, args, timeout \\\\ 5000)`,
    [is.term, is.term, is.term, is.term, timeout],
    doc,
    (agent, module, fun, args, timeout) => callServer(agent, tuple(kind, tuple(module, fun, args)), timeout),
  );
}

const CAST_DOC = "Like `update`, without waiting.";
def("cast(agent, fun)", [is.term, is.fun(1)], CAST_DOC, (agent, fun) =>
  castServer(agent, tuple(atom("cast"), fun)),
);
def(
  "cast(agent, module, fun, args)",
  [is.term, is.term, is.term, is.term],
  CAST_DOC,
  (agent, module, fun, args) => castServer(agent, tuple(atom("cast"), tuple(module, fun, args))),
);
def(
  "stop(agent, reason \\\\ :normal, timeout \\\\ :infinity)",
  [is.term, is.optional(is.term, NORMAL), is.optional(isTimeout, INFINITY)],
  "Ends the agent, and waits for that.",
  stopServer,
);
def("child_spec(arg)", [is.term], "How a supervisor starts an agent.", (argument) =>
  atomMap({ id: agent.module.name, start: tuple(agent.module.name, atom("start_link"), list([argument])) }),
);

macrosOf(agent)("__using__(opts)", [is.term], "", (_env, options) =>
  childSpecDefinition(agent.module, options),
);
