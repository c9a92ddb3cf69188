import { useCell } from "../../../state/notebook/notebookStore";
import { predictionIn, useTasks } from "../../../state/room/tasks/roomTasks";
import type { Task } from "../../../state/room/tasks/tasks";

/** The room's prediction that this cell asks, if it is one. */
export function useRoomTask(id: string): Task | undefined {
  const cell = useCell(id);
  return useTasks((tasks) => (cell?.kind === "code" ? predictionIn(tasks, cell) : undefined));
}
