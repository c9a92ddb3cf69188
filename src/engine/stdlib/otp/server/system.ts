// A process's side of `:sys`.

import { type Answer, Raised, type Task, currentProcess, exitReason, settle } from "../../../runtime";
import {
  type Atom,
  OK,
  type Term,
  atom,
  errorTuple,
  list,
  okTuple,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { pairList } from "../../collections/map/pairs";
import { EXIT } from "../../signals/signals";
import { attempt } from "../../support/attempt";
import { SYSTEM, reply } from "./client";
import { changeDebugging } from "./debugging";

/** A callback may also throw its result. */
export function* runCallback(start: () => Answer): Task<Term | Raised> {
  const outcome = yield* attempt(() => settle(start()));
  return outcome instanceof Raised && outcome.kind === "throw" ? outcome.reason : outcome;
}

/** A process that answers system messages: the server loop, or one that calls `:sys.handle_system_msg/6`. */
export abstract class SystemProcess {
  private isSuspended = false;

  constructor(
    protected readonly behaviour: Atom,
    /** Its exit ends the process even when exits are trapped. */
    protected readonly parent: Term,
    /** See `debugging.ts`. */
    protected debug: Term,
  ) {}

  protected abstract getState(): Answer;
  /** Gives the new state. */
  protected abstract replaceState(change: Term): Answer;
  /** What an error blames when `getState` or `replaceState` fails. */
  protected abstract culprit(callback: string, change?: Term): Term;
  /** Gives `:ok`, or what is wrong. */
  protected abstract changeCode(module: Term, version: Term, extra: Term): Answer;
  /** The last part of the status. */
  protected abstract describe(mode: Atom): Answer;

  protected isParentExit(message: Term): boolean {
    return tagged(message, EXIT, 3)?.[0] === this.parent;
  }

  /** Answers the request, and others for as long as the process is suspended. Gives the reason to end, if any. */
  protected *obey(request: Term, from: Term): Task<Term | undefined> {
    for (;;) {
      const [reason] = tagged(request, atom("terminate"), 2) ?? [];
      reply(from, reason === undefined ? yield* this.answer(request) : OK);
      if (reason !== undefined || !this.isSuspended) return reason;
      const message = yield currentProcess().receive(
        (message) => tagged(message, SYSTEM, 3) !== undefined || this.isParentExit(message),
      );
      [, from, request] = tupleItems(message, 3)!;
      if (this.isParentExit(message)) return request;
    }
  }

  protected *changeDebugging(command: Term): Task {
    const [answer, debug] = yield* changeDebugging(this.debug, command);
    this.debug = debug;
    return answer;
  }

  private *guarded(start: () => Answer, callback: string, change?: Term): Task {
    const outcome = yield* attempt(() => settle(start()));
    if (!(outcome instanceof Raised)) return okTuple(outcome);
    const cause = tuple(atom(outcome.kind), outcome.reason);
    return errorTuple(tuple(atom("callback_failed"), this.culprit(callback, change), cause));
  }

  private *answer(request: Term): Task {
    if (request === atom("get_state")) return yield* this.guarded(() => this.getState(), "system_get_state");
    const [change] = tagged(request, atom("replace_state"), 2) ?? [];
    if (change !== undefined)
      return yield* this.guarded(() => this.replaceState(change), "system_replace_state", change);
    const [command] = tagged(request, atom("debug"), 2) ?? [];
    if (command !== undefined) return yield* this.changeDebugging(command);
    const [module, version, extra] = tagged(request, atom("change_code"), 4) ?? [];
    if (module !== undefined && this.isSuspended) {
      const outcome = yield* runCallback(() => this.changeCode(module, version, extra));
      if (outcome instanceof Raised) return errorTuple(tuple(EXIT, exitReason(outcome)));
      return outcome === OK ? OK : errorTuple(outcome);
    }
    if (request === atom("get_status")) {
      const [self, mode] = [currentProcess(), atom(this.isSuspended ? "suspended" : "running")];
      const details = [
        pairList(self.dictionary),
        mode,
        this.parent,
        this.debug,
        yield settle(this.describe(mode)),
      ];
      return tuple(atom("status"), self, tuple(atom("module"), this.behaviour), list(details));
    }
    if (request !== atom("suspend") && request !== atom("resume"))
      return errorTuple(tuple(atom("unknown_system_msg"), request));
    this.isSuspended = request === atom("suspend");
    return OK;
  }
}
