// Branches run side by side, but what they print comes in the notebook's order.

type Write = () => void;

export class OrderedOutput {
  /** The branches that later output waits for, each followed by what came after it from the main line. */
  private waiting: { branch?: string; held: Write[] }[] = [];

  /** Until `release`, all that does not come from this branch, or from an earlier one, is held back. */
  reserve(branch: string): void {
    this.waiting.push({ branch, held: [] }, { held: [] });
  }

  write(branch: string | undefined, write: Write): void {
    const place = this.waiting.find((each) => branch && each.branch === branch) ?? this.waiting.at(-1);
    if (place === this.waiting[0]) write();
    else place!.held.push(write);
  }

  /** Without a branch, nothing is waited for any longer. */
  release(branch?: string): void {
    for (const place of this.waiting) if (place.branch === (branch ?? place.branch)) place.branch = undefined;
    while (this.waiting.length > 0) {
      for (const write of this.waiting[0].held.splice(0)) write();
      if (this.waiting[0].branch) return;
      this.waiting.shift();
    }
  }
}
