import { engine } from "../engine/connection";
import type { Job } from "./runQueue";
import type { TriedDoctest } from "./runStore";

/** Tries the examples of a cell that has just run, one after another, and shows each result as it comes. */
export async function runDoctests(
  cellId: string,
  job: Job,
  show: (doctests: readonly TriedDoctest[]) => void,
): Promise<void> {
  if (!job.isWanted) return;
  const client = engine();
  const examples: TriedDoctest[][] = await client.call(({ shell }) => shell.doctests(cellId));
  if (examples.length > 0) show(examples.flat());
  for (const [index, steps] of examples.entries()) {
    if (!job.isWanted) break;
    const results = await client.call(({ shell }) => shell.tryDoctest(cellId, index));
    examples[index] = steps.map((step, position) => ({ ...step, result: results[position] }));
    show(examples.flat());
  }
}
