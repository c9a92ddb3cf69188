// How the marks that the engine puts on nodes are drawn, in code and in trees.
import type { Mark } from "./segments";

const HUES = 4;

/** A class that sets `--hue`. Neighbouring indexes differ. */
export const hue = (index: number): string => `hue-${index % HUES}`;

export const isHighlighted = (mark: string | undefined): boolean =>
  mark !== undefined && !mark.startsWith("macro variable");

/** The look of a variable that a macro brought in. */
export function hygieneLook(mark: string | undefined): Omit<Mark, "from" | "to"> | undefined {
  const badge = mark?.match(/macro variable (\d+)/)?.[1];
  if (badge === undefined) return undefined;
  return { className: `mark-hygiene ${hue(Number(badge))}`, badge, title: "A macro's own variable" };
}
