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
  machine,
  nativeFun,
  settle,
} from "../../../runtime";
import {
  Atom,
  EMPTY,
  Handle,
  OK,
  type Result,
  type Term,
  Tuple,
  atom,
  atomMap,
  binary,
  charlist,
  field,
  list,
  oneOrMany,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { EXIT } from "../../signals/signals";
import { isOrderly, reportCrash } from "../reports";
import { GEN_CALL, GEN_CAST, SYSTEM, reply } from "./client";
import { loggedEvents, noteEvent } from "./debugging";
import { type NextStep, WAIT, readNextStep } from "./next-step";
import { SystemProcess, runCallback } from "./system";

export const [REPLY, NOREPLY, STOP, IGNORE] = ["reply", "noreply", "stop", "ignore"].map(atom);
const [IN, OUT] = ["in", "out"].map(atom);

/** GenServer's callbacks, with its return values. */
export interface Callbacks {
  /** What `:"$initial_call"` holds. */
  readonly initialCall: Term;
  /** What pictures call it, if not by the module of its initial call. */
  readonly title?: Atom;
  /** True for a server that no picture shows. */
  readonly isHidden?: boolean;
  /** True for a server whose state is only a placeholder. */
  readonly isPassive?: boolean;
  /** True for a behaviour that only runs on this loop, and whose trace would read otherwise. */
  readonly isUntraceable?: boolean;
  init(): Answer;
  handleCall(request: Term, from: Term, state: Term): Answer;
  handleCast(request: Term, state: Term): Answer;
  handleInfo(message: Term, state: Term): Answer;
  handleContinue?(instruction: Term, state: Term): Answer;
  /** What `:sys.get_state/1` shows, for a behaviour whose state is no term. */
  showState?(): Term;
  /** What `:sys.get_status/1` shows for the state: a list of sections. */
  formatStatus?(state: Term): Answer;
  /** What a crash report may show of `%{state: _, message: _, reason: _, log: _}`. */
  redactStatus?(status: Term): Answer;
  codeChange?(version: Term, state: Term, extra: Term): Answer;
  terminate?(reason: Term, state: Term, cause: Raised): Answer;
}

export const badReturn = (value: Term): Term => tuple(atom("bad_return_value"), value);

export const statusSection = (facts: Record<string, Term>): Term =>
  tuple(atom("data"), list(Object.entries(facts).map(([label, value]) => tuple(charlist(label), value))));

const callerIn = (from: Term): Term => tupleItems(from, 2)?.[0] ?? from;

const anyMessage = (): boolean => true;

/** The format and the values of the line that a trace prints for an event. */
function traceLine(event: Term): [string, ...Term[]] {
  const [kind, subject, from, state] = (event as Tuple).items;
  if (kind === OUT) return ["sent ~tp to ~tw, new state ~tp", subject, callerIn(from), state];
  if (kind === NOREPLY) return ["new state ~tp", subject];
  if (kind !== IN) return ["dbg  ~tp", event];
  const [caller, request] = tagged(subject, GEN_CALL, 3) ?? [];
  if (caller !== undefined) return ["got call ~tp from ~tw", request, callerIn(caller)];
  const [cast] = tagged(subject, GEN_CAST, 2) ?? [];
  return cast === undefined ? ["got ~tp", subject] : ["got cast ~tp", cast];
}

const printEvent = nativeFun(3, (device, event, name) => {
  const [format, ...values] = traceLine(event);
  return callRemote("io", "format", device, binary(`*DBG* ~tp ${format}~n`), list([name, ...values]));
});

export class Server extends SystemProcess {
  private lastMessage: Term = EMPTY;

  constructor(
    private readonly callbacks: Callbacks,
    parent: Term,
    private readonly name: Term,
    public state: Term,
    private next: NextStep,
    debug: Term,
  ) {
    super(atom("gen_server"), parent, debug);
  }

  /** Ends only by exiting. */
  *serve(): Task<Result> {
    const self = currentProcess();
    if (!this.callbacks.isPassive) self.server = this;
    for (;;) {
      const { instruction, patience } = this.next;
      if (instruction !== undefined) {
        this.lastMessage = tuple(atom("continue"), instruction);
        if (this.debug !== EMPTY) yield* this.note(this.lastMessage);
        yield* this.handle(() => this.callbacks.handleContinue!(instruction, this.state));
        continue;
      }
      // It waits in none of the user's code.
      machine.site = 0;
      const received = yield self.receive(anyMessage, patience);
      const message = (this.lastMessage = received === TIMED_OUT ? this.next.message : received);
      const items = message instanceof Tuple ? message.items : [];
      const [label, first, second] = items;
      if (label === SYSTEM && items.length === 3) {
        const reason = yield* this.obey(second, first);
        this.lastMessage = EMPTY;
        if (reason !== undefined) throw yield* this.end(exit(reason));
        continue;
      }
      if (label === EXIT && this.isParentExit(message)) throw yield* this.end(exit(second));
      if (this.debug !== EMPTY) yield* this.note(tuple(IN, message));
      if (label === GEN_CALL && items.length === 3) {
        this.lastMessage = second;
        yield* this.handle(() => this.callbacks.handleCall(second, first, this.state), first);
      } else if (label === GEN_CAST && items.length === 2)
        yield* this.handle(() => this.callbacks.handleCast(first, this.state));
      else yield* this.handle(() => this.callbacks.handleInfo(message, this.state));
    }
  }

  private *note(event: Term): Task<void> {
    this.debug = yield* noteEvent(this.debug, printEvent, this.name, event);
  }

  /** A reply is noted before it is sent, so that its line is printed in the cell that made the call. */
  private *handle(callback: () => Answer, from?: Term): Task<void> {
    const result = yield* runCallback(callback);
    if (result instanceof Raised) throw yield* this.end(result, from);
    const items = result instanceof Tuple ? result.items : [];
    const [tag] = items;
    const stateAt = tag === NOREPLY ? 1 : tag === REPLY && from ? 2 : Infinity;
    const next =
      items.length === stateAt + 1 ? WAIT : items.length === stateAt + 2 && readNextStep(items[stateAt + 1]);
    if (next) {
      this.state = items[stateAt];
      this.next = next;
      if (this.debug !== EMPTY)
        yield* this.note(
          tag === REPLY ? tuple(OUT, items[1], from!, this.state) : tuple(NOREPLY, this.state),
        );
      if (tag === REPLY) reply(from!, items[1]);
      return;
    }
    if (tag !== STOP || (items.length !== 3 && !(from && items.length === 4)))
      throw yield* this.end(exit(badReturn(result)), from);
    this.state = items.at(-1)!;
    const ending = yield* this.end(exit(items[1]), from);
    if (items.length === 4) {
      yield* this.note(tuple(OUT, items[2], from!, this.state));
      reply(from!, items[2]);
    }
    throw ending;
  }

  /** Runs `terminate`, reports, and gives the exit to throw. */
  private *end(cause: Raised, from?: Term): Task<Raised> {
    const outcome = yield* runCallback(
      () => this.callbacks.terminate?.(exitReason(cause), this.state, cause) ?? OK,
    );
    const final = outcome instanceof Raised ? outcome : cause;
    const sender = from && tupleItems(from, 2) ? ` (from ${show(tupleItems(from, 2)![0])})` : "";
    const status = atomMap({
      state: this.getState(),
      message: this.lastMessage,
      reason: exitReason(final),
      log: EMPTY,
    });
    const shown = isOrderly(exitReason(final))
      ? status
      : yield* runCallback(() => this.callbacks.redactStatus?.(status) ?? status);
    yield* reportCrash(
      `GenServer ${show(this.name)}`,
      final,
      shown instanceof Raised
        ? {}
        : {
            [`Last message${sender}`]: field(shown, "message") ?? this.lastMessage,
            State: field(shown, "state"),
          },
    );
    return exit(exitReason(final));
  }

  getState(): Term {
    return this.callbacks.showState?.() ?? this.state;
  }

  protected *replaceState(change: Term): Task {
    if (this.state instanceof Handle) return this.state;
    return (this.state = yield call(change, this.state));
  }

  protected culprit(callback: string): Term {
    return tuple(this.behaviour, atom(callback));
  }

  protected *changeCode(_module: Term, version: Term, extra: Term): Task {
    if (!this.callbacks.codeChange) return new Handle(this);
    const outcome = yield settle(this.callbacks.codeChange(version, this.state, extra));
    const [state] = tagged(outcome, OK, 2) ?? [];
    this.state = state ?? this.state;
    return state === undefined ? outcome : OK;
  }

  protected override *changeDebugging(command: Term): Task {
    return this.callbacks.isUntraceable ? new Handle(this) : yield* super.changeDebugging(command);
  }

  protected *describe(mode: Atom): Task {
    const title = this.name instanceof Atom ? this.name.name : show(this.name).replace("#PID", "");
    const own = yield settle(
      this.callbacks.formatStatus?.(this.state) ?? statusSection({ State: this.getState() }),
    );
    return list([
      tuple(atom("header"), charlist(`Status for generic server ${title}`)),
      statusSection({ Status: mode, Parent: this.parent, "Logged events": loggedEvents(this.debug) }),
      ...oneOrMany(own),
    ]);
  }
}
