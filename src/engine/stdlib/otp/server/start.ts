import {
  NORMAL,
  Process,
  Raised,
  TIMED_OUT,
  type Task,
  currentProcess,
  exit,
  exitReason,
  notAvailable,
  run,
} from "../../../runtime";
import {
  EMPTY,
  ERROR,
  INFINITY,
  NIL,
  OK,
  Reference,
  type Result,
  type Term,
  Tuple,
  UNDEFINED,
  atom,
  errorTuple,
  keywordGet,
  okTuple,
  oneOrMany,
  tagged,
  tuple,
} from "../../../term";
import { timeoutOf } from "../../signals/arguments";
import { awaitReply, downReason, monitor } from "../../signals/monitors";
import { EXIT, KILLED, spawnHidden } from "../../signals/signals";
import { ancestryFor, recordOrigin, spawnUnwatched } from "../ancestry";
import { TIMEOUT } from "../reports";
import { debuggingFrom } from "./debugging";
import { type Callbacks, IGNORE, STOP, Server, badReturn } from "./loop";
import { checkName, claimName, registryOf, releaseName, whereis } from "./names";
import { readNextStep } from "./next-step";
import { runCallback } from "./system";

const alreadyStarted = (holder: Term): Term => errorTuple(tuple(atom("already_started"), holder));

/** What the starter gets and what the process exits with, when `init` does not succeed. */
function refusal(outcome: Term | Raised): [answer: Term, reason: Term] {
  if (outcome === IGNORE) return [IGNORE, NORMAL];
  if (!(outcome instanceof Raised) && tagged(outcome, ERROR, 2)) return [outcome, NORMAL];
  const reason =
    outcome instanceof Raised ? exitReason(outcome) : (tagged(outcome, STOP, 2)?.[0] ?? badReturn(outcome));
  return [errorTuple(reason), reason];
}

/** How reports name the running server. */
export const titleOf = (name: Term): Term =>
  name === NIL ? currentProcess() : (registryOf(name)?.[1] ?? name);

function* initialize(
  callbacks: Callbacks,
  name: Term,
  parent: Term,
  debugOptions: Term,
  acknowledge: (answer: Term) => void,
): Task<Result> {
  const self = currentProcess();
  if (name !== NIL && !(yield* claimName(name))) {
    acknowledge(alreadyStarted(name === UNDEFINED ? name : yield* whereis(name)));
    return OK;
  }
  const outcome = yield* runCallback(() => callbacks.init());
  const [tag, state, next = INFINITY, excess] = outcome instanceof Tuple ? outcome.items : [];
  const step = readNextStep(next);
  if (tag === OK && state !== undefined && excess === undefined && step) {
    const debug = yield* debuggingFrom(debugOptions);
    acknowledge(okTuple(self));
    return run(new Server(callbacks, parent, titleOf(name), state, step, debug).serve());
  }
  yield* releaseName(name);
  const [answer, reason] = refusal(outcome);
  acknowledge(answer);
  throw exit(reason);
}

/** `GenServer.start/3` and `start_link/3`. A server that fails to start is gone by the time this returns. */
export function* startServer(callbacks: Callbacks, options: Term, linked: boolean): Task {
  const self = currentProcess();
  const name = keywordGet(options, "name") ?? NIL;
  checkName(name);
  const timeout = timeoutOf(keywordGet(options, "timeout") ?? INFINITY);
  const [debug, spawnOptions] = ["debug", "spawn_opt"].map((key) => keywordGet(options, key) ?? EMPTY);
  if (callbacks.isUntraceable && oneOrMany(debug).includes(atom("trace")))
    throw notAvailable("tracing this kind of server");
  const holder = name === NIL ? NIL : yield* whereis(name);
  if (holder instanceof Process) return alreadyStarted(holder);

  const [tag, ancestry] = [new Reference(), ancestryFor(self)];
  const start = (): Result => {
    recordOrigin(ancestry, callbacks.initialCall);
    return run(
      initialize(callbacks, name, linked ? self : child, debug, (answer) => self.deliver(tuple(tag, answer))),
    );
  };
  const child: Process = callbacks.isHidden
    ? spawnHidden(start, linked)
    : spawnUnwatched(start, linked, spawnOptions);
  child.title = callbacks.title ?? (callbacks.initialCall as Tuple).items[0];
  const watch = monitor(child);
  const message = yield* awaitReply(watch, (message) => tagged(message, tag, 2) !== undefined, timeout);
  const answer = tagged(message, tag, 2)?.[0];
  if (answer !== undefined && tagged(answer, OK, 2)) return answer;
  self.unlink(child);
  if (message === TIMED_OUT) child.terminate(KILLED);
  self.take((message) => tagged(message, EXIT, 3)?.[0] === child);
  return answer ?? errorTuple(downReason(message, watch) ?? TIMEOUT);
}
