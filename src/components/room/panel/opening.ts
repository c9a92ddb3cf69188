import { LIMITS } from "../../../room/protocol";
import type { Row } from "../../../state/room/teacher/roster";
import { type Task, labelOf } from "../../../state/room/tasks/tasks";
import { useViewing } from "../../../state/room/teacher/viewing";

/** It stays as it was when it was opened, whatever the learner does meanwhile. */
export function openAnswer({ name, reports }: Row, task: Task): void {
  const { source = "", isCut, isSolved, failed, misconception } = reports.get(task.key) ?? {};
  const notes = [isSolved ? "Solved." : `Fails: ${failed}`, misconception ?? []].flat();
  useViewing.setState({
    opened: { source, isCut, task: task.key, heading: `${labelOf(task)}: ${name}`, notes },
  });
}

export function openHelp({ name, help }: Row): void {
  useViewing.setState({
    opened: {
      ...help!,
      isCut: help!.source.length >= LIMITS.report,
      heading: `Asking for help: ${name}`,
      notes: [],
    },
  });
}
