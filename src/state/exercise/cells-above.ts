import type { Outcome } from "../../engine/shell/protocol";

/** A cell that had to be stopped, or ran into a limit, would only hold up each trial of the exercises below it. */
export const isWorthRepeating = (outcome: Outcome | undefined): boolean =>
  outcome?.status !== "stopped" &&
  !(outcome?.status === "error" && outcome.failure.kind === "Playground.LimitError");
