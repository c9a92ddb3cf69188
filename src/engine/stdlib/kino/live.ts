// What outlives its drawing: the page holds its id, and asks for what it looks like now.

import type { Task } from "../../runtime";
import type { RichOutput, TableQuery } from "../../runtime/rich-output";
import { Reference } from "../../term";
import { currentRun } from "./runs";

/** An id from before a restart must find nothing in the next engine. */
const ENGINE = Math.random().toString(36).slice(2);

// An animation may draw a new table each millisecond, so only Elixir code and kept outputs hold on to these.
const shown = new Map<string, WeakRef<Live>>();
const sweeper = new FinalizationRegistry((id: string) => shown.delete(id));
const heldByOutput = new WeakMap<RichOutput, Live>();

/** `undefined` for what has ended. */
export function findLive(id: string): Live | undefined {
  const live = shown.get(id)?.deref();
  return live?.run.isOver ? undefined : live;
}

/** To Elixir code it is the `ref` in a kino's struct. */
export abstract class Live<View = unknown> extends Reference {
  readonly run = currentRun();
  version = 0;
  isShown = false;
  private change: { readonly promise: Promise<void>; readonly announce: () => void } | undefined;

  /** What the page draws. It has drawn version `seen` already. */
  abstract view(seen: number, query?: TableQuery): View | Task<View>;

  /** Builds the output that stands for this, given the id by which the page finds it. */
  protected show(build: (id: string) => RichOutput): RichOutput {
    const id = `${ENGINE}:${this.id}`;
    if (!this.isShown) {
      shown.set(id, new WeakRef(this));
      sweeper.register(this, id);
      this.isShown = true;
    }
    const output = build(id);
    heldByOutput.set(output, this);
    return output;
  }

  protected changed(): void {
    this.version++;
    this.change?.announce();
  }

  /** Settles at the next version, or at the end. */
  nextChange(): Promise<void> {
    if (this.change) return this.change.promise;
    let resolve: () => void;
    const announce = (): void => {
      this.change = undefined;
      this.run.endings.delete(announce);
      resolve();
    };
    this.run.endings.add(announce);
    this.change = { promise: new Promise((settle) => (resolve = settle)), announce };
    return this.change.promise;
  }
}
