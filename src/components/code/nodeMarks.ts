// How the marks that the engine puts on nodes are drawn, in code and in trees.
import type { NodeMark } from "../../engine/syntax";
import type { Mark } from "./segments";

const HUES = 4;

/** A class that sets `--hue`. Neighbouring indexes differ. */
export const hue = (index: number): string => `hue-${index % HUES}`;

/** For a screen reader; empty without a mark. */
export const markWords = ({ highlight, generation }: NodeMark = {}): string =>
  [highlight, generation && `macro variable ${generation}`].filter(Boolean).join(", ");

/** The look of a variable that a macro brought in. */
export function hygieneLook({ generation }: NodeMark = {}): Omit<Mark, "from" | "to"> | undefined {
  if (generation === undefined) return undefined;
  return {
    className: `mark-hygiene ${hue(generation)}`,
    badge: `${generation}`,
    title: "A macro's own variable",
  };
}
