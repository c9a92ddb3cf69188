// Events of controls and intervals, as a stream that blocks.

import { show } from "../../print";
import {
  type Task,
  argumentError,
  callRemote,
  cellObservers,
  currentProcess,
  isCellProcess,
  nativeFun,
  perWorld,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Handle,
  NIL,
  type Result,
  type Term,
  atom,
  atomMap,
  list,
  tagged,
  toDouble,
  tuple,
} from "../../term";
import { HALT, reduceWith } from "../collections/enumerable";
import { implementEnumerable } from "../collections/implementing";
import { Control, type Subscriber } from "./control";
import { holding } from "./options";

export const INTERVAL = atom("interval");

export const isControl = holding(Control);
export const milliseconds = is.where(is.number, (value) => toDouble(value) > 0);

/** A control, or the milliseconds of an interval. */
export const isSource = is.check<Control | number>("", (term) => {
  const period = milliseconds.accept(tagged(term, INTERVAL, 2)?.[0] ?? NIL);
  return period === undefined ? isControl.accept(term) : toDouble(period);
});

export interface Source {
  readonly from: Control | number;
  /** Each event comes as `{tag, event}`. */
  readonly tag?: Term;
}

export function sourceOf(term: Term, tag?: Term): Source {
  const from = isSource.accept(term);
  if (from === undefined)
    throw argumentError(`expected an input, a control or an interval, got: ${show(term)}`);
  return { from, tag };
}

const withTag = (tag: Term | undefined, event: Term): Term => (tag === undefined ? event : tuple(tag, event));

/** Those of cells' own processes, which a Stop takes away from their stream without ending them. */
const readersInCells = perWorld(() => new Set<Reader>());

/** One walk of a stream. Events wait here, not in the mailbox, where a stopped cell would leave them behind. */
class Reader {
  readonly process = currentProcess();
  readonly cellId = this.process.cellId;
  private readonly inCells = readersInCells();
  private readonly waiting: Term[] = [];
  private readonly subscriptions: [Control, Subscriber][] = [];
  private readonly clocks: { period: number; due: number; iteration: number; tag?: Term }[] = [];
  private isParked = false;

  private readonly wake = (): void => {
    if (this.isParked) this.process.wake(NIL);
  };

  constructor(sources: readonly Source[]) {
    const { process } = this;
    for (const { from, tag } of sources)
      if (typeof from === "number")
        this.clocks.push({ period: from, due: performance.now() + from, iteration: 0, tag });
      else {
        const hear = (event: Term): void => {
          this.waiting.push(withTag(tag, event));
          this.wake();
        };
        this.subscriptions.push([from, { process, hear }]);
      }
    for (const [control, subscriber] of this.subscriptions) {
      control.subscribe(subscriber);
      control.run.endings.add(this.wake);
    }
    if (isCellProcess() && this.subscriptions.length > 0) {
      this.inCells.add(this);
      this.announce();
    }
  }

  /** `undefined` once no more can come. */
  *next(): Task<Term | undefined> {
    while (this.waiting.length === 0) {
      if (this.isDry) return undefined;
      const clock = this.clocks.toSorted((a, b) => a.due - b.due).at(0);
      const delay = (clock?.due ?? Infinity) - performance.now();
      if (clock && delay <= 0) {
        // Ticks that a slow consumer missed are not made up for.
        clock.due = Math.max(clock.due + clock.period, performance.now());
        return withTag(clock.tag, atomMap({ type: INTERVAL, iteration: clock.iteration++ }));
      }
      this.isParked = true;
      yield this.process.receiveNext(() => false, delay);
      this.isParked = false;
    }
    return this.waiting.shift();
  }

  close(): void {
    this.isParked = false;
    for (const [control, subscriber] of this.subscriptions) {
      control.unsubscribe(subscriber);
      control.run.endings.delete(this.wake);
    }
    if (this.inCells.delete(this)) this.announce();
  }

  private get isDry(): boolean {
    const { subscriptions, clocks, process } = this;
    if (subscriptions.length === 0) return clocks.length === 0;
    // Where nothing is drawn, the cell would wait for ever.
    if (!process.world.host.drawsOutputs && this.inCells.has(this) && clocks.length === 0) return true;
    return subscriptions.every(([control]) => control.run.isOver);
  }

  private announce(): void {
    const listening = [...this.inCells].some(({ cellId }) => cellId === this.cellId);
    this.process.world.host.emit(this.cellId, { type: "listening", listening });
  }
}

cellObservers.add({
  ended(cellId) {
    for (const reader of [...readersInCells()]) if (reader.cellId === cellId) reader.close();
  },
});

const readerIn = (handle: Term): Reader => (handle as Handle<Reader>).payload;

export const eventStream = (sources: readonly Source[]): Result =>
  callRemote(
    "Stream",
    "resource",
    nativeFun(0, () => new Handle(new Reader(sources))),
    nativeFun(1, function* (handle) {
      const event = yield* readerIn(handle).next();
      return tuple(event === undefined ? HALT : list([event]), handle);
    }),
    nativeFun(1, (handle) => {
      readerIn(handle).close();
      return NIL;
    }),
  );

/** Makes a struct that holds a control enumerable, as the stream of its events. */
export const enumerateEvents = (type: string): void =>
  implementEnumerable(type, isControl, {
    *reduce(control, command, reducer) {
      return reduceWith(yield eventStream([{ from: control }]), command, reducer);
    },
  });
