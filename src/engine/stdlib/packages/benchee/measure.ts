// Times one job. A browser's clock ticks as slowly as once a millisecond, so a fast job is timed in batches.

import { type Task, call } from "../../../runtime";
import { type Fun, type Term } from "../../../term";

export interface Job {
  readonly fun: Fun;
  readonly input: Term;
  /** In the order in which they run. */
  readonly beforeEach: readonly Term[];
  readonly afterEach: readonly Term[];
}

const SHORTEST_BATCH_MS = 5;

/** The milliseconds that so many calls took, without their hooks. */
function* timeBatch({ fun, input, beforeEach, afterEach }: Job, size: number): Task<number> {
  let argument = input;
  for (const hook of beforeEach) argument = yield call(hook, argument);
  let result = argument;
  const start = performance.now();
  for (let count = 0; count < size; count++) result = yield fun.arity === 0 ? call(fun) : call(fun, argument);
  const elapsed = performance.now() - start;
  for (const hook of afterEach) result = yield call(hook, result);
  return elapsed;
}

/** The nanoseconds of a call, once for each batch that fitted in the time: at least one. */
export function* measure(job: Job, seconds: number): Task<number[]> {
  const end = performance.now() + seconds * 1000;
  // Hooks must run around every call.
  const mayBatch = job.beforeEach.length + job.afterEach.length === 0;
  const samples: number[] = [];
  for (let size = 1; samples.length === 0 || performance.now() < end;) {
    const elapsed = yield* timeBatch(job, size);
    // A pause of the machine can make a batch that is far too small look long enough. Then we start over.
    if (mayBatch && elapsed < (samples.length === 0 ? SHORTEST_BATCH_MS : SHORTEST_BATCH_MS / 5)) {
      size *= 2;
      samples.length = 0;
    } else samples.push((elapsed * 1e6) / size);
  }
  return samples;
}
