import { type Task, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, INFINITY, OK, type Term, atom, errorTuple, listItems, tuple } from "../../../term";
import { declareCallbacks } from "../../support/callbacks";
import { exitedIn } from "../reports";
import { GEN_CALL, ask } from "../server/client";
import { withErlangName } from "../server/names";
import { childrenFrom } from "../supervision/ordered";
import { CALLBACK_MODULE } from "../supervision/server";
import { SpecProblem } from "../supervision/specs";

const { def, module: behaviour } = library("supervisor", "Erlang's way to start and talk to a `Supervisor`.");

declareCallbacks(behaviour, "init/1");

const START_DOC = "Starts a supervisor whose children come from the module's `init/1`.";
def("start_link(module, init_arg)", [is.atom, is.term], START_DOC, (...args) =>
  callRemote("Supervisor", "start_link", ...args, EMPTY),
);
def("start_link(name, module, init_arg)", [is.tuple, is.atom, is.term], START_DOC, (name, ...args) =>
  callRemote("Supervisor", "start_link", ...args, withErlangName(name, EMPTY)),
);

const request = (supervisor: Term, message: Term): Task =>
  ask(supervisor, GEN_CALL, message, Infinity, (reason) =>
    exitedIn(reason, "gen_server", "call", [supervisor, message, INFINITY]),
  );

for (const [message, doc] of [
  [atom("which_children"), "The children, each as `{id, pid, type, modules}`."],
  [atom("count_children"), "How many children there are, by kind, as a keyword list."],
  [CALLBACK_MODULE, "The module whose `init/1` set the supervisor up."],
] as const)
  def(`${message.name}(supervisor)`, [is.term], doc, (supervisor) => request(supervisor, message));

for (const [name, parameter, doc] of [
  ["start_child", "spec", "Adds a child, and starts it."],
  ["terminate_child", "id", "Ends a child."],
  ["restart_child", "id", "Starts a child that has been terminated."],
  ["delete_child", "id", "Forgets a child that is not running."],
  ["get_childspec", "id", "A child's specification, with its defaults filled in."],
  ["which_child", "id", "One child, as `{:ok, {id, pid, type, modules}}`."],
])
  def(`${name}(supervisor, ${parameter})`, [is.term, is.term], doc, (supervisor, subject) =>
    request(supervisor, tuple(atom(name), subject)),
  );

def(
  "check_childspecs(specs)",
  [is.term],
  "`:ok`, or what is wrong with a list of child specifications.",
  (given) => {
    const specs = listItems(given);
    const children = specs ? childrenFrom(specs) : new SpecProblem("badarg", given);
    return children instanceof SpecProblem ? errorTuple(children.reason) : OK;
  },
);
