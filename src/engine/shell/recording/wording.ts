// Words that the page and the command line share. They need nothing of the engine.

import type { Cut, StepSummary } from "./protocol";

const MOST_CHARACTERS = 72;

/** An expression on one short line: its start and its end. */
export function abridged(source: string): string {
  const lines = source.split("\n").map((line) => line.trim());
  const whole = lines.join(" ");
  const isPipeline = lines.slice(1).every((line) => line.startsWith("|>"));
  if (isPipeline && whole.length <= MOST_CHARACTERS) return whole;
  const [first, last] = [[...lines[0]], [...lines.at(-1)!]];
  const end = last.slice(-Math.max(MOST_CHARACTERS / 2, MOST_CHARACTERS - first.length));
  return `${first.slice(0, MOST_CHARACTERS - end.length).join("")} … ${end.join("")}`;
}

export const cutNote = (cut: Cut, steps: number): string =>
  `Recording stopped after ${steps.toLocaleString("en")} steps${cut === "memory" ? ", whose values took too much memory" : ""}.`;

/** What follows a call, at the step that enters its function. */
export const clauseWords = ({ number, count }: NonNullable<StepSummary["clause"]>): string =>
  count > 1 ? `matches clause ${number} of ${count}` : "is called";
