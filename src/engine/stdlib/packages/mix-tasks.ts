// A notebook's own Mix tasks, and the shell that they print with.

import { macrosOf, quoteIn } from "../../expand";
import { show } from "../../print";
import {
  type Module,
  type Task,
  callRemote,
  library,
  loadModule,
  perWorld,
  raised,
  refuseIfReal,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  EMPTY,
  NIL,
  OK,
  type Term,
  alias,
  atom,
  binary,
  list,
  oneOrMany,
  textOf,
} from "../../term";
import { defexception } from "../exceptions";
import { declareCallbacks } from "../support/callbacks";

const tasks = library("Mix.Task", "Runs a module named `Mix.Tasks.Name` as the task `name`.");
const { def } = tasks;
const quote = quoteIn("Mix.Task");

declareCallbacks(tasks.module, "run/1");
defexception("Mix.NoTaskError", { task: NIL, message: NIL, mix: 1 });

macrosOf(tasks)(
  "__using__(opts)",
  [is.term],
  "",
  () => quote`
    for name <- [:shortdoc, :recursive, :requirements], do: Module.register_attribute(__MODULE__, name, persist: true)
    @behaviour Mix.Task`,
);

const taskName = is.either(
  is.text,
  is.check("", (term) => is.atom.accept(term)?.name),
);
const done = perWorld(() => new Set<string>());

function* find(name: string): Task<Module | undefined> {
  const parts: string[] = [];
  for (const part of name.split("."))
    parts.push(textOf((yield callRemote("Macro", "camelize", binary(part))) as Binary));
  const wanted = alias(["Mix.Tasks", ...parts].join("."));
  const module = yield* loadModule(wanted);
  if (!module) yield* refuseIfReal(wanted);
  return module;
}

function* run(name: string, args: Term): Task {
  if (done().has(name)) return atom("noop");
  const [module, task] = [yield* find(name), binary(name)];
  if (!module)
    throw raised("Mix.NoTaskError", { task, message: binary(`The task ${show(task)} could not be found`) });
  done().add(name);
  for (const [key, value] of module.attributes)
    if (key.name === "requirements")
      for (const line of oneOrMany(value)) {
        const [first, ...rest] = textOf(line as Binary).split(" ");
        // A notebook's applications are configured and started already.
        if (!/^app\.(config|start)$/.test(first)) yield* run(first, list(rest.map(binary)));
      }
  return yield callRemote(module.name, "run", args);
}

const checks = [taskName, is.optional(is.list, EMPTY)] as const;

def("run(task, args \\\\ [])", checks, "Runs a task, or gives `:noop` if it has run before.", run);
def("rerun(task, args \\\\ [])", checks, "Runs a task, also if it has run before.", (name, args) => {
  done().delete(name);
  return run(name, args);
});
def("reenable(task)", [taskName], "Lets `run/2` run a task again.", (name) => {
  done().delete(name);
  return OK;
});
def("get(task)", [taskName], "The module of a task, or `nil`.", function* (name) {
  return (yield* find(name))?.name ?? NIL;
});

const shell = library("Mix.Shell.IO", "Prints for tasks.");

for (const [name, device] of [
  ["info", "stdio"],
  ["error", "stderr"],
])
  shell.def(`${name}(message)`, [is.term], `Prints a line to \`:${device}\`.`, function* (message) {
    return callRemote("IO", "puts", atom(device), yield callRemote("IO.ANSI", "format", message));
  });
