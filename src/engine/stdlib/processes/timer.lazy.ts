import {
  Process,
  type Task,
  add,
  call,
  callRemote,
  currentProcess,
  currentWorld,
  ifStillAlive,
  library,
  multiply,
  plainBadArgument,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  Fun,
  NIL,
  Reference,
  type Result,
  type Term,
  atom,
  errorTuple,
  listItems,
  okTuple,
  tuple,
  tupleItems,
} from "../../term";
import { timeoutOf } from "../signals/arguments";
import { KILL, registeredAs, sendExit } from "../signals/signals";
import { integerTriple } from "../support/checks";
import { NATIVE, convertTime, monotonicTime, timeUnit } from "./clock";
import { TimerReference, laterSender, sleep } from "./timing";

const { def } = library("timer", "Sleeping, measuring, and doing things later.");
const BAD_ARGUMENT = errorTuple(atom("badarg"));

def("sleep(time)", [is.term], "Pauses the process for that many milliseconds.", (time) =>
  sleep(timeoutOf(time)),
);

for (const [name, size] of Object.entries({ seconds: 1000, minutes: 60_000, hours: 3_600_000 }))
  def(`${name}(count)`, [is.term], `That many ${name} in milliseconds.`, (count) => multiply(count, size));

def(
  "hms(hours, minutes, seconds)",
  [is.term, is.term, is.term],
  "A duration in milliseconds.",
  (hours, minutes, seconds) =>
    add(add(multiply(hours, 3_600_000), multiply(minutes, 60_000)), multiply(seconds, 1000)),
);

const stamp = is.check("", (term) => {
  const parts = integerTriple.accept(term);
  return parts && (parts[0] * 1e6 + parts[1]) * 1e6 + parts[2];
});
def(
  "now_diff(later, earlier)",
  [stamp, stamp],
  "The microseconds between two timestamps.",
  (later, earlier) => later - earlier,
);

function* timed(action: () => Result, unit: Term = atom("microsecond")): Task {
  const parts = timeUnit.accept(unit);
  if (!parts) throw plainBadArgument();
  const start = Number(monotonicTime());
  const value = yield action();
  return tuple(convertTime(Number(monotonicTime()) - start, NATIVE, parts), value);
}

const TC_DOC = "Runs a function, and returns `{microseconds, result}`.";
def("tc(fun)", [is.term], TC_DOC, (fun) => timed(() => call(fun)));
def("tc(fun, args_or_unit)", [is.term, is.term], TC_DOC, (fun, second) => {
  const args = listItems(second);
  return args ? timed(() => call(fun, ...args)) : timed(() => call(fun), second);
});
def("tc(module, function, args)", [is.term, is.term, is.term], TC_DOC, (first, second, third) =>
  first instanceof Fun
    ? timed(() => callRemote("erlang", "apply", first, second), third)
    : timed(() => callRemote("erlang", "apply", first, second, third)),
);
def(
  "tc(module, function, args, unit)",
  [is.atom, is.atom, is.items, is.term],
  TC_DOC,
  (module, name, args, unit) => timed(() => callRemote(module, name, ...args), unit),
);

/** `action` runs as the process that set the timer, even if that has ended. */
function schedule(kind: string, time: Term, action: () => void, owner?: Process): Term {
  const delay = is.count.accept(time);
  if (delay === undefined) return BAD_ARGUMENT;
  if (delay === 0 && kind !== "interval") {
    action();
    return okTuple(tuple(atom("instant"), new Reference()));
  }
  const [self, world] = [currentProcess(), currentWorld()];
  const timer = new TimerReference(owner);
  let due = performance.now();
  const arm = (): TimerReference => {
    // Counting from when the last tick was due keeps an interval from drifting.
    due = Math.max(due + delay, performance.now() + delay / 2);
    return timer.start(kind === "interval" ? Math.max(1, due - performance.now()) : delay, fire, world);
  };
  const fire = (): void => {
    if (kind === "interval") arm();
    self.enter(action);
  };
  return okTuple(tuple(atom(kind), arm()));
}

const resolve = (target: Term): Process | undefined =>
  target instanceof Process ? target : registeredAs(target);
const isTarget = (target: Term): boolean => target instanceof Process || target instanceof Atom;

function sending(target: Term, message: Term): () => void {
  const send = laterSender();
  return () => send(resolve(target), message);
}

type TimedSignal = (time: Term, target: Term, value: Term) => Term;

const SIGNALS: [name: string, value: string, doc: string, start: TimedSignal][] = [
  [
    "send_after",
    "message",
    "Sends a message after `time` milliseconds.",
    (time, target, message) =>
      schedule(target instanceof Process ? "send_local" : "once", time, sending(target, message)),
  ],
  [
    "send_interval",
    "message",
    "Sends a message every `time` milliseconds.",
    (time, target, message) => schedule("interval", time, sending(target, message), resolve(target)),
  ],
  ["exit_after", "reason", "Sends an exit signal after `time` milliseconds.", exitAfter],
];

function exitAfter(time: Term, target: Term, reason: Term): Term {
  return schedule("once", time, () => {
    const victim = resolve(target);
    if (victim) sendExit(victim, reason);
  });
}

for (const [name, value, doc, start] of SIGNALS) {
  def(`${name}(time, ${value})`, [is.term, is.term], doc, (time, value) =>
    ifStillAlive(start(time, currentProcess(), value)),
  );
  def(`${name}(time, target, ${value})`, [is.term, is.term, is.term], doc, (time, target, value) =>
    isTarget(target) ? ifStillAlive(start(time, target, value)) : BAD_ARGUMENT,
  );
}

def(
  "kill_after(time, target \\\\ self())",
  [is.term, is.orNil],
  "Kills a process after `time` milliseconds.",
  (time, target) => ifStillAlive(exitAfter(time, target === NIL ? currentProcess() : target, KILL)),
);

for (const [name, kind, when] of [
  ["apply_after", "once", "after"],
  ["apply_interval", "interval", "every"],
  ["apply_repeatedly", "interval", "once the last has ended, at most every"],
]) {
  const doc = `Runs a function in a new process ${when} \`time\` milliseconds.`;
  const start = (time: Term, body: () => Result): Term => {
    const self = currentProcess();
    let latest: Process | undefined;
    const action = (): void => {
      if (name !== "apply_repeatedly" || !latest?.alive) latest = self.world.spawn(self, body);
    };
    return schedule(kind, time, action, kind === "interval" ? self : undefined);
  };
  def(
    `${name}(time, fun, args \\\\ [])`,
    [is.term, is.fun(), is.optional(is.items, EMPTY)],
    doc,
    (time, fun, args) => start(time, () => call(fun, ...args)),
  );
  def(
    `${name}(time, module, function, args)`,
    [is.term, is.atom, is.atom, is.items],
    doc,
    (time, module, fun, args) => start(time, () => callRemote(module, fun, ...args)),
  );
}

def("cancel(timer)", [is.term], "Cancels a timer of this module.", (timer) => {
  const reference = tupleItems(timer, 2)?.[1];
  if (!(reference instanceof Reference)) return BAD_ARGUMENT;
  if (reference instanceof TimerReference) reference.cancel();
  return okTuple(atom("cancel"));
});
