// What the library may know about the notebook's cells.

import type { Term } from "../term";
import type { Task } from "./machine";
import { type Process, currentProcess } from "./process";

/** Each is called with the cell's world as the current one. */
export interface CellObserver {
  /** What the cell's last run made is void: it is about to run again, or is deleted. */
  discarded?(cellId: string, isDeleted: boolean): void;
  /** In the cell's own process, before its code runs. */
  starting?(): void;
  /** In the cell's own process, which may raise here. */
  gave?(value: Term): Task<void>;
  /** Its run is over, with a value, an error or a Stop. */
  ended?(cellId: string): void;
}

/** A part of the library that loads on demand adds itself once. */
export const cellObservers = new Set<CellObserver>();

/** The processes that cells run in: the main line's, and one for each branch. */
export const cellProcesses = new WeakSet<Process>();

export const isCellProcess = (process = currentProcess()): boolean => cellProcesses.has(process);
