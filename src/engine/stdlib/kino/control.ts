// Inputs and controls as sources of events.

import { type Process, type Task, breathe } from "../../runtime";
import type { RichOutput } from "../../runtime/rich-output";
import { type Term, atom, atomMap, binary } from "../../term";
import { Live } from "./live";
import type { Action, ControlView } from "./protocol";

/** A notebook has one reader, so every event comes from the same client. */
export const ORIGIN = binary("playground");

export interface Subscriber {
  readonly process: Process;
  hear(event: Term): void;
}

export abstract class Control extends Live<ControlView> {
  readonly subscribers = new Set<Subscriber>();
  private wasHeard = false;

  abstract output(): RichOutput;

  /** What the event holds beside its type and origin; `undefined` if the action makes no event. */
  protected abstract detailsOf(action: Action): Readonly<Record<string, Term>> | undefined;

  view(): ControlView {
    return { isAbandoned: this.wasHeard && this.subscribers.size === 0 };
  }

  *act(action: Action): Task<void> {
    const details = this.detailsOf(action);
    if (!details) return;
    const event = atomMap({ type: atom(action.type), origin: ORIGIN, ...details });
    for (const subscriber of [...this.subscribers]) {
      subscriber.hear(event);
      yield breathe();
    }
  }

  /** Lasts until `unsubscribe`, or until the subscriber's process ends. */
  subscribe(subscriber: Subscriber): void {
    this.wasHeard = true;
    this.subscribers.add(subscriber);
    subscriber.process.watchers.set(subscriber, () => this.unsubscribe(subscriber));
    this.changed();
  }

  unsubscribe(subscriber: Subscriber): void {
    this.subscribers.delete(subscriber);
    subscriber.process.watchers.delete(subscriber);
    this.changed();
  }
}
