// What `:sys` can watch in a process. It is all in one list, which a hand-written process passes around itself.

import { Raised, type Task, call, callRemote, notAvailable } from "../../../runtime";
import {
  Cons,
  EMPTY,
  FALSE,
  NIL,
  OK,
  type Result,
  TRUE,
  type Term,
  Tuple,
  atom,
  equals,
  keyword,
  list,
  listItems,
  okTuple,
  oneOrMany,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { STANDARD_IO } from "../../io/requests";
import { attempt } from "../../support/attempt";

const [TRACE, LOG, STATISTICS, GET, INSTALL] = ["trace", "log", "statistics", "get", "install"].map(atom);
const LOGGED_BY_DEFAULT = 10;

const entriesOf = (debug: Term): (readonly Term[])[] =>
  (listItems(debug) as Tuple[]).map(({ items }) => items);

export const watchOf = (debug: Term, key: Term): Term | undefined =>
  entriesOf(debug).find(([other]) => equals(other, key))?.[1];

/** Without a value, the watch ends. */
function withWatch(debug: Term, key: Term, value?: Term): Term {
  const others = entriesOf(debug).filter(([other]) => !equals(other, key));
  return list([...(value === undefined ? [] : [[key, value]]), ...others].map((pair) => tuple(...pair)));
}

/** The log is `[capacity | entries]`, the latest first, and an entry is `{event, name, printer}`. */
const logged = (debug: Term): Tuple[] =>
  (listItems(watchOf(debug, LOG) ?? EMPTY)!.slice(1) as Tuple[]).reverse();

export const loggedEvents = (debug: Term): Term => list(logged(debug).map(({ items }) => items[0]));

const now = (): Result => callRemote("calendar", "local_time");

function* changeLog(debug: Term, how: Term): Task<[answer: Term, debug: Term]> {
  if (how === GET) return [okTuple(loggedEvents(debug)), debug];
  if (how === FALSE) return [OK, withWatch(debug, LOG)];
  if (how === atom("print")) {
    for (const { items } of logged(debug)) yield call(items[2], STANDARD_IO, items[0], items[1]);
    return [OK, debug];
  }
  const [capacity = LOGGED_BY_DEFAULT] = tagged(how, TRUE, 2) ?? [];
  const kept = logged(debug).reverse().slice(0, Number(capacity));
  return [OK, withWatch(debug, LOG, new Cons(capacity, list(kept)))];
}

/** They are `{start_time, messages_in, messages_out}`. */
function* changeStatistics(debug: Term, how: Term): Task<[answer: Term, debug: Term]> {
  const counts = tupleItems(watchOf(debug, STATISTICS) ?? NIL, 3);
  if (how === FALSE) return [OK, withWatch(debug, STATISTICS)];
  if (how !== GET) return [OK, counts ? debug : withWatch(debug, STATISTICS, tuple(yield now(), 0, 0))];
  if (!counts) return [okTuple(atom("no_statistics")), debug];
  const facts = {
    start_time: counts[0],
    current_time: yield now(),
    messages_in: counts[1],
    messages_out: counts[2],
  };
  return [okTuple(keyword(facts)), debug];
}

/** Carries out the command in a `{:debug, command}` request. */
export function* changeDebugging(debug: Term, command: Term): Task<[answer: Term, debug: Term]> {
  if (command === atom("no_debug")) return [OK, EMPTY];
  const [kind, how] = tupleItems(command, 2) ?? [];
  if (kind === TRACE) return [OK, withWatch(debug, TRACE, how === TRUE ? TRUE : undefined)];
  if (kind === LOG) return yield* changeLog(debug, how);
  if (kind === STATISTICS) return yield* changeStatistics(debug, how);
  if (kind === atom("remove")) return [OK, withWatch(debug, how)];
  if (kind === atom("log_to_file")) throw notAvailable("logging a process's events to a file");
  if (kind !== INSTALL) return [atom("unknown_debug"), debug];
  const parts = (how as Tuple).items;
  return [OK, watchOf(debug, parts[0]) ? debug : withWatch(debug, parts[0], tuple(...parts.slice(-2)))];
}

/** What a process starts with, given the `:debug` option. */
export function* debuggingFrom(options: Term): Task {
  let debug: Term = EMPTY;
  for (const option of oneOrMany(options).reverse()) {
    const [kind, how] = tupleItems(option, 2) ?? [option, TRUE];
    [, debug] = yield* changeDebugging(
      debug,
      tuple(kind, kind === LOG && how !== TRUE ? tuple(TRUE, how) : how),
    );
  }
  return debug;
}

/** The watch's next value; `undefined` ends it. */
function* observe(key: Term, value: Term, printer: Term, name: Term, event: Term): Task<Term | undefined> {
  if (key === TRACE) {
    yield call(printer, STANDARD_IO, event, name);
    return value;
  }
  if (key === LOG) {
    const [capacity, ...entries] = listItems(value)!;
    return list([capacity, ...[tuple(event, name, printer), ...entries].slice(0, Number(capacity))]);
  }
  const { items } = value as Tuple;
  if (key === STATISTICS) {
    const direction = event instanceof Tuple ? event.items[0] : event;
    const [received, sent] = ["in", "out"].map(
      (each, index) => Number(items[index + 1]) + Number(direction === atom(each)),
    );
    return tuple(items[0], received, sent);
  }
  const next = yield* attempt(() => call(items[0], items[1], event, name));
  return next instanceof Raised || next === atom("done") ? undefined : tuple(items[0], next);
}

/** Shows `event` to each watch. `printer` is a function of a device, the event and `name`. */
export function* noteEvent(debug: Term, printer: Term, name: Term, event: Term): Task {
  const kept = [];
  for (const [key, value] of entriesOf(debug)) {
    const next = yield* observe(key, value, printer, name, event);
    if (next !== undefined) kept.push(tuple(key, next));
  }
  return list(kept);
}
