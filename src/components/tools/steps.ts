import { useEffect, useLayoutEffect, useRef } from "react";
import { findCell, setView } from "../../state/notebook/notebookStore";

/** How many steps each cell's open tool has. Only the tool knows, but keys elsewhere step it too. */
const stepCounts = new Map<string, number>();

const clamp = (step: number, count: number) => Math.max(0, Math.min(step, count - 1));

/** Declares the number of steps, and returns the stored step, brought within them. */
export function useStep(id: string, step: number, count: number): number {
  // Before the step is painted, or a key pressed at once would find no steps.
  useLayoutEffect(() => {
    stepCounts.set(id, count);
    return () => void stepCounts.delete(id);
  }, [id, count]);
  return clamp(step, count);
}

/** The steps that further keys lead to in each cell's open tool, by chord. */
const jumps = new Map<string, Record<string, number | undefined>>();

export function useJumps(id: string, targets: Record<string, number | undefined>): void {
  useLayoutEffect(() => {
    jumps.set(id, targets);
    return () => void jumps.delete(id);
  });
}

/** A ref whose element scrolls into view when the step changes, unless that would move a button from under the pointer. */
export function useFollowStep<Target extends HTMLElement>(step: number | undefined) {
  const target = useRef<Target>(null);
  const lastStep = useRef(step);
  useEffect(() => {
    const hasStepped = lastStep.current !== undefined && lastStep.current !== step;
    lastStep.current = step;
    if (hasStepped && !document.querySelector(".step-buttons:hover"))
      target.current?.scrollIntoView({ block: "nearest" });
  }, [step]);
  return target;
}

function moveStep(id: string, target: (from: number) => number): boolean {
  const cell = findCell(id);
  const tool = cell?.kind === "code" ? cell.view?.tool : undefined;
  if (!tool) return false;
  const count = stepCounts.get(id) ?? 0;
  const from = clamp(tool.step, count);
  const step = clamp(target(from), count);
  if (step !== from) setView(id, { tool: { ...tool, step } });
  return step !== from;
}

/** Moves the cell's open tool by some steps, as far as it goes. Returns whether it moved. */
export const stepBy = (id: string, distance: number): boolean => moveStep(id, (from) => from + distance);

/** The same for a chord that the tool has a use for. */
export function jumpBy(id: string, chord: string): boolean {
  const target = jumps.get(id)?.[chord];
  return target !== undefined && moveStep(id, () => target);
}
