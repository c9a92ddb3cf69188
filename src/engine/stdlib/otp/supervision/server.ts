// A supervisor as a server.

import { show } from "../../../print";
import { type Answer, Process, type Task, currentProcess, functionClause, settle } from "../../../runtime";
import {
  type Atom,
  Handle,
  OK,
  type Term,
  alias,
  atom,
  errorTuple,
  keywordGet,
  okTuple,
  tagged,
  tuple,
} from "../../../term";
import { log } from "../../io/logging";
import { EXIT } from "../../signals/signals";
import { nameOrPid } from "../ancestry";
import { SHUTDOWN } from "../reports";
import { GEN_CAST } from "../server/client";
import { type Callbacks, IGNORE, NOREPLY, REPLY, STOP } from "../server/loop";
import { startServer } from "../server/start";
import { type Child, RESTARTING } from "./specs";

/** What differs between `Supervisor` and `DynamicSupervisor`. */
export interface Supervision {
  /** Its strategy, and its children in the order in which they started. */
  outline(): { strategy: string; children: readonly Child[] };
  /** Takes what `init/1` had inside `{:ok, _}`. Gives the reason why it cannot start, if there is one. */
  setUp(configuration: Term): Task<Term | undefined>;
  /** `undefined` for a request that it does not know. */
  answer(request: Term): Task<Term | undefined>;
  /** These two tell whether the supervisor carries on. */
  childEnded(pid: Process, reason: Term): Task<boolean>;
  restart(child: Child): Task<boolean>;
  tearDown(): Task<void>;
  /** Takes a fresh configuration when the code changes, and tells what is wrong with it, if anything. */
  reconfigure(configuration: Term): Term | undefined;
  /** What `:sys.get_state/1` shows, where that is of use to programs. */
  describe?(name: Term | undefined): Term;
}

export const CALLBACK_MODULE = atom("get_callback_module");

export const badInit = (module: Term, result: Term): Term =>
  tuple(atom("bad_return"), tuple(module, atom("init"), result));

/** Goes through the mailbox, so that the supervisor stays responsive between attempts. */
export function retryLater(child: Child): void {
  child.pid = RESTARTING;
  currentProcess().deliver(tuple(GEN_CAST, new Handle(child)));
}

/** `choose` is given what `init/1` had inside `{:ok, _}`. */
export function startSupervisor(
  choose: (configuration: Term) => Supervision,
  module: Atom,
  init: () => Answer,
  options: Term,
): Task {
  let supervision: Supervision;
  const carryOn = (state: Term, alive: boolean): Term =>
    alive ? tuple(NOREPLY, state) : tuple(STOP, SHUTDOWN, state);
  const callbacks: Callbacks = {
    initialCall: tuple(atom("supervisor"), module, 1),
    title: module === alias("Supervisor.Default") ? alias("Supervisor") : module,
    isUntraceable: true,
    *init() {
      currentProcess().trapsExits = true;
      const result = yield settle(init());
      if (result === IGNORE) return IGNORE;
      const [configuration] = tagged(result, OK, 2) ?? [];
      if (configuration === undefined) return tuple(STOP, badInit(module, result));
      supervision = choose(configuration);
      const problem = yield* supervision.setUp(configuration);
      return problem === undefined ? okTuple(new Handle(supervision)) : tuple(STOP, problem);
    },
    *handleCall(request, from, state) {
      const answer = request === CALLBACK_MODULE ? module : yield* supervision.answer(request);
      if (answer === undefined) throw functionClause("supervisor", "handle_call", [request, from, state]);
      return tuple(REPLY, answer, state);
    },
    *handleCast(request, state) {
      const child: Child | undefined = request instanceof Handle ? request.payload : undefined;
      return carryOn(state, child?.pid !== RESTARTING || (yield* supervision.restart(child)));
    },
    *handleInfo(message, state) {
      const [pid, reason] = tagged(message, EXIT, 3) ?? [];
      if (pid instanceof Process) return carryOn(state, yield* supervision.childEnded(pid, reason));
      log(
        "error",
        `Supervisor ${show(nameOrPid(currentProcess()))} received unexpected message: ${show(message)}`,
      );
      return carryOn(state, true);
    },
    *codeChange(_version, state) {
      const result = yield settle(init());
      if (result === IGNORE) return okTuple(state);
      const [configuration] = tagged(result, OK, 2) ?? [];
      if (configuration === undefined) return result;
      const problem = supervision.reconfigure(configuration);
      return problem === undefined ? okTuple(state) : errorTuple(problem);
    },
    showState: () => supervision.describe?.(keywordGet(options, "name")) ?? new Handle(supervision),
    *terminate() {
      yield* supervision.tearDown();
      return OK;
    },
  };
  return startServer(callbacks, options, true);
}
