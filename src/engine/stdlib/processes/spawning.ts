import { type Process, badArgument, call, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  NIL,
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
import { type AliasMode, DOWN, type Monitor, monitor } from "../signals/monitors";
import { spawn } from "../signals/signals";
import { PRIORITY, acceptsFlag, isHeapFlag, putFlag } from "./flags";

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

for (const [{ defbif }, name] of [
  [library("Process"), "spawn"],
  [library("erlang"), "spawn_opt"],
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
