import { library, perWorld, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import { FALSE, NIL, OK, type Term, alias, atom, bool, keywordGet } from "../../term";
import { defexception } from "../exceptions";
import { install } from "./install";
import { installation } from "./installation";
import "./mix-project";
import "./mix-tasks";

const { def } = library("Mix", "`Mix.install/2`, which names the packages that a notebook uses.");

defexception("Mix.Error", { message: NIL, mix: 1 });

def(
  "install(deps, opts \\\\ [])",
  [is.items, is.options],
  "Names the packages that a notebook uses. Nothing is fetched: some are built in, and the others fail when used.",
  install,
);
def("installed?()", [], "Whether `install/2` was called.", () => bool(installation() !== undefined));

def("raise(message, opts \\\\ [])", [is.binary, is.options], "Raises a `Mix.Error`.", (message, options) => {
  throw raised("Mix.Error", { message, mix: keywordGet(options, "exit_status") ?? 1 });
});

const settings = perWorld(() => new Map<string, Term>());

for (const [reader, writer, what, initial] of [
  ["env", "env", "the environment", atom("dev")],
  ["target", "target", "the target", atom("host")],
  ["shell", "shell", "the module that prints for tasks", alias("Mix.Shell.IO")],
  ["debug?", "debug", "the debug flag", FALSE],
] as const) {
  def(`${reader}()`, [], `Reads ${what}.`, () => settings().get(writer) ?? initial);
  def(`${writer}(value)`, [is.atom], `Sets ${what}.`, (value) => {
    settings().set(writer, value);
    return OK;
  });
}
