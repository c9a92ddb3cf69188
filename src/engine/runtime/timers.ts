interface Timer {
  readonly due: number;
  readonly order: number;
  action: (() => void) | undefined;
}

const LONGEST_NATIVE_DELAY = 2 ** 31 - 1;

const isEarlier = (left: Timer, right: Timer): boolean =>
  (left.due - right.due || left.order - right.order) < 0;

/** A notebook's timers, in a binary heap behind one native timer, so they fire in order and never early. */
export class Timers {
  private heap: Timer[] = [];
  private live = 0;
  private created = 0;
  private native: ReturnType<typeof setTimeout> | undefined;
  private nativeDue = Infinity;

  get isIdle(): boolean {
    return this.live === 0;
  }

  /** Returns the function that cancels the timer. `action` runs outside any process. */
  after(milliseconds: number, action: () => void): () => void {
    const timer: Timer = { due: performance.now() + milliseconds, order: this.created++, action };
    if (this.heap.length > 2 * this.live + 64) this.dropCancelled();
    this.push(timer);
    this.live++;
    this.arm();
    return () => {
      if (timer.action) this.live--;
      timer.action = undefined;
    };
  }

  fireDue(): void {
    const now = performance.now();
    while (this.heap.length > 0 && this.heap[0].due <= now) {
      const timer = this.pop();
      const { action } = timer;
      if (!action) continue;
      timer.action = undefined;
      this.live--;
      action();
    }
  }

  clear(): void {
    clearTimeout(this.native);
    for (const timer of this.heap) timer.action = undefined;
    this.heap = [];
    this.live = 0;
    this.nativeDue = Infinity;
  }

  private arm(): void {
    const due = this.heap[0]?.due ?? Infinity;
    if (due >= this.nativeDue) return;
    clearTimeout(this.native);
    this.nativeDue = due;
    const ring = (): void => {
      this.nativeDue = Infinity;
      this.fireDue();
      this.arm();
    };
    this.native = setTimeout(ring, Math.min(Math.ceil(due - performance.now()), LONGEST_NATIVE_DELAY));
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
