// The teacher's page keeps the board: it lists the tasks of the open notebook, and reveals predictions to all.
import { useAuthoring } from "../../exercise/authoring";
import { useReveals } from "../../exercise/prediction";
import { truthOf } from "../../exercise/truth";
import { type CodeCell, type Notebook, titleOf } from "../../notebook/notebook";
import { findCell, useNotebook } from "../../notebook/notebookStore";
import { useRuns } from "../../running/runStore";
import { useRoom } from "../connection";
import { useLeading } from "../lead/leading";
import { MAX_GUESS } from "../tasks/reports";
import { keyOfPrediction, setTasks, useTasks, watchBoard } from "../tasks/roomTasks";
import { type Task, predictionKey, tasksOf } from "../tasks/tasks";
import { keepCellsAbove } from "./cellsAbove";
import { chartOf } from "./groups";
import { withNotebook } from "./listing";
import { type Row, rosterOf } from "./roster";

const PUBLISH_EVERY_MS = 250;

const roster = (): Row[] => rosterOf(useRoom.getState().learners.values());

function publish(tasks: readonly Task[]): void {
  // Until the room's own board has come, a new one would replace it.
  if (useRoom.getState().room === undefined) return;
  const rows = roster();
  setTasks(tasks.map((task) => (task.chart ? { ...task, chart: chartOf(rows, task) } : task)));
}

/** A revealed prediction gets its answer from its cell, until the teacher edits that. */
function asInCell(task: Task, cell: CodeCell): Task {
  if (!task.chart) return task;
  if (predictionKey(cell) !== task.key) return { ...task, editedKey: predictionKey(cell) };
  const run = useRuns.getState().runs.get(cell.id);
  const answer = truthOf(cell.prediction!, run?.source === cell.source ? run.outcome : undefined);
  return answer === undefined || answer.length > MAX_GUESS
    ? task
    : { ...task, chart: { ...task.chart, answer } };
}

/** A notebook that the teacher does not show adds no tasks. */
function withOpenNotebook(board: readonly Task[]): Task[] {
  const { notebook } = useNotebook.getState();
  const tasks = tasksOf(notebook, keyOfPrediction);
  const cellIds = new Map([...tasks].map(([{ key }, id]) => [key, id]));
  const isShown = useLeading.getState().mode === "leading";
  return (isShown ? withNotebook(board, titleOf(notebook), [...tasks.keys()], roster()) : board).map(
    (task) => (cellIds.has(task.key) ? asInCell(task, findCell(cellIds.get(task.key)!) as CodeCell) : task),
  );
}

/** For a notebook that is handed out. */
export function listTasksOf(notebook: Notebook): void {
  keepCellsAbove(notebook);
  publish(withNotebook(useTasks.getState(), titleOf(notebook), [...tasksOf(notebook).keys()], roster()));
}

/** Shows a prediction's answer and its chart to all, or covers it again. */
export function setRevealed(key: string, isRevealed: boolean): void {
  const chartFor = ({ chart }: Task) => (isRevealed ? (chart ?? { bars: [], others: 0 }) : undefined);
  const board = withOpenNotebook(useTasks.getState());
  publish(
    withOpenNotebook(board.map((task) => (task.key === key ? { ...task, chart: chartFor(task) } : task))),
  );
}

/** What the teacher uncovers in the notebook or with the clicker, the room sees too. Writing a prediction does not count. */
function shareReveals(): void {
  useReveals.subscribe((now, before) => {
    for (const id of new Set([...now.keys(), ...before.keys()])) {
      const cell = findCell(id);
      if (now.has(id) === before.has(id) || cell?.kind !== "code" || useAuthoring.getState()[id]) continue;
      const key = keyOfPrediction(cell);
      const isRevealed = useTasks.getState().some((task) => task.key === key && task.chart);
      if (isRevealed !== now.has(id)) setRevealed(key, now.has(id));
    }
  });
}

export function startTeaching(): void {
  watchBoard();
  shareReveals();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let listed: Notebook | undefined;
  const publishSoon = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      const { notebook } = useNotebook.getState();
      if (notebook !== listed) keepCellsAbove((listed = notebook));
      if (useLeading.getState().mode !== "elsewhere") publish(withOpenNotebook(useTasks.getState()));
    }, PUBLISH_EVERY_MS);
  };
  publishSoon();
  useNotebook.subscribe(publishSoon);
  useRuns.subscribe(publishSoon);
  useLeading.subscribe(publishSoon);
  useRoom.subscribe(({ room, learners }, before) => {
    if (room !== before.room || learners !== before.learners) publishSoon();
  });
}
