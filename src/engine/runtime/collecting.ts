// When the census asks for a collection of garbage. Left alone, a browser lets its heap grow severalfold first.

const MB = 1_000_000;
const SHORTEST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 8000;
const LEAST_NEW_BYTES = 24 * MB;
/** Code that has not allocated for this long has ended, or waits. */
const IDLE_MS = 1500;

/** Collectors count a buffer against their limit at once, though it takes no memory until it is written to. */
function provokeCollection(liveBytes: number): void {
  try {
    new ArrayBuffer(Math.min(256 * MB + 4 * liveBytes, 2000 * MB));
  } catch {
    // It collected before it gave up.
  }
}

/** Asks about once a second while memory grows, and ever more seldom while it does not. */
export class CollectionPace {
  private wait = SHORTEST_WAIT_MS;
  private since = 0;
  private lastActive = -Infinity;
  private isAsking = false;
  private liveBytes = 0;
  /** The part of what was allocated between the last two collections that stayed. */
  private survival = 0;

  constructor(private readonly limit: number) {}

  /** `newBytes` were allocated since the last collection. */
  allocated(newBytes: number): void {
    const now = performance.now();
    if (now - this.lastActive > IDLE_MS && !this.isAsking) this.restart();
    this.lastActive = now;
    const isDue = now - this.since > this.wait && newBytes > LEAST_NEW_BYTES;
    const seemsOver = !this.isAsking && this.liveBytes + this.survival * newBytes > 1.05 * this.limit;
    if (!isDue && !seemsOver) return;
    this.isAsking = true;
    this.since = now;
    provokeCollection(this.liveBytes + (this.survival || 0.1) * newBytes);
  }

  collected(liveBytes: number, newBytes: number): void {
    const gained = liveBytes - this.liveBytes;
    this.survival = gained > 0 ? gained / newBytes : 0;
    if (gained > 0) this.wait = SHORTEST_WAIT_MS;
    else if (this.isAsking) this.wait = Math.min(2 * this.wait, LONGEST_WAIT_MS);
    this.liveBytes = liveBytes;
    this.isAsking = false;
    this.since = this.lastActive = performance.now();
  }

  /** Other code runs from now on. */
  restart(): void {
    this.since = performance.now();
    this.wait = SHORTEST_WAIT_MS;
    this.survival = 0;
  }
}
