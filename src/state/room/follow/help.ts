import { create } from "zustand";
import type { Help } from "../../../room/protocol";
import type { Cell } from "../../notebook/notebook";
import { findCell, isPrompt, useNotebook } from "../../notebook/notebookStore";
import { useFocus } from "../../page/focus";
import { askForHelp, ownRecord, useRoom } from "../connection";
import { currentPlace } from "../stage/viewport";
import { taskKeyOf } from "../tasks/tasks";

/** The learner's call for help. It shows at once, also while the room has yet to hear of it. */
export const useCall = create<{ readonly call?: Omit<Help, "askedAt"> }>(() => ({}));

useRoom.subscribe((state, before) => {
  const call = ownRecord(state)?.help;
  if (call?.askedAt !== ownRecord(before)?.help?.askedAt || state.room !== before.room)
    useCall.setState({ call });
});

function setCall(call: Omit<Help, "askedAt"> | undefined): void {
  useCall.setState({ call });
  askForHelp(call);
}

export const takeBackCall = (): void => setCall(undefined);

/** At an empty prompt, that is the cell which was just entered. */
function cellInUse(): Cell | undefined {
  const { cells } = useNotebook.getState().notebook;
  const cell = findCell(useFocus.getState().current ?? "") ?? findCell(currentPlace()?.cell ?? "");
  if (!cell) return cells.find(({ kind }) => kind === "code");
  return isPrompt(cell.id) && cell.source === "" ? cells.at(-1) : cell;
}

/** Sends the teacher the cell that the learner is in. */
export function askAboutCell(): void {
  const cell = cellInUse();
  const number = cell && useNotebook.getState().layout.numbers.get(cell.id);
  setCall({ source: cell?.source ?? "", cell: number, task: cell && taskKeyOf(cell) });
}
