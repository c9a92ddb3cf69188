// A learner's page notes their progress in every exercise, and sends that of the room's tasks alone.
import type { Outcome } from "../../../engine/shell/protocol";
import { type Check, useLatestCheck } from "../../exercise/latestCheck";
import { exerciseKey } from "../../exercise/progress";
import type { Notebook } from "../../notebook/notebook";
import { findCell, useNotebook } from "../../notebook/notebookStore";
import { useFocus } from "../../page/focus";
import { ownRecord, report, useRoom } from "../connection";
import { keepJournalFor, ownReport, record, useJournal, watchOtherTabs } from "./journal";
import { afterCheck } from "./progress";
import { useTasks, watchBoard } from "./roomTasks";
import { codeCellsOf } from "./tasks";

/** Not before they join, and not once they have left or were removed. */
export const isTakingPart = ({ status, refusal } = useRoom.getState()): boolean =>
  status !== "unjoined" && refusal !== "removed";

const checkedRuns = new Map<string, Outcome>();

function noteCheck(check: Check): void {
  const { cellId, exercise, source, outcome } = check;
  const key = exerciseKey(exercise);
  const before = ownReport(key);
  const isSameAnswer = before?.isCut ? source.startsWith(before.source ?? "") : source === before?.source;
  // Opening a notebook, or running a cell below, checks the last answer again without the learner's asking.
  const wasAskedAgain =
    (checkedRuns.get(cellId) ?? outcome) !== outcome && useFocus.getState().current === cellId;
  checkedRuns.set(cellId, outcome);
  record(key, afterCheck(before, check, isSameAnswer && !wasAskedAgain));
}

function noteTyping(before: Notebook): void {
  for (const { id, source, exercise } of codeCellsOf(before)) {
    const cell = exercise && findCell(id);
    if (cell?.kind !== "code" || !cell.exercise || [source, cell.exercise.start].includes(cell.source))
      continue;
    const key = exerciseKey(cell.exercise);
    if (!ownReport(key)) record(key, {});
  }
}

/** Whatever the room lacks, so that work done while disconnected arrives too. */
function send(): void {
  const state = useRoom.getState();
  if (state.status !== "online" || state.room !== useJournal.getState().room) return;
  for (const { key } of useTasks.getState()) {
    const text = useJournal.getState().reports.get(key);
    if (text !== undefined && text !== ownRecord(state)?.reports.get(key)) report(key, text);
  }
}

export function startReporting(): void {
  watchBoard();
  watchOtherTabs();
  useLatestCheck.subscribe((check) => check && isTakingPart() && noteCheck(check));
  useNotebook.subscribe(({ notebook, loads }, before) => {
    if (notebook !== before.notebook && loads === before.loads && isTakingPart()) noteTyping(before.notebook);
  });
  const catchUp = (): void => {
    const { status, room } = useRoom.getState();
    if (status === "online" && room !== undefined) keepJournalFor(room);
    send();
  };
  catchUp();
  useRoom.subscribe(({ status }, before) => status !== before.status && catchUp());
  useJournal.subscribe(send);
  useTasks.subscribe(send);
}
