// Reads what a state callback of `:gen_statem` returns.

import { NORMAL, erlangError } from "../../../runtime";
import { Atom, EMPTY, TRUE, type Term, Tuple, atom, oneOrMany, tagged, tuple } from "../../../term";
import { isTimeout } from "../../signals/arguments";
import { reply } from "../server/client";
import { delayFor } from "../server/next-step";

export interface Outcome {
  readonly state: Term;
  readonly data: Term;
  readonly actions: Term;
  /** Whether the state is entered anew though it is the same. */
  readonly repeats?: boolean;
  readonly stopReason?: Term;
}

export function readOutcome(result: Term, state: Term, data: Term): Outcome {
  const [tag, ...rest] = result instanceof Tuple ? result.items : [result];
  const name = tag instanceof Atom ? tag.name : "";
  const takes = (least: number): boolean => rest.length === least || rest.length === least + 1;
  const repeats = name.startsWith("repeat");
  if (name === "next_state" && takes(2)) return { state: rest[0], data: rest[1], actions: rest[2] ?? EMPTY };
  if (/^(keep|repeat)_state$/.test(name) && takes(1))
    return { state, data: rest[0], actions: rest[1] ?? EMPTY, repeats };
  if (/^(keep|repeat)_state_and_data$/.test(name) && takes(0))
    return { state, data, actions: rest[0] ?? EMPTY, repeats };
  if (name === "stop" && rest.length <= 2)
    return { state, data: rest[1] ?? data, actions: EMPTY, stopReason: rest[0] ?? NORMAL };
  if (name === "stop_and_reply" && takes(2))
    return { state, data: rest[2] ?? data, actions: rest[1], stopReason: rest[0] };
  throw erlangError("bad_return_from_state_function", result);
}

export type Event = readonly [type: Term, content: Term];

export const [EVENT_TIMEOUT, STATE_TIMEOUT] = ["timeout", "state_timeout"].map(atom);

export interface TimerChange {
  /** `:timeout`, `:state_timeout` or `{:timeout, name}`. */
  readonly type: Term;
  /** `Infinity` cancels. Without a time, a running timer only gets the new content. */
  readonly time?: number;
  readonly content: Term;
}

/** What the actions of one transition ask for. */
export class Transition {
  postpones = false;
  readonly inserted: Event[] = [];
  readonly timers: TimerChange[] = [];

  /** `modules` is the stack of callback modules, the current one last. The actions may change it. */
  constructor(private readonly modules: Atom[]) {}

  /** Sends the replies at once, and notes the rest. */
  take(actions: Term): void {
    for (const action of oneOrMany(actions))
      if (!this.takeOne(action)) throw erlangError("bad_action_from_state_function", action);
  }

  private takeOne(action: Term): boolean {
    const time = isTimeout.accept(action);
    if (time !== undefined) return this.takeOne(tuple(EVENT_TIMEOUT, action, action));
    const [kind, ...rest] = action instanceof Tuple ? action.items : [action, TRUE];
    if (kind === EVENT_TIMEOUT || kind === STATE_TIMEOUT || tagged(kind, EVENT_TIMEOUT, 2))
      return this.takeTimer(kind, rest);
    const name = kind instanceof Atom ? `${kind.name}/${rest.length}` : "";
    if (name === "reply/2") reply(rest[0], rest[1]);
    else if (name === "next_event/2") this.inserted.push([rest[0], rest[1]]);
    else if (name === "postpone/1") this.postpones = rest[0] === TRUE;
    else if (name === "pop_callback_module/1" && this.modules.length > 1) this.modules.pop();
    else if (name === "push_callback_module/1" && rest[0] instanceof Atom) this.modules.push(rest[0]);
    else if (name === "change_callback_module/1" && rest[0] instanceof Atom)
      this.modules.splice(-1, 1, rest[0]);
    else return name === "hibernate/1";
    return true;
  }

  private takeTimer(type: Term, rest: readonly Term[]): boolean {
    const [when, content = when, options = EMPTY] = rest;
    if (when === atom("update") && rest.length === 2) this.timers.push({ type, content });
    else if (when === atom("cancel") && rest.length === 1)
      this.timers.push({ type, time: Infinity, content });
    else {
      const time = rest.length === 2 || rest.length === 3 ? delayFor(when, options) : undefined;
      if (time === undefined) return false;
      this.timers.push({ type, time, content });
    }
    return true;
  }
}
