export interface Rate {
  readonly burst: number;
  readonly perSecond: number;
}

/** Counts messages against a rate, which may change as a connection gains its role. */
export class Allowance {
  private used = 0;
  private countedAt = performance.now();

  /** Whether one more message is within the rate. It is counted if so. */
  take({ burst, perSecond }: Rate): boolean {
    const now = performance.now();
    this.used = Math.max(0, this.used - ((now - this.countedAt) / 1000) * perSecond);
    this.countedAt = now;
    if (this.used + 1 > burst) return false;
    this.used++;
    return true;
  }
}
