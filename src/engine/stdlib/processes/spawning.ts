import { type Process, badArgument, call, callRemote, currentProcess, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  NIL,
  Reference,
  type Result,
  type Term,
  atom,
  keywordGet,
  list,
  listItems,
  oneOrMany,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { PRIORITY, acceptsFlag, isHeapFlag, putFlag } from "./flags";
import { type AliasMode, DOWN, type Monitor, monitor } from "./monitors";
import { LOCAL_NODE, send, spawn } from "./signals";

const kernel = library("Kernel");
const erlang = library("erlang");
const [LINK, MONITOR] = [atom("link"), atom("monitor")];
const aliasMode = is.oneOf("explicit_unalias", "demonitor", "reply_demonitor");

/** A monitor with the options of `Process.monitor/2`. */
export function monitorWith(target: Process | undefined, subject: Term, options: Term): Monitor {
  const isKnown = (option: Term): boolean =>
    option === PRIORITY ||
    tagged(option, atom("alias"), 2) !== undefined ||
    tagged(option, atom("tag"), 2) !== undefined;
  const given = keywordGet(options, "alias");
  const mode: AliasMode | undefined = given === undefined ? undefined : aliasMode.accept(given);
  if ((given !== undefined && !mode) || !oneOrMany(options).every(isKnown))
    throw badArgument(3, "invalid option in list");
  const watch = monitor(target, mode, subject, keywordGet(options, "tag") ?? DOWN);
  watch.hasPriority = oneOrMany(options).includes(PRIORITY);
  return watch;
}

export const isMonitorOption = (option: Term): boolean =>
  option === MONITOR || tagged(option, MONITOR, 2) !== undefined;

export const spawnOptions = is.check("invalid spawn option", (term) => {
  const options = listItems(term);
  const isKnown = (option: Term): boolean => {
    const [flag = NIL, value] = tupleItems(option, 2) ?? [];
    return option === LINK || isMonitorOption(option) || isHeapFlag(flag) || acceptsFlag(flag, value);
  };
  return options?.every(isKnown) ? options : undefined;
});

export function spawnWith(start: () => Result, options: readonly Term[], title?: Term): Term {
  const child = spawn(start, options.includes(LINK));
  child.title = title;
  for (const option of options) {
    const [flag, value] = tupleItems(option, 2) ?? [];
    if (flag && acceptsFlag(flag, value)) putFlag(child, flag, value);
  }
  const watching = options.find(isMonitorOption);
  if (watching === undefined) return child;
  return tuple(child, monitorWith(child, child, tagged(watching, MONITOR, 2)?.[0] ?? list([])));
}

const VARIANTS: [name: string, options: Term[], doc: string][] = [
  ["spawn", [], "and returns its pid."],
  ["spawn_link", [LINK], "linked to this one, so that a crash of either ends both."],
  ["spawn_monitor", [MONITOR], "and monitors it; returns `{pid, reference}`."],
];

for (const { defbif } of [kernel, erlang]) {
  for (const [name, options, doc] of VARIANTS) {
    defbif(`${name}(fun)`, [is.fun()], `Runs \`fun\` in a new process ${doc}`, (fun) =>
      spawnWith(() => call(fun), options),
    );
    defbif(
      `${name}(module, fun, args)`,
      [is.atom, is.atom, is.items],
      `Runs a module's function in a new process ${doc}`,
      (module, fun, args) => spawnWith(() => callRemote(module, fun, ...args), options, module),
    );
  }
  defbif("self()", [], "The pid of the running process.", currentProcess);
  defbif(
    "send(dest, message)",
    [is.term, is.term],
    "Puts a message in a process's mailbox, and returns it.",
    send,
  );
  defbif("make_ref()", [], "A new reference, unlike any other.", () => new Reference());
  defbif("node()", [], "The name of this node.", () => LOCAL_NODE);
  defbif("node(arg)", [is.either(is.pid, is.reference)], "The node of a pid or reference.", () => LOCAL_NODE);
}

for (const [{ defbif }, name] of [
  [library("Process"), "spawn"],
  [erlang, "spawn_opt"],
] as const) {
  const doc = "Starts a process, with options such as `:link` and `:monitor`.";
  defbif(`${name}(fun, opts)`, [is.fun(), spawnOptions], doc, (fun, options) =>
    spawnWith(() => call(fun), options),
  );
  defbif(
    `${name}(mod, fun, args, opts)`,
    [is.atom, is.atom, is.items, spawnOptions],
    doc,
    (module, fun, args, options) => spawnWith(() => callRemote(module, fun, ...args), options, module),
  );
}
