// `:gen_statem` as the callbacks of a server whose state is `{state, data}`.

import {
  Raised,
  type Task,
  callRemote,
  currentProcess,
  erlangError,
  findModule,
  keyOf,
  plainBadArgument,
} from "../../../runtime";
import {
  Atom,
  EMPTY,
  ERROR,
  OK,
  type Result,
  type Term,
  TermMap,
  atom,
  equals,
  oneOrMany,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { type Callbacks, IGNORE, NOREPLY, STOP } from "../server/loop";
import { runCallback } from "../server/system";
import {
  EVENT_TIMEOUT,
  type Event,
  type Outcome,
  STATE_TIMEOUT,
  type TimerChange,
  Transition,
  readOutcome,
} from "./transition";

export class StateMachine implements Callbacks {
  readonly initialCall: Term;
  readonly isUntraceable = true;
  private modes: Term[] = [];
  private state!: Term;
  private data!: Term;
  /** To be handled before the mailbox. */
  private queue: Event[] = [];
  private postponed: Event[] = [];
  private readonly modules: Atom[];
  /** By event type: `{reference, content}` of a running timer. */
  private timers = TermMap.empty;
  /** Timeouts of 0, which come after the queue and before the mailbox. */
  private due: Event[] = [];

  constructor(
    module: Atom,
    private readonly argument: Term,
  ) {
    this.initialCall = tuple(module, atom("init"), 1);
    this.modules = [module];
  }

  private get module(): Atom {
    return this.modules.at(-1)!;
  }

  *init(): Task {
    const result = yield* this.callback("init", this.argument);
    const [state, data, actions = EMPTY] = tagged(result, OK, 3) ?? tagged(result, OK, 4) ?? [];
    if (state !== undefined) return tuple(OK, tuple(state, data), tuple(atom("continue"), actions));
    if (result === IGNORE || tagged(result, STOP, 2) || tagged(result, ERROR, 2)) return result;
    return tuple(STOP, tuple(atom("bad_return_from_init"), result));
  }

  /** Enters the first state. */
  *handleContinue(actions: Term, current: Term): Task {
    this.modes = oneOrMany(yield* this.callback("callback_mode"));
    [this.state, this.data] = tupleItems(current, 2)!;
    return yield* this.settle(
      yield* this.move({ state: this.state, data: this.data, actions, repeats: true }),
    );
  }

  handleCall(request: Term, from: Term, current: Term): Task {
    return this.receive([tuple(atom("call"), from), request], current);
  }

  handleCast(request: Term, current: Term): Task {
    return this.receive([atom("cast"), request], current);
  }

  handleInfo(message: Term, current: Term): Task {
    const [timer, type = EMPTY] = tagged(message, EVENT_TIMEOUT, 3) ?? [];
    const [content] = (timer && tagged(this.timers.get(type) ?? EMPTY, timer, 2)) || [];
    if (content === undefined) return this.receive([atom("info"), message], current);
    this.timers = this.timers.delete(type);
    return this.receive([type, content], current);
  }

  /** Unlike a `GenServer`, it is told an error without the stack trace. */
  terminate(_exitReason: Term, current: Term, { reason }: Raised): Result {
    if (!findModule(this.module)?.functions.has(keyOf("terminate", 3))) return OK;
    return callRemote(this.module, "terminate", reason, ...tupleItems(current, 2)!);
  }

  *codeChange(version: Term, current: Term, extra: Term): Task {
    const result = yield* this.callback("code_change", version, ...tupleItems(current, 2)!, extra);
    const changed = tagged(result, OK, 3);
    return changed ? tuple(OK, tuple(...changed)) : result;
  }

  private *callback(name: Atom | string, ...args: Term[]): Task {
    const result = yield* runCallback(() => callRemote(this.module, name, ...args));
    if (result instanceof Raised) throw result;
    return result;
  }

  private *ask([type, content]: Event): Task<Outcome> {
    const { state, data } = this;
    if (!this.modes.includes(atom("state_functions")))
      return readOutcome(yield* this.callback("handle_event", type, content, state, data), state, data);
    if (!(state instanceof Atom)) throw plainBadArgument();
    return readOutcome(yield* this.callback(state, type, content, data), state, data);
  }

  private receive(event: Event, current: Term): Task {
    [this.state, this.data] = tupleItems(current, 2)!;
    this.queue.push(event);
    return this.settle();
  }

  /** Handles events until none is left or the machine stops, and answers as a `GenServer` would. */
  private *settle(stopReason?: Term): Task {
    for (let event; stopReason === undefined && (event = this.queue.shift() ?? this.due.shift());) {
      yield* this.cancel(EVENT_TIMEOUT);
      stopReason = yield* this.move(yield* this.ask(event), event);
    }
    const current = tuple(this.state, this.data);
    return stopReason === undefined ? tuple(NOREPLY, current) : tuple(STOP, stopReason, current);
  }

  /** Gives the reason to stop, if there is one. */
  private *move(outcome: Outcome, event?: Event): Task<Term | undefined> {
    const [{ state: former, module }, transition] = [this, new Transition(this.modules)];
    const changes = !equals(former, outcome.state);
    for (let enters = changes || outcome.repeats; ; enters = outcome.repeats) {
      [this.state, this.data] = [outcome.state, outcome.data];
      transition.take(outcome.actions);
      if (outcome.stopReason !== undefined) return outcome.stopReason;
      if (this.module !== module) this.modes = oneOrMany(yield* this.callback("callback_mode"));
      if (!enters || !this.modes.includes(atom("state_enter"))) break;
      outcome = yield* this.ask([atom("enter"), former]);
      if (!equals(outcome.state, this.state))
        throw erlangError(
          "bad_state_enter_return_from_state_function",
          tuple(atom("next_state"), outcome.state, outcome.data),
        );
    }
    if (event && transition.postpones) this.postponed.push(event);
    if (changes) yield* this.cancel(STATE_TIMEOUT);
    this.queue = [...transition.inserted, ...(changes ? this.postponed.splice(0) : []), ...this.queue];
    for (const change of transition.timers) yield* this.setTimer(change);
    return undefined;
  }

  private *setTimer({ type, time, content }: TimerChange): Task<void> {
    const running = this.timerFor(type);
    if (time !== undefined || !running) yield* this.cancel(type);
    if (time === Infinity) return;
    const timer = time
      ? yield callRemote("erlang", "start_timer", time, currentProcess(), type)
      : this.timerFor(type);
    if (timer === undefined) this.due.push([type, content]);
    else this.timers = this.timers.put(type, tuple(timer, content));
  }

  private timerFor(type: Term): Term | undefined {
    return tupleItems(this.timers.get(type) ?? EMPTY, 2)?.[0];
  }

  private *cancel(type: Term): Task<void> {
    this.due = this.due.filter(([other]) => !equals(other, type));
    const timer = this.timerFor(type);
    if (timer === undefined) return;
    this.timers = this.timers.delete(type);
    yield callRemote("erlang", "cancel_timer", timer);
    currentProcess().take((message) => tagged(message, EVENT_TIMEOUT, 3)?.[0] === timer);
  }
}
