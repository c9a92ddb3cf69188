import { show } from "../../print";
import {
  Process,
  type Task,
  argumentError,
  badArgument,
  callRemote,
  currentProcess,
  currentWorld,
  ifStillAlive,
  library,
  notAvailable,
  run,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  FALSE,
  NIL,
  OK,
  PAUSED,
  Pid,
  type Result,
  TRUE,
  type Term,
  UNDEFINED,
  atom,
  bool,
  list,
  tuple,
  tupleItems,
} from "../../term";
import { groupLeaderOf, setGroupLeader } from "../io/console";
import { isProcess } from "../signals/arguments";
import { dictionaryPut } from "../signals/dictionary";
import { Alias, Monitor, downReason } from "../signals/monitors";
import {
  LOCAL_NODE,
  isNameOnNode,
  link,
  register,
  registeredAs,
  send,
  sendExit,
  unregister,
} from "../signals/signals";
import { worded } from "../support/refusals";
import { setFlag } from "./flags";
import { LABEL, labelOf } from "./info";
import { monitorWith } from "./spawning";
import "./clock";
import "./dictionary";
import "./timing";

const elixir = library("Process", "Links, monitors, names, timers and the dictionary of processes.");
const erlang = library("erlang");
const options = is.optional(is.items, EMPTY);

function monitorItem(item: Term, options: Term): Term {
  if (item instanceof Process) return monitorWith(item, item, options);
  if (!(item instanceof Atom) && !isNameOnNode(item)) throw badArgument(2, "not a pid");
  return monitorWith(registeredAs(item), tupleItems(item, 2) ? item : tuple(item, LOCAL_NODE), options);
}

/** Options that are plain atoms, as the argument at `position`. */
function flagsIn(options: readonly Term[], position: number, ...known: string[]): string[] {
  const names = options.map(is.oneOf(...known).accept);
  if (!names.every((name) => name !== undefined)) throw badArgument(position, "invalid option in list");
  return names;
}

/** The stack is dropped, as on the BEAM, and the function runs once a message is there. */
function hibernate(module: Atom, name: Atom, args: Term[]): Result {
  const self = currentProcess();
  self.restart(() =>
    run(
      (function* (): Task<Result> {
        if (self.messageCount === 0) yield self.awaitMail();
        return callRemote(module, name, ...args);
      })(),
    ),
  );
  return PAUSED;
}

for (const [{ defbif }, isElixir] of [
  [elixir, true],
  [erlang, false],
] as const) {
  defbif(
    `${isElixir ? "alive?" : "is_process_alive"}(pid)`,
    [isProcess],
    "Whether the process is still running.",
    (pid) => bool(pid.alive),
  );
  defbif(`${isElixir ? "list" : "processes"}()`, [], "The pids of all living processes.", () =>
    list([...currentWorld().processes]),
  );
  defbif(
    `${isElixir ? "flag" : "process_flag"}(flag, value)`,
    [is.term, is.term],
    "Sets a flag such as `:trap_exit`; returns its former value.",
    setFlag,
  );
  defbif(
    "exit(pid, reason)",
    [worded("invalid destination", isProcess), is.term],
    "Sends an exit signal, which ends the process unless it traps exits.",
    (pid, reason) => {
      sendExit(pid, reason);
      return ifStillAlive(TRUE);
    },
  );
  defbif(
    "link(pid)",
    [worded("not a pid or a port", isProcess)],
    "Links two processes, so that a crash of either ends both.",
    (pid) => {
      link(pid);
      return TRUE;
    },
  );
  defbif("unlink(pid)", [isProcess], "Removes the link to a process.", (pid) => {
    currentProcess().unlink(pid);
    return TRUE;
  });
  defbif(
    "demonitor(monitor_ref, options \\\\ [])",
    [is.reference, options],
    "Ends a monitor; `:flush` also drops its `:DOWN` message.",
    (reference, options) => {
      const self = currentProcess();
      const flags = flagsIn(options, 2, "flush", "info");
      const wasActive = reference instanceof Monitor && reference.owner === self && reference.cancel();
      if (!wasActive && flags.includes("flush"))
        self.take((message) => downReason(message, reference) !== undefined);
      return bool(wasActive || !flags.includes("info"));
    },
  );
  defbif(
    "alias(options \\\\ [])",
    [options],
    "A reference that takes messages for this process until `unalias`.",
    (options) => {
      const flags = flagsIn(options, 1, "reply", "explicit_unalias", "priority");
      const alias = new Alias(currentProcess(), flags.includes("reply") ? "reply" : "explicit_unalias");
      alias.hasPriority = flags.includes("priority");
      return alias;
    },
  );
  defbif("unalias(alias)", [is.reference], "Turns an alias off; returns whether it was on.", (alias) => {
    if (!(alias instanceof Alias) || alias.owner !== currentProcess() || !alias.mode) return FALSE;
    alias.mode = undefined;
    return TRUE;
  });
  defbif(
    "send(dest, msg, options)",
    [is.term, is.term, is.items],
    "Sends a message, and returns `:ok`.",
    (destination, message, options) => {
      const flags = flagsIn(options, 3, "noconnect", "nosuspend", "priority");
      if (destination instanceof Alias) destination.send(message, flags.includes("priority"));
      else send(destination, message);
      const isRemote = (tupleItems(destination, 2)?.[1] ?? LOCAL_NODE) !== LOCAL_NODE;
      return isRemote && flags.includes("noconnect") ? atom("noconnect") : OK;
    },
  );
  defbif(
    "whereis(name)",
    [is.atom],
    "The pid that is registered under a name.",
    (name) => registeredAs(name) ?? (isElixir ? NIL : UNDEFINED),
  );
  defbif("registered()", [], "All registered names.", () => list([...currentWorld().names.keys()]));
  defbif("unregister(name)", [is.atom], "Takes a name away from its process.", (name) => {
    const owner = registeredAs(name);
    if (!owner) throw badArgument(1, "not a pid");
    unregister(owner);
    return TRUE;
  });
  defbif("group_leader()", [], "The device that is this process's standard input and output.", () =>
    groupLeaderOf(currentProcess()),
  );
  defbif(
    `group_leader(${isElixir ? "pid, leader" : "leader, pid"})`,
    [isProcess, isProcess],
    "Makes a device the standard input and output of a process.",
    (first, second) => {
      if (isElixir) setGroupLeader(first, second);
      else setGroupLeader(second, first);
      return TRUE;
    },
  );
  defbif(
    "hibernate(mod, fun_name, args)",
    [is.atom, is.atom, is.items],
    "Waits for a message, then runs the function in place of what the process was doing.",
    hibernate,
  );
}

const MONITOR_DOC = "Watches a process: its end sends `{:DOWN, reference, :process, pid, reason}`.";
elixir.defbif("monitor(item, options \\\\ [])", [is.term, is.options], MONITOR_DOC, monitorItem);
erlang.defbif(
  "monitor(type, item, options \\\\ [])",
  [is.oneOf("process"), is.term, is.options],
  MONITOR_DOC,
  (_type, item, options) => monitorItem(item, options),
);

const REGISTER_DOC = "Gives a process a name, which stands in for its pid.";
const freeName = is.where(is.atom, (name) => ![NIL, TRUE, FALSE, UNDEFINED].includes(name));
elixir.def("register(pid, name)", [is.term, freeName], REGISTER_DOC, (pid, name) => {
  if (pid instanceof Process && !register(name, pid)) return TRUE;
  throw argumentError(
    `could not register ${show(pid)} with name ${show(name)} because it is not alive, the name is already taken, or it has already been given another name`,
  );
});
erlang.defbif("register(name, pid)", [is.atom, isProcess], REGISTER_DOC, (name, pid) => {
  const refusal = register(name, pid);
  if (refusal) throw refusal;
  return TRUE;
});

elixir.def("set_label(label)", [is.term], "Labels the process for debugging.", (label) => {
  dictionaryPut(LABEL, label);
  currentProcess().title = label;
  return OK;
});
function getLabel(subject: Term): Term {
  const label = labelOf(subject);
  return label === UNDEFINED ? NIL : label;
}

const LABEL_DOC = "The label of a process, or `nil`.";
elixir.def("get_label()", [], LABEL_DOC, () => getLabel(currentProcess()));
elixir.def("get_label(pid)", [is.term], LABEL_DOC, getLabel);
erlang.def("yield()", [], "Lets other processes run.", function* (): Task {
  yield PAUSED;
  return TRUE;
});

erlang.def("nodes()", [], "The connected nodes: none.", () => EMPTY);
erlang.def("is_alive()", [], "Whether this node can be part of a cluster: never.", () => FALSE);
erlang.defbif("bump_reductions(count)", [is.count], "Lets other processes run.", () =>
  callRemote("erlang", "yield"),
);

erlang.defbif(
  "list_to_pid(charlist)",
  [is.items],
  "The pid that prints so, such as `<0.105.0>`.",
  (codes) => {
    const text = codes
      .map((code) => (typeof code === "number" && code < 128 ? String.fromCharCode(code) : "?"))
      .join("");
    const [node, id, serial] =
      text
        .match(/^<(\d+)\.(\d{1,9})\.(\d+)>$/)
        ?.slice(1)
        .map(Number) ?? [];
    if (id === undefined) throw badArgument(1, "not a textual representation of a pid");
    if (node !== 0 || serial !== 0) throw notAvailable("a pid that is not of the form 0.N.0");
    return [...currentWorld().processes].find((process) => process.id === id) ?? new Pid(id);
  },
);

const COLLECT_DOC = "Does nothing, as the browser frees memory by itself.";
erlang.def("garbage_collect()", [], COLLECT_DOC, () => TRUE);
erlang.defbif("garbage_collect(pid)", [isProcess], COLLECT_DOC, (pid) => bool(pid.alive));
