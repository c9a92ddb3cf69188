import {
  Raised,
  type Task,
  call,
  callRemote,
  currentProcess,
  findModule,
  keyOf,
  library,
  notAvailable,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Atom,
  ERROR,
  Handle,
  OK,
  type Result,
  type Term,
  type Tuple,
  atom,
  list,
  tagged,
  tuple,
} from "../../term";
import { pairList } from "../collections/map/pairs";
import { timeoutOf } from "../signals/arguments";
import { declareCallbacks } from "../support/callbacks";
import { exitedIn } from "./reports";
import { SYSTEM, ask } from "./server/client";
import { debuggingFrom, loggedEvents, noteEvent, watchOf } from "./server/debugging";
import { SystemProcess } from "./server/system";

const { def, module: behaviour } = library("sys", "Looking into a running server.");

declareCallbacks(
  behaviour,
  "system_continue/3 system_terminate/4 system_code_change/4 system_get_state/1? system_replace_state/2?",
);

const DEFAULT_TIMEOUT = 5000;

/** A server answers with a handle what only the inside of OTP could tell. */
function refuseHandle(answer: Term): Term {
  const value = tagged(answer, OK, 2)?.[0] ?? tagged(answer, ERROR, 2)?.[0] ?? answer;
  if (value instanceof Handle) throw notAvailable("the inner state of a built-in server");
  return answer;
}

function unwrapped(answer: Term): Term {
  const [failure] = tagged(answer, ERROR, 2) ?? [];
  if (failure !== undefined) throw new Raised("error", failure);
  return tagged(answer, OK, 2)?.[0] ?? answer;
}

/** Declares `name(server, ...parameters)`, with and without a timeout. */
function declareRequest(
  name: string,
  parameters: readonly string[],
  doc: string,
  requestFor: (request: Term) => Term = (request) => request,
): void {
  for (const names of [parameters, [...parameters, "timeout"]])
    def(
      `${name}(${["server", ...names].join(", ")})`,
      [is.term, ...names.map(() => is.term)],
      doc,
      function* (...args) {
        const [server, ...rest] = args;
        const request =
          parameters.length === 0 ? atom(name) : tuple(atom(name), ...rest.slice(0, parameters.length));
        const timeout = timeoutOf(rest[parameters.length] ?? DEFAULT_TIMEOUT);
        const fail = (reason: Term): Raised => exitedIn(reason, "sys", name, args);
        const answer = refuseHandle(yield* ask(server, SYSTEM, requestFor(request), timeout, fail));
        return name.endsWith("_state") ? unwrapped(answer) : answer;
      },
    );
}

declareRequest("get_state", [], "The state of a server.");
declareRequest("get_status", [], "The state of a server, with its parent and its process dictionary.");
declareRequest("suspend", [], "Has a server leave its messages waiting until `resume`.");
declareRequest("resume", [], "Lets a suspended server go on.");
declareRequest(
  "replace_state",
  ["fun"],
  "Changes the state of a server by a function; returns the new state.",
);
declareRequest("terminate", ["reason"], "Tells a server to end.");
declareRequest(
  "change_code",
  ["module", "version", "extra"],
  "Has a suspended server convert its state with `code_change/3`.",
);

for (const [name, parameters, doc] of [
  ["trace", ["flag"], "Has a server print each message that it handles, and its new state."],
  ["log", ["flag"], "Has a server keep its latest events. `:get` gives them, and `:print` prints them."],
  ["statistics", ["flag"], "Has a server count its messages. `:get` gives the counts."],
  ["install", ["watch"], "Has a server call `{fun, state}` on each event, until that returns `:done`."],
  ["remove", ["fun"], "Undoes `install`."],
  ["no_debug", [], "Ends all tracing, logging and counting."],
] as const)
  declareRequest(name, parameters, doc, (command) => tuple(atom("debug"), command));

/** A hand-written process, for the span of one system message. */
class SpecialProcess extends SystemProcess {
  constructor(
    module: Atom,
    parent: Term,
    debug: Term,
    private data: Term,
  ) {
    super(module, parent, debug);
  }

  *handle(request: Term, from: Term): Task<Result> {
    const reason = yield* this.obey(request, from);
    return reason === undefined
      ? callRemote(this.behaviour, "system_continue", this.parent, this.debug, this.data)
      : callRemote(this.behaviour, "system_terminate", reason, this.parent, this.debug, this.data);
  }

  private has(callback: string, arity: number): boolean {
    return findModule(this.behaviour)?.functions.has(keyOf(callback, arity)) ?? false;
  }

  protected *getState(): Task {
    if (!this.has("system_get_state", 1)) return this.data;
    return ((yield callRemote(this.behaviour, "system_get_state", this.data)) as Tuple).items[1];
  }

  protected *replaceState(change: Term): Task {
    if (!this.has("system_replace_state", 2)) return (this.data = yield call(change, this.data));
    const { items } = (yield callRemote(this.behaviour, "system_replace_state", change, this.data)) as Tuple;
    this.data = items[2];
    return items[1];
  }

  protected culprit(callback: string, change?: Term): Term {
    return change && !this.has(callback, 2) ? change : tuple(this.behaviour, atom(callback));
  }

  protected *changeCode(module: Term, version: Term, extra: Term): Task {
    const outcome = yield callRemote(this.behaviour, "system_code_change", this.data, module, version, extra);
    const [data] = tagged(outcome, OK, 2) ?? [];
    this.data = data ?? this.data;
    return data === undefined ? outcome : OK;
  }

  protected describe(mode: Atom): Result {
    if (!this.has("format_status", 2)) return this.data;
    const facts = [pairList(currentProcess().dictionary), mode, this.parent, this.debug, this.data];
    return callRemote(this.behaviour, "format_status", atom("normal"), list(facts));
  }
}

def(
  "handle_system_msg(request, from, parent, module, debug, data)",
  [is.term, is.term, is.term, is.atom, is.list, is.term],
  "Answers a `{:system, from, request}` message, and goes on in the module's `system_continue/3`.",
  (request, from, parent, module, debug, data) =>
    new SpecialProcess(module, parent, debug, data).handle(request, from),
);
def(
  "debug_options(options)",
  [is.list],
  "The `debug` that a hand-written process starts with.",
  debuggingFrom,
);
def(
  "handle_debug(debug, printer, name, event)",
  [is.list, is.term, is.term, is.term],
  "Shows an event to whatever watches the process, and gives the new `debug`.",
  noteEvent,
);
def("get_log(debug)", [is.list], "The events that `debug` has kept.", loggedEvents);
def(
  "get_debug(item, debug, default)",
  [is.term, is.list, is.term],
  "",
  (item, debug, fallback) => watchOf(debug, item) ?? fallback,
);
