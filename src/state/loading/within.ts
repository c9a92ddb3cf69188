const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Settles as `work` does, or with `undefined` once the time is up. The work itself goes on.
 * With `unref`, which is for Node alone, the waiting does not count as something left to do.
 */
export function within<T>(
  milliseconds: number,
  work: Promise<T>,
  { unref = false } = {},
): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, Math.min(milliseconds, LONGEST_TIMER_MS), undefined);
    if (unref) timer.unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
