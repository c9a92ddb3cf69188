// Whether a running cell's memory keeps growing. That is mostly a loop without an end, which could take
// minutes to reach the limit on memory.

const MB = 1_000_000;
const NOTICED_BYTES = 30 * MB;
/** A cell that stays below this may grow for as long as it likes. */
const ENDED_BYTES = 250 * MB;
const NOTICE_MS = 5500;
/** Without a new peak for this long, it has stopped growing. */
const STEADY_MS = 4000;

export class Growth {
  /** The user has said that the cell is meant to grow. */
  isAllowed = false;
  private peak = 0;
  private peakTime = 0;
  private noticeTime: number | undefined;

  /** `bytes` are those that the cell has made and that are still in use. */
  judge(bytes: number, now: number): "steady" | "growing" | "runaway" {
    if (now - this.peakTime > STEADY_MS && bytes <= this.peak) this.noticeTime = undefined;
    if (bytes < NOTICED_BYTES || bytes <= this.peak)
      return this.noticeTime === undefined ? "steady" : "growing";
    [this.peak, this.peakTime] = [bytes, now];
    this.noticeTime ??= now;
    return !this.isAllowed && bytes > ENDED_BYTES && now - this.noticeTime > NOTICE_MS
      ? "runaway"
      : "growing";
  }
}
