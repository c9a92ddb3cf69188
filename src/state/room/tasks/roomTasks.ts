// The room's tasks as this page knows them, and which of its predictions are uncovered because the room's are.
import { create } from "zustand";
import { coverAgain, reveal, useReveals } from "../../exercise/prediction";
import type { CodeCell } from "../../notebook/notebook";
import { useNotebook } from "../../notebook/notebookStore";
import { show, useRoom } from "../connection";
import { findTask, readBoard, writeBoard } from "./board";
import { type Task, codeCellsOf, predictionKey } from "./tasks";

export const useTasks = create<readonly Task[]>(() => []);

/** By cell, the key under which it was revealed to all. It holds while the cell's code is edited. */
const revealedAs = new Map<string, string>();

export const keyOfPrediction = (cell: CodeCell): string => revealedAs.get(cell.id) ?? predictionKey(cell);

export const predictionIn = (tasks: readonly Task[], cell: CodeCell): Task | undefined =>
  findTask(tasks, keyOfPrediction(cell));

/** Only changes count, so that a learner may cover a revealed cell again. */
function followReveals(): void {
  for (const cell of codeCellsOf(useNotebook.getState().notebook)) {
    const task = cell.prediction && predictionIn(useTasks.getState(), cell);
    if (task?.chart && !revealedAs.has(cell.id)) {
      revealedAs.set(cell.id, task.key);
      if (!useReveals.getState().has(cell.id)) reveal(cell.id);
    } else if (!task?.chart && revealedAs.delete(cell.id)) coverAgain(cell.id);
  }
}

let board: string | undefined;
/** What this tab has written and the server has yet to send back. A newer one is in force already. */
let echoes: string[] = [];

function adopt(json: string | undefined): void {
  board = json;
  useTasks.setState(readBoard(json), true);
  followReveals();
}

/** For the teacher. It holds here at once, also while the page is disconnected. */
export function setTasks(tasks: readonly Task[]): void {
  const json = writeBoard(tasks);
  if (json === board || !show("board", json)) return;
  echoes.push(json);
  adopt(json);
}

function hear(json: string | undefined): void {
  const index = echoes.indexOf(json ?? "");
  echoes = index < 0 ? [] : echoes.slice(index + 1);
  if (index < 0) adopt(json);
}

export function watchBoard(): void {
  adopt(useRoom.getState().stage.board);
  useRoom.subscribe(({ stage }, before) => stage.board !== before.stage.board && hear(stage.board));
  useNotebook.subscribe(({ notebook, loads }, before) => {
    if (loads !== before.loads) revealedAs.clear();
    if (notebook !== before.notebook) followReveals();
  });
}
