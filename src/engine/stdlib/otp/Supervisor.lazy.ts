import { show } from "../../print";
import { type Task, argumentError, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  type Term,
  TermMap,
  alias,
  atom,
  atomMap,
  keywordGet,
  list,
  listItems,
  okTuple,
  tuple,
  tupleItems,
} from "../../term";
import { callServer } from "./server/client";
import { OrderedSupervision } from "./supervision/ordered";
import { type Supervision, startSupervisor } from "./supervision/server";
import { declareSupervisorBehaviour } from "./supervision/shared-functions";
import { SimpleSupervision, isSimple } from "./supervision/simple";
import { specOf } from "./supervision/specs";

const supervisor = library("Supervisor", "A process that starts others, and restarts them when they fail.");
const { def } = supervisor;
declareSupervisorBehaviour(supervisor, [alias("Supervisor.Spec")]);

function* init(children: readonly Term[], options: Term): Task {
  const strategy = keywordGet(options, "strategy");
  if (strategy === undefined) throw argumentError("expected :strategy option to be given");
  const flags = atomMap({
    strategy,
    intensity: keywordGet(options, "max_restarts") ?? 3,
    period: keywordGet(options, "max_seconds") ?? 5,
    auto_shutdown: keywordGet(options, "auto_shutdown") ?? atom("never"),
  });
  const specs: Term[] = [];
  for (const child of children) specs.push(yield* specOf(child));
  return okTuple(tuple(flags, list(specs)));
}

const supervisionIn =
  (module: Atom) =>
  (configuration: Term): Supervision =>
    isSimple(configuration) ? new SimpleSupervision(module) : new OrderedSupervision(module);

const startModule = (module: Atom, argument: Term, options: Term): Task =>
  startSupervisor(supervisionIn(module), module, () => callRemote(module, "init", argument), options);

def("init(children, options)", [is.items, is.list], "What a supervisor module's `init/1` returns.", init);
def(
  "start_link(children, options)",
  [is.either(is.atom, is.items), is.term],
  "Starts a supervisor and its children; `strategy:` says who is restarted along with a child that fails.",
  function* (children, options) {
    if (children instanceof Atom) return yield* startModule(children, options, EMPTY);
    const [module, configuration] = [alias("Supervisor.Default"), yield* init(children, options)];
    return yield* startSupervisor(supervisionIn(module), module, () => configuration, options);
  },
);
def(
  "start_link(module, init_arg, options)",
  [is.atom, is.term, is.list],
  "Starts a supervisor whose children come from the module's `init/1`.",
  startModule,
);

const specKey = is.oneOf("id", "start", "restart", "shutdown", "type", "modules", "significant");

def(
  "child_spec(module_or_map, overrides)",
  [is.term, is.items],
  "A child's specification, with some fields changed.",
  function* (child, overrides) {
    let spec = yield* specOf(child);
    if (!(spec instanceof TermMap))
      throw argumentError(
        `old tuple-based child specification ${show(spec)} is not supported in Supervisor.child_spec/2`,
      );
    for (const override of overrides) {
      const [key, value] = tupleItems(override, 2) ?? [override];
      if (!specKey.accept(key))
        throw argumentError(`unknown key ${show(key)} in child specification override`);
      spec = spec.put(key, value);
    }
    return spec;
  },
);

def(
  "start_child(supervisor, child_spec)",
  [is.term, is.term],
  "Adds a child, and starts it.",
  function* (supervisor, child) {
    return yield* callServer(
      supervisor,
      tuple(atom("start_child"), listItems(child) ? child : yield* specOf(child)),
    );
  },
);

for (const [name, doc] of Object.entries({
  terminate_child: "Ends a child, and keeps its specification unless it is temporary.",
  restart_child: "Starts a child that has been terminated.",
  delete_child: "Forgets a child that is not running.",
}))
  def(`${name}(supervisor, child_id)`, [is.term, is.term], doc, (supervisor, id) =>
    callServer(supervisor, tuple(atom(name), id)),
  );
