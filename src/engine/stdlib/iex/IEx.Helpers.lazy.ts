import { macrosOf, parseOrRaise } from "../../expand";
import { inspectToWidth, show } from "../../print";
import {
  type Task,
  argumentError,
  callRemote,
  currentProcess,
  isReflective,
  keyOf,
  library,
  loadModule,
  runtimeError,
  undefinedFunction,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { remoteNode } from "../../syntax";
import {
  type Binary,
  ERROR,
  NIL,
  OK,
  Pid,
  type Result,
  TRUE,
  type Term,
  atom,
  binary,
  charlist,
  isTruthy,
  keyword,
  keywordEntries,
  list,
  listItems,
  tagged,
  textOf,
} from "../../term";
import { writeOutput } from "../io/output";
import { helpOn, modulePage } from "./docs";
import { type HistoryEntry, currentEntry } from "./history";
import { infoOn } from "./info";
import { columns, say } from "./printing";

const helpers = library(
  "IEx.Helpers",
  "What a cell can call outside any function. Ask for more with h, as in h(v/1).",
);
const { def } = helpers;
const defmacro = macrosOf(helpers);

def("h()", [], "Lists the helpers.", function* () {
  return yield* say(yield* modulePage(helpers.module.name));
});
defmacro(
  "h(term)",
  [is.term],
  "Shows the documentation of `Enum`, `Enum.map` or `Enum.map/2`.",
  function* (env, topic) {
    return remoteNode(helpers.module.name, "__say__", [binary(yield* helpOn(topic, env))]);
  },
);
def("__say__(text)", [is.text], "", say);

function valueOf(number: number): Term {
  const earlier: HistoryEntry[] = [];
  for (let entry = currentEntry()?.above; entry; entry = entry.above)
    if (entry.value !== undefined) earlier.push(entry);
  const found = number < 0 ? earlier[-number - 1] : earlier.find((entry) => entry.number === number);
  if (found) return found.value!;
  const stored =
    earlier.length === 0
      ? "no entries were stored in history so far"
      : `the currently preserved history ranges from ${earlier.at(-1)!.number} to ${earlier[0].number} (or use negative numbers to look from the end)`;
  throw runtimeError(`v(${number}) is out of bounds, ${stored}`);
}

def(
  "v(n \\\\ -1)",
  [is.optional(is.index, -1)],
  "The value of cell `n`. A negative `n` counts back from this cell.",
  valueOf,
);

function* printInfo(term: Term): Task {
  return yield* say(yield* infoOn(term));
}

def("i()", [], "Describes the value of the cell before.", () => printInfo(valueOf(-1)));
def(
  "i(term)",
  [is.term],
  "Describes a value: its type, and the modules and protocols that work on it.",
  printInfo,
);

def("flush()", [], "Prints every message in the mailbox, and empties it.", function* () {
  const next = (): Term | undefined => currentProcess().take(() => true);
  for (let message = next(); message !== undefined; message = next())
    yield* writeOutput(`${yield* inspectToWidth(message, keyword({ pretty: TRUE }))}\n`);
  return OK;
});

def(
  "exports(module \\\\ Kernel)",
  [is.optional(is.atom, atom("Elixir.Kernel"))],
  "Lists a module's macros and functions.",
  function* (name) {
    const module = yield* loadModule(name);
    if (!module) throw yield* undefinedFunction(name, atom("module_info"), [atom("exports")]);
    const names = [module.macros, module.functions].flatMap((definitions) =>
      [...definitions.values()]
        .filter(({ name }) => !isReflective(name))
        .sort((a, b) => (a.name === b.name ? a.arity - b.arity : a.name < b.name ? -1 : 1))
        .map(({ name, arity }) => keyOf(name, arity)),
    );
    return yield* say(columns(names));
  },
);

const PROCESS_FACTS =
  "registered_name status message_queue_len trap_exit group_leader links monitors monitored_by";

def(
  "process_info(pid)",
  [is.term],
  "Prints what a process is doing, and which others it is tied to.",
  function* (server) {
    const pid = yield callRemote("GenServer", "whereis", server);
    const keys = list(PROCESS_FACTS.split(" ").map(atom));
    const facts =
      pid instanceof Pid ? keywordEntries(yield callRemote("Process", "info", pid, keys)) : undefined;
    if (!facts) return yield* say("Failed to get process info. No such process is alive.");
    const rows = facts.map(([{ name }, value]) => `${name.padEnd(20)}${show(value)}`);
    return yield* say([`Process ${show(pid)}`, ...rows].join("\n"));
  },
);

const pidNamed = (text: string): Result =>
  callRemote("erlang", "list_to_pid", charlist(`<${text.replace(/^#PID<|>$/g, "")}>`));

def("pid(string)", [is.text], 'The pid that prints with these numbers, such as `"0.105.0"`.', pidNamed);
def("pid(x, y, z)", [is.count, is.count, is.count], "The pid that prints as `#PID<x.y.z>`.", (...parts) =>
  pidNamed(parts.join(".")),
);

def("clear()", [], "Says that a cell has no screen to clear.", () =>
  say("Cannot clear the screen because each cell keeps its own output"),
);

const pathOf = (term: Term): string => textOf(term as Binary);

function* printFolder(): Task {
  return yield* say(pathOf(yield callRemote("File", "cwd!")));
}

def("pwd()", [], "Prints the current folder.", printFolder);

def("cd(directory)", [is.binary], "Changes the current folder.", function* (folder) {
  const result = yield callRemote("File", "cd", yield callRemote("Path", "expand", folder));
  return yield* tagged(result, ERROR, 2) ? say(`No directory ${textOf(folder)}`) : printFolder();
});

def('ls(path \\\\ ".")', [is.optional(is.binary, binary("."))], "Lists a folder.", function* (written) {
  const path = yield callRemote("Path", "expand", written);
  const names = tagged(yield callRemote("File", "ls", path), OK, 2)?.[0];
  if (names) return yield* say(columns(listItems(names)!.map(pathOf).sort()));
  return yield* say((yield* exists(path)) ? pathOf(path) : `No such file or directory ${textOf(written)}`);
});

function* exists(path: Term): Task<boolean> {
  return isTruthy(yield callRemote("File", "exists?", path));
}

def(
  "c(files)",
  [is.either(is.binary, is.items)],
  "Runs files, and lists the modules that they define.",
  function* (given) {
    const files = [given].flat();
    const missing = [];
    for (const file of files) if (!(yield* exists(file))) missing.push(pathOf(file));
    if (missing.length > 0) throw argumentError(`could not find files ${missing.join(", ")}`);
    const modules = [];
    for (const file of files)
      modules.push(
        listItems(yield callRemote("Keyword", "keys", yield callRemote("Code", "compile_file", file)))!,
      );
    return list(modules.flat());
  },
);

function* codeIn(path: Term): Task {
  return parseOrRaise(pathOf(yield callRemote("File", "read!", path)), pathOf(path)).ast;
}

defmacro(
  "import_file(path)",
  [is.binary],
  "Runs a file as if its code stood in the cell.",
  function* (_env, path) {
    return yield* codeIn(yield callRemote("Path", "expand", path));
  },
);

defmacro(
  "import_file_if_available(path)",
  [is.binary],
  "Like `import_file/1`, and `nil` if there is no such file.",
  function* (_env, written) {
    const path = yield callRemote("Path", "expand", written);
    return (yield* exists(path)) ? yield* codeIn(path) : NIL;
  },
);
