// The main line and each branch have a queue, whose jobs are done one at a time.
import { stopListening } from "../engine/connection";
import { useRuns } from "./runStore";

export interface Job {
  /** The main line if absent. */
  readonly branch: string | undefined;
  /** The cells that it has yet to start. */
  readonly cellIds: Set<string>;
  /** Until a Stop. */
  isWanted: boolean;
}

const jobs = new Map<Job, Promise<unknown>>();

function publish(): void {
  const all = [...jobs.keys()];
  const queued = new Set<string>();
  for (const job of all) if (job.isWanted) for (const id of job.cellIds) queued.add(id);
  useRuns.setState({
    busyLines: new Set(all.map((job) => job.branch)),
    queued,
  });
}

/** Resolves once all that has been asked of a line so far has run. */
export const runsFinished = (branch?: string): Promise<unknown> =>
  Promise.all([...jobs].flatMap(([job, done]) => (job.branch === branch ? [done] : [])));

/** Does `work` in turn with the cells of a line. */
export function enqueue<Result>(
  work: (job: Job) => Promise<Result>,
  branch?: string,
  cellIds: readonly string[] = [],
): Promise<Result> {
  const job: Job = { branch, cellIds: new Set(cellIds), isWanted: true };
  const turn = useRuns.getState().busyLines.has(branch) && runsFinished(branch);
  if (turn) stopListening(branch);
  let finish!: () => void;
  jobs.set(job, new Promise<void>((resolve) => (finish = resolve)));
  publish();
  // Even a settled promise would let React draw first, while the worker stood idle.
  return (turn ? turn.then(() => work(job)) : work(job)).finally(() => {
    jobs.delete(job);
    publish();
    finish();
  });
}

/** These cells no longer wait for `job`. */
export function takeUp(job: Job, cellIds: readonly string[]): void {
  for (const id of cellIds) job.cellIds.delete(id);
  publish();
}

/** Drops what has been asked of these lines. */
export function dropJobs(lines: Iterable<string | undefined>): void {
  const dropped = new Set(lines);
  for (const job of jobs.keys()) if (dropped.has(job.branch)) job.isWanted = false;
  publish();
}
