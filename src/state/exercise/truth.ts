// What a guess is held against.
import { compareSources } from "../../engine/desugar";
import type { Outcome } from "../../engine/shell/protocol";
import type { Prediction } from "../notebook/notebook";

/** The teacher's answer, or else the covered result: its value, or the kind of its error. */
export function truthOf({ answer, covers }: Prediction, outcome: Outcome | undefined): string | undefined {
  if (answer !== undefined || covers === "ast") return answer;
  return outcome?.status === "value"
    ? outcome.text
    : outcome?.status === "error"
      ? outcome.failure.kind
      : undefined;
}

/** Spacing and sugar make no difference. */
export function isSameGuess(guess: string, truth: string): boolean {
  const comparison = compareSources(guess, truth);
  return guess.trim() === truth.trim() || (comparison.ok && comparison.same);
}
