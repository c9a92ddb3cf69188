import { countObject } from "../term";
import type { ShellHost } from "./host";

interface Timer {
  /** Its place in the order of events. */
  readonly due: number;
  /** The real time before which it must not fire; later than `due` if it was set while running late. */
  readonly earliest: number;
  readonly order: number;
  action: (() => void) | undefined;
}

const LONGEST_NATIVE_DELAY = 2 ** 31 - 1;
/** Timers this close together fire together, as within one tick of the BEAM's clock. */
const TICK_MILLISECONDS = 1;
/** So that code which keeps asking for downloads cannot hold the timers for ever. */
const MOST_HELD_RINGS = 16;

const isEarlier = (left: Timer, right: Timer): boolean =>
  (left.due - right.due || left.order - right.order) < 0;

/**
 * A notebook's timers, in a binary heap behind one native timer. They fire in order and never early.
 * When they run late, on a busy computer or during a download, the order of events is still that of a
 * punctual run: processes get a turn after each tick, and their new timers count from that tick.
 */
export class Timers {
  private heap: Timer[] = [];
  private live = 0;
  private created = 0;
  private native: ReturnType<typeof setTimeout> | undefined;
  private nativeTime = Infinity;
  /** The time that events have reached, while that lags behind the real time. */
  private reached: number | undefined;
  private holds = 0;
  private heldRings = 0;
  private isRingQueued = false;

  constructor(private readonly defer: ShellHost["defer"]) {}

  /** Returns the function that cancels the timer. `action` runs outside any process. */
  after(milliseconds: number, action: () => void): () => void {
    const now = performance.now();
    const due = (this.reached ?? now) + milliseconds;
    const timer: Timer = { due, earliest: now + milliseconds, order: this.created++, action };
    countObject(timer, 400);
    if (this.heap.length > 2 * this.live + 64) this.dropCancelled();
    this.push(timer);
    this.live++;
    this.arm();
    return () => {
      if (timer.action) this.live--;
      timer.action = undefined;
    };
  }

  /** Fires nothing until `wait` settles, which real Elixir would not have had to wait for. */
  holdFor(wait: Promise<unknown>): void {
    this.holds++;
    this.reached ??= performance.now();
    const release = (): void => {
      this.holds--;
      this.ringAfterTurn();
    };
    wait.then(release, release);
  }

  clear(): void {
    clearTimeout(this.native);
    for (const timer of this.heap) timer.action = undefined;
    this.heap = [];
    this.live = 0;
    this.nativeTime = Infinity;
  }

  private ring(): void {
    this.isRingQueued = false;
    if (this.holds > 0 && ++this.heldRings <= MOST_HELD_RINGS) return;
    this.heldRings = 0;
    const now = performance.now();
    const first = this.first();
    if (!first || first.earliest > now) {
      // Nothing is late any more, unless an overdue timer waits behind one that was set late.
      if (!first || !this.hasOverdue(now)) this.reached = undefined;
      return this.arm();
    }
    this.reached = Math.max(first.due, this.reached ?? first.due);
    const tickEnd = first.due + TICK_MILLISECONDS;
    for (
      let timer = this.first();
      timer && timer.due < tickEnd && timer.earliest <= now;
      timer = this.first()
    ) {
      const action = this.pop().action!;
      timer.action = undefined;
      this.live--;
      action();
    }
    this.ringAfterTurn();
  }

  /** The second deferral queues behind the scheduler's turn, even if that is not asked for yet. */
  private ringAfterTurn(): void {
    if (this.isRingQueued) return;
    this.isRingQueued = true;
    this.defer(() => this.defer(() => this.ring()));
  }

  /** Visits only the timers that are due, which form the top of the heap. */
  private hasOverdue(now: number, index = 0): boolean {
    const timer = this.heap[index];
    if (!timer || timer.due > now) return false;
    if (timer.action && timer.earliest <= now) return true;
    return this.hasOverdue(now, 2 * index + 1) || this.hasOverdue(now, 2 * index + 2);
  }

  private first(): Timer | undefined {
    while (this.heap.length > 0 && !this.heap[0].action) this.pop();
    return this.heap[0];
  }

  private arm(): void {
    const time = this.heap[0]?.earliest ?? Infinity;
    if (time >= this.nativeTime) return;
    clearTimeout(this.native);
    this.nativeTime = time;
    const ring = (): void => {
      this.nativeTime = Infinity;
      this.ringAfterTurn();
    };
    this.native = setTimeout(ring, Math.min(Math.ceil(time - performance.now()), LONGEST_NATIVE_DELAY));
  }

  private dropCancelled(): void {
    this.heap = this.heap
      .filter((timer) => timer.action)
      .sort((left, right) => (isEarlier(left, right) ? -1 : 1));
  }

  private push(timer: Timer): void {
    const { heap } = this;
    let index = heap.length;
    for (; index > 0 && isEarlier(timer, heap[(index - 1) >> 1]); index = (index - 1) >> 1)
      heap[index] = heap[(index - 1) >> 1];
    heap[index] = timer;
  }

  private pop(): Timer {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop()!;
    if (heap.length === 0) return first;
    let index = 0;
    for (let child = 1; child < heap.length; index = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && isEarlier(heap[child + 1], heap[child])) child++;
      if (!isEarlier(heap[child], last)) break;
      heap[index] = heap[child];
    }
    heap[index] = last;
    return first;
  }
}
