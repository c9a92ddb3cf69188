// The one server loop, behind GenServer, Agent, the supervisors and Registry.

import { show } from "../../../print";
import {
  type Answer,
  Raised,
  TIMED_OUT,
  type Task,
  call,
  callRemote,
  currentProcess,
  exit,
  exitReason,
  settle,
} from "../../../runtime";
import {
  Atom,
  EMPTY,
  Handle,
  INFINITY,
  OK,
  type Result,
  TRUE,
  type Term,
  Tuple,
  atom,
  binary,
  charlist,
  errorTuple,
  list,
  okTuple,
  oneOrMany,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { pairList } from "../../collections/map/pairs";
import { isTimeout } from "../../processes/arguments";
import { EXIT } from "../../processes/signals";
import { attempt } from "../../support/attempt";
import { TIMEOUT, reportCrash } from "../reports";
import { GEN_CALL, GEN_CAST, SYSTEM, reply } from "./client";

export const [REPLY, NOREPLY, STOP, IGNORE] = ["reply", "noreply", "stop", "ignore"].map(atom);
const [CONTINUE, HIBERNATE] = ["continue", "hibernate"].map(atom);

/** GenServer's callbacks, with its return values. */
export interface Callbacks {
  /** What `:"$initial_call"` holds. */
  readonly initialCall: Term;
  /** True for a behaviour that only runs on this loop, and whose trace would read otherwise. */
  readonly isUntraceable?: boolean;
  init(): Answer;
  handleCall(request: Term, from: Term, state: Term): Answer;
  handleCast(request: Term, state: Term): Answer;
  handleInfo(message: Term, state: Term): Answer;
  handleContinue?(instruction: Term, state: Term): Answer;
  /** What `:sys.get_status/1` shows for the state: a list of sections. */
  formatStatus?(state: Term): Answer;
  codeChange?(version: Term, state: Term, extra: Term): Answer;
  terminate?(reason: Term, state: Term, cause: Raised): Answer;
}

export const badReturn = (value: Term): Term => tuple(atom("bad_return_value"), value);

/** Whether `term` may end a callback's result: a timeout, `:hibernate` or `{:continue, term}`. */
export const isNextStep = (term: Term): boolean =>
  term === HIBERNATE || isTimeout.accept(term) !== undefined || tagged(term, CONTINUE, 2) !== undefined;

/** A callback may also throw its result. */
export function* runCallback(start: () => Answer): Task<Term | Raised> {
  const outcome = yield* attempt(() => settle(start()));
  return outcome instanceof Raised && outcome.kind === "throw" ? outcome.reason : outcome;
}

export const statusSection = (facts: Record<string, Term>): Term =>
  tuple(atom("data"), list(Object.entries(facts).map(([label, value]) => tuple(charlist(label), value))));

const callerIn = (from: Term): Term => tupleItems(from, 2)?.[0] ?? from;

const anyMessage = (): boolean => true;

export class Server {
  private suspended = false;
  private lastMessage: Term | undefined = undefined;

  constructor(
    private readonly callbacks: Callbacks,
    /** Its exit ends the server even when exits are trapped. */
    private readonly parent: Term,
    private readonly name: Term,
    private state: Term,
    private next: Term,
    private isTraced: boolean,
  ) {}

  /** Ends only by exiting. */
  *serve(): Task<Result> {
    const self = currentProcess();
    for (;;) {
      const instruction = tagged(this.next, CONTINUE, 2)?.[0];
      if (instruction !== undefined) {
        this.lastMessage = this.next;
        if (this.isTraced) yield this.trace("dbg  ~tp", this.next);
        yield* this.handle(() => this.callbacks.handleContinue!(instruction, this.state));
        continue;
      }
      const received = yield this.suspended
        ? self.receive((message) => tagged(message, SYSTEM, 3) !== undefined || this.isParentExit(message))
        : self.receive(anyMessage, isTimeout.accept(this.next));
      const message = (this.lastMessage = received === TIMED_OUT ? TIMEOUT : received);
      const items = message instanceof Tuple ? message.items : [];
      const [label, first, second] = items;
      if (label === GEN_CALL && items.length === 3) {
        this.lastMessage = second;
        if (this.isTraced) yield this.trace("got call ~tp from ~tw", second, callerIn(first));
        yield* this.handle(() => this.callbacks.handleCall(second, first, this.state), first);
      } else if (label === GEN_CAST && items.length === 2) {
        if (this.isTraced) yield this.trace("got cast ~tp", first);
        yield* this.handle(() => this.callbacks.handleCast(first, this.state));
      } else if (label === SYSTEM && items.length === 3) yield* this.obey(second, first);
      else if (this.isParentExit(message)) throw yield* this.end(exit(second));
      else {
        if (this.isTraced) yield this.trace("got ~tp", message);
        yield* this.handle(() => this.callbacks.handleInfo(message, this.state));
      }
    }
  }

  private trace(format: string, ...args: Term[]): Result {
    return callRemote("io", "format", binary(`*DBG* ~tp ${format}~n`), list([this.name, ...args]));
  }

  /** Comes before the reply, so that the line is printed in the cell that made the call. */
  private traceReply(from: Term, answer: Term): Result {
    return this.trace("sent ~tp to ~tw, new state ~tp", answer, callerIn(from), this.state);
  }

  private isParentExit(message: Term): boolean {
    return tagged(message, EXIT, 3)?.[0] === this.parent;
  }

  private *handle(callback: () => Answer, from?: Term): Task<void> {
    const result = yield* runCallback(callback);
    if (result instanceof Raised) throw yield* this.end(result, from);
    const items = result instanceof Tuple ? result.items : [];
    const [tag] = items;
    const stateAt = tag === NOREPLY ? 1 : tag === REPLY && from ? 2 : Infinity;
    if (items.length === stateAt + 1 || (items.length === stateAt + 2 && isNextStep(items[stateAt + 1]))) {
      this.state = items[stateAt];
      this.next = items[stateAt + 1] ?? INFINITY;
      if (this.isTraced)
        yield tag === REPLY ? this.traceReply(from!, items[1]) : this.trace("new state ~tp", this.state);
      if (tag === REPLY) reply(from!, items[1]);
      return;
    }
    if (tag !== STOP || (items.length !== 3 && !(from && items.length === 4)))
      throw yield* this.end(exit(badReturn(result)), from);
    this.state = items.at(-1)!;
    const ending = yield* this.end(exit(items[1]), from);
    if (items.length === 4 && this.isTraced) yield this.traceReply(from!, items[2]);
    if (items.length === 4) reply(from!, items[2]);
    throw ending;
  }

  /** Runs `terminate`, reports, and gives the exit to throw. */
  private *end(cause: Raised, from?: Term): Task<Raised> {
    const outcome = yield* runCallback(
      () => this.callbacks.terminate?.(exitReason(cause), this.state, cause) ?? OK,
    );
    const final = outcome instanceof Raised ? outcome : cause;
    const sender = from && tupleItems(from, 2) ? ` (from ${show(tupleItems(from, 2)![0])})` : "";
    yield* reportCrash(`GenServer ${show(this.name)}`, final, {
      [`Last message${sender}`]: this.lastMessage,
      State: this.state,
    });
    return exit(exitReason(final));
  }

  private *status(): Task {
    const self = currentProcess();
    const mode = atom(this.suspended ? "suspended" : "running");
    const title = this.name instanceof Atom ? this.name.name : show(this.name).replace("#PID", "");
    const sections = [
      tuple(atom("header"), charlist(`Status for generic server ${title}`)),
      statusSection({ Status: mode, Parent: this.parent, "Logged events": EMPTY }),
      ...oneOrMany(
        yield settle(this.callbacks.formatStatus?.(this.state) ?? statusSection({ State: this.state })),
      ),
    ];
    const details = list([pairList(self.dictionary), mode, this.parent, EMPTY, list(sections)]);
    return tuple(atom("status"), self, tuple(atom("module"), atom("gen_server")), details);
  }

  /** The requests of `:sys`. */
  private *obey(request: Term, from: Term): Task<Term> {
    const [reason] = tagged(request, atom("terminate"), 2) ?? [];
    if (reason !== undefined) {
      reply(from, OK);
      this.lastMessage = undefined;
      throw yield* this.end(exit(reason));
    }
    const [change] = tagged(request, atom("replace_state"), 2) ?? [];
    if (change !== undefined) {
      const changed = yield* attempt(() => call(change, this.state));
      if (!(changed instanceof Raised)) return reply(from, okTuple((this.state = changed)));
      const callback = tuple(atom("gen_server"), atom("system_replace_state"));
      return reply(
        from,
        errorTuple(tuple(atom("callback_failed"), callback, tuple(atom(changed.kind), changed.reason))),
      );
    }
    const [traces] = tagged(tagged(request, atom("debug"), 2)?.[0] ?? EMPTY, atom("trace"), 2) ?? [];
    if (traces !== undefined) {
      if (this.callbacks.isUntraceable) return reply(from, new Handle(this));
      this.isTraced = traces === TRUE;
      return reply(from, OK);
    }
    const [, version, extra] = tagged(request, atom("change_code"), 4) ?? [];
    const { codeChange } = this.callbacks;
    if (version !== undefined && codeChange && this.suspended) {
      const outcome = yield* runCallback(() => codeChange(version, this.state, extra));
      if (outcome instanceof Raised) return reply(from, errorTuple(tuple(EXIT, exitReason(outcome))));
      const [state] = tagged(outcome, OK, 2) ?? [];
      this.state = state ?? this.state;
      return reply(from, state === undefined ? errorTuple(outcome) : OK);
    }
    if (request === atom("get_status")) return reply(from, yield* this.status());
    if (request === atom("get_state")) return reply(from, okTuple(this.state));
    if (request !== atom("suspend") && request !== atom("resume"))
      return reply(from, errorTuple(tuple(atom("unknown_system_msg"), request)));
    this.suspended = request === atom("suspend");
    return reply(from, OK);
  }
}
