import { callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, TRUE, type Term, TermMap, alias, atom, errorTuple, field, tuple, tupleItems } from "../../term";
import { isProcess } from "../signals/arguments";
import { callServer } from "./server/client";
import { DynamicSupervision, dynamicFlags, fieldsOf, startDynamic } from "./supervision/dynamic";
import { startSupervisor } from "./supervision/server";
import { declareSupervisorBehaviour, supervisorSpec } from "./supervision/shared-functions";
import { SpecProblem, childFrom, specOf } from "./supervision/specs";

const dynamicSupervisor = library(
  "DynamicSupervisor",
  "A supervisor that starts empty, and gets its children on demand.",
);
const { def } = dynamicSupervisor;
declareSupervisorBehaviour(dynamicSupervisor);

def("init(options)", [is.list], "What a dynamic supervisor module's `init/1` returns.", dynamicFlags);
def("child_spec(options)", [is.list], "How a supervisor starts a dynamic supervisor.", (options) =>
  supervisorSpec(dynamicSupervisor, options),
);
def("start_link(options)", [is.list], "Starts a supervisor with no children.", (options) =>
  startDynamic(alias("Supervisor.Default"), options),
);
def(
  "start_link(module, init_arg, opts \\\\ [])",
  [is.atom, is.term, is.options],
  "Starts a supervisor whose options come from the module's `init/1`.",
  (module, argument, options) =>
    startSupervisor(
      () => new DynamicSupervision(module),
      module,
      () => callRemote(module, "init", argument),
      options,
    ),
);

const modulesIn = (spec: Term): Term => field(spec, "modules") ?? tupleItems(spec, 6)![5];

def(
  "start_child(supervisor, child_spec)",
  [is.term, is.term],
  "Starts one more child.",
  function* (supervisor, given) {
    const spec = yield* specOf(given);
    const child = childFrom(spec);
    const isComplete = field(spec, "id") !== undefined && tupleItems(field(spec, "start") ?? NIL, 3);
    if (spec instanceof TermMap && !isComplete) return errorTuple(tuple(atom("invalid_child_spec"), spec));
    if (child instanceof SpecProblem)
      return errorTuple(
        child.tag === "invalid_module" ? tuple(atom("invalid_modules"), modulesIn(spec)) : child.reason,
      );
    if (child.significant) return errorTuple(tuple(atom("invalid_significant"), TRUE));
    return yield* callServer(supervisor, tuple(atom("start_child"), fieldsOf(child)));
  },
);

def(
  "terminate_child(supervisor, pid)",
  [is.term, isProcess],
  "Ends a child, and forgets it.",
  (supervisor, pid) => callServer(supervisor, tuple(atom("terminate_child"), pid)),
);
