// Which tasks the room has: those of every notebook that the teacher has shown or handed out.
import { LIMITS } from "../../../room/protocol";
import type { Task } from "../tasks/tasks";
import type { Row } from "./roster";

const hasReports = (roster: readonly Row[], { key }: Task): boolean =>
  roster.some(({ reports }) => reports.has(key));

/**
 * The board, with a notebook's tasks as they now stand. A task that the notebook no longer has stays as an earlier
 * one, since a learner may still be working on it, until the board is full.
 */
export function withNotebook(
  board: readonly Task[],
  title: string,
  tasks: readonly Task[],
  roster: readonly Row[],
): Task[] {
  const known = new Map(board.map((task) => [task.key, task]));
  const keys = new Set(tasks.map(({ key }) => key));
  const others = board
    .filter(({ key }) => !keys.has(key))
    .map((task) => (task.notebook === title ? { ...task, isEarlier: true } : task));
  const first = board.findIndex(({ key, notebook }) => notebook === title || keys.has(key));
  const all = others.toSpliced(
    first < 0 ? others.length : first,
    0,
    ...tasks.map((task) => ({ ...task, chart: known.get(task.key)?.chart })),
  );
  if (all.length <= LIMITS.tasks) return all;
  const worth = (task: Task): number =>
    hasReports(roster, task) ? 3 : keys.has(task.key) ? 2 : task.isEarlier ? 0 : 1;
  const kept = new Set(all.toSorted((a, b) => worth(b) - worth(a)).slice(0, LIMITS.tasks));
  return all.filter((task) => kept.has(task));
}

/** An earlier task matters to the teacher only if somebody has worked on it. */
export const worthShowing = (board: readonly Task[], roster: readonly Row[]): Task[] =>
  board.filter((task) => !task.isEarlier || hasReports(roster, task));

/** Without the notebooks that the teacher has only passed through. */
export function worthExporting(board: readonly Task[], roster: readonly Row[], openTitle: string): Task[] {
  const titles = new Set(board.filter((task) => hasReports(roster, task)).map(({ notebook }) => notebook));
  return worthShowing(board, roster).filter(({ notebook }) => notebook === openTitle || titles.has(notebook));
}
