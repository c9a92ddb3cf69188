import type { Cell } from "../../notebook/notebook";

/** Whether the cell is an exercise whose text has been changed. */
export const isAnswered = (cell: Cell): boolean =>
  cell.kind === "code" && cell.exercise !== undefined && cell.source !== cell.exercise.start;

/** An answered exercise as a learner first finds it. Its tool goes too, since Compare holds text. */
export const unanswered = (cell: Cell): Cell =>
  cell.kind === "code" && isAnswered(cell)
    ? { ...cell, source: cell.exercise!.start, view: { ...cell.view, tool: undefined } }
    : cell;
