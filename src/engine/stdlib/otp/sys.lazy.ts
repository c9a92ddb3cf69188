import { Raised, type Task, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { ERROR, Handle, OK, type Term, atom, bool, tagged, tuple } from "../../term";
import { timeoutOf } from "../processes/arguments";
import { exitedIn } from "./reports";
import { SYSTEM, ask } from "./server/client";

const { def } = library("sys", "Looking into a running server.");

function* systemRequest(name: string, args: Term[], request: Term, timeout: Term): Task {
  const answer = yield* ask(args[0], SYSTEM, request, timeoutOf(timeout), (reason) =>
    exitedIn(reason, "sys", name, args),
  );
  const [failure] = tagged(answer, ERROR, 2) ?? [];
  if (failure !== undefined) throw new Raised("error", failure);
  const value = tagged(answer, OK, 2)?.[0] ?? answer;
  if (value instanceof Handle) throw notAvailable("the inner state of a built-in server");
  return value;
}

for (const [name, doc] of Object.entries({
  get_state: "The state of a server.",
  get_status: "The state of a server, with its parent and its process dictionary.",
  suspend: "Has a server leave its messages waiting until `resume`.",
  resume: "Lets a suspended server go on.",
})) {
  def(`${name}(server)`, [is.term], doc, (server) => systemRequest(name, [server], atom(name), 5000));
  def(`${name}(server, timeout)`, [is.term, is.term], doc, (server, timeout) =>
    systemRequest(name, [server, timeout], atom(name), timeout),
  );
}

for (const [name, parameter, doc] of [
  ["replace_state", "fun", "Changes the state of a server by a function; returns the new state."],
  ["terminate", "reason", "Tells a server to end."],
]) {
  def(`${name}(server, ${parameter})`, [is.term, is.term], doc, (server, value) =>
    systemRequest(name, [server, value], tuple(atom(name), value), 5000),
  );
  def(`${name}(server, ${parameter}, timeout)`, [is.term, is.term, is.term], doc, (server, value, timeout) =>
    systemRequest(name, [server, value, timeout], tuple(atom(name), value), timeout),
  );
}

def(
  "trace(server, flag)",
  [is.term, is.boolean],
  "Has a server print each message that it handles, and its new state.",
  (server, flag) =>
    systemRequest(
      "trace",
      [server, bool(flag)],
      tuple(atom("debug"), tuple(atom("trace"), bool(flag))),
      5000,
    ),
);

def(
  "change_code(server, module, version, extra)",
  [is.term, is.term, is.term, is.term],
  "Has a suspended server convert its state with `code_change/3`.",
  (server, ...args) =>
    ask(server, SYSTEM, tuple(atom("change_code"), ...args), 5000, (reason) =>
      exitedIn(reason, "sys", "change_code", [server, ...args]),
    ),
);
