import type { Snapshot } from "../../expand";
import { type Process, argumentError, perWorld } from "../../runtime";
import type { Term } from "../../term";

/** An answer to an exercise, as it ran. */
export interface TestedCell {
  readonly source: string;
  readonly ast: Term;
  readonly value: Term;
  readonly output: string;
  /** What it started from. */
  readonly above: Snapshot;
}

/** `process` is that of the check under way. */
export const testing = perWorld((): { cell?: TestedCell; process?: Process } => ({}));

export function testedCell(): TestedCell {
  const { cell } = testing();
  if (!cell) throw argumentError("only an exercise's hidden tests can ask about the learner's cell");
  return cell;
}
