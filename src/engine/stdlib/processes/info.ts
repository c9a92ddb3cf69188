import { show } from "../../print";
import {
  MAX_PROCESSES,
  Process,
  type Task,
  badArgument,
  currentProcess,
  currentStacktrace,
  currentWorld,
  library,
  notAvailable,
  topEntry,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  NIL,
  type Term,
  UNDEFINED,
  atom,
  atomCount,
  bool,
  charlist,
  list,
  listItems,
  tagged,
  tuple,
} from "../../term";
import { pairList } from "../collections/map/pairs";
import { groupLeaderOf } from "../io/console";
import { isProcess } from "../signals/arguments";
import { Monitor } from "../signals/monitors";
import { OTP_RELEASE, SCHEDULERS, WORD_BYTES } from "../support/facts";
import { MAX_ATOMS } from "../text/atoms";
import { flagOf } from "./flags";

const monitorsAround = (subject: Process): Monitor[] =>
  [...subject.watchers.keys()].filter((key) => key instanceof Monitor);

export const LABEL = atom("$process_label");

export const labelOf = (subject: Term): Term =>
  (subject instanceof Process ? subject.dictionary.get(LABEL) : undefined) ?? UNDEFINED;

const ITEMS = new Map<string, (subject: Process) => Term>(
  Object.entries({
    registered_name: (subject) => subject.name ?? EMPTY,
    status: (subject) =>
      atom(subject === currentProcess() ? "running" : subject.waiting ? "waiting" : "runnable"),
    message_queue_len: (subject) => subject.messageCount,
    messages: (subject) => list(subject.messages()),
    links: (subject) => list([...subject.links]),
    dictionary: (subject) => pairList(subject.dictionary),
    trap_exit: (subject) => bool(subject.trapsExits),
    error_handler: () => atom("error_handler"),
    group_leader: groupLeaderOf,
    label: labelOf,
    parent: (subject) => subject.parent ?? UNDEFINED,
    monitors: (subject) =>
      list(
        monitorsAround(subject)
          .filter(({ owner }) => owner === subject)
          .map((watch) => tuple(atom("process"), watch.subject)),
      ),
    monitored_by: (subject) =>
      list(
        monitorsAround(subject)
          .filter(({ target }) => target === subject)
          .map(({ owner }) => owner),
      ),
  } satisfies Record<string, (subject: Process) => Term>),
);

const SUMMARY =
  "status message_queue_len links dictionary trap_exit error_handler priority group_leader".split(" ");
const BEAM_ONLY =
  /^(current_\w+|initial_call|memory|reductions|\w*heap_size|stack_size|garbage_collection\w*|binary|backtrace|suspending|catchlevel|last_calls|trace|sequential_trace_token)$/;

function* itemOf(subject: Process, item: Term): Task {
  const key = tagged(item, atom("dictionary"), 2)?.[0];
  if (key !== undefined) return tuple(item, subject.dictionary.get(key) ?? UNDEFINED);
  const name = item instanceof Atom ? item.name : "";
  const read = ITEMS.get(name);
  if (read) return tuple(item, read(subject));
  const flag = flagOf(subject, item);
  if (flag !== undefined) return tuple(item, flag);
  // Elsewhere it waits in the library, whose functions are not traced.
  const isInUsersCode = subject === currentProcess() || subject.site !== 0;
  if (name === "current_stacktrace")
    return tuple(item, isInUsersCode ? yield* currentStacktrace(subject) : EMPTY);
  if (name === "current_function" && isInUsersCode)
    return tuple(item, tuple(...topEntry(yield* currentStacktrace(subject)).slice(0, 3)));
  if (!BEAM_ONLY.test(name)) throw badArgument(2, "invalid item or item list");
  throw notAvailable(`Process.info(pid, :${name})`, "It describes the inside of the Erlang virtual machine.");
}

function* itemsOf(subject: Process, items: readonly Term[]): Task {
  const facts = [];
  for (const item of items) facts.push(yield* itemOf(subject, item));
  return list(facts);
}

for (const [module, name, dead] of [
  ["Process", "info", NIL],
  ["erlang", "process_info", UNDEFINED],
] as const) {
  const { defbif } = library(module);
  defbif(`${name}(pid)`, [isProcess], "Facts about a living process, as a keyword list.", (subject) => {
    const items = subject.name ? ["registered_name", ...SUMMARY] : SUMMARY;
    return subject.alive ? itemsOf(subject, items.map(atom)) : dead;
  });
  defbif(
    `${name}(pid, spec)`,
    [isProcess, is.term],
    "One fact about a process, such as `:messages`, or a list of them.",
    (subject, spec) => {
      if (!subject.alive) return dead;
      if (module === "erlang" && spec === atom("registered_name") && !subject.name) return EMPTY;
      const items = listItems(spec);
      return items ? itemsOf(subject, items) : itemOf(subject, spec);
    },
  );
}

library("erlang").defbif(
  "system_info(item)",
  [is.term],
  "A fact about the running system, such as `:process_count`.",
  (item) => {
    if (item === atom("process_count")) return currentWorld().processes.size;
    if (item === atom("process_limit")) return MAX_PROCESSES;
    if (
      item instanceof Atom &&
      /^(schedulers|logical_processors)(_online)?$|^logical_processors_available$/.test(item.name)
    )
      return SCHEDULERS;
    if (item === atom("atom_count")) return atomCount();
    if (item === atom("atom_limit")) return MAX_ATOMS;
    if (item === atom("endian")) return atom("little");
    if (item === atom("otp_release")) return charlist(OTP_RELEASE);
    if (item === atom("wordsize") || tagged(item, atom("wordsize"), 2)) return WORD_BYTES;
    throw notAvailable(`:erlang.system_info(${show(item)})`);
  },
);
