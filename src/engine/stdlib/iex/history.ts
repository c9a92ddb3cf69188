// What the shell and its helpers share.

import { type Process, currentProcess, perWorld } from "../../runtime";
import { TRUE, type Term, atom, keyword } from "../../term";

/** The value of a helper that has printed all it has to say. */
export const UNSHOWN = atom("do not show this result in output");

/** A run of a cell. It sees the runs that it started from, so the order in which cells were run does not matter. */
export interface HistoryEntry {
  readonly number: number;
  readonly above: HistoryEntry | undefined;
  /** Absent if the cell failed. */
  value?: Term;
}

/** The last run in each process that runs cells. */
export const history = perWorld(() => new WeakMap<Process, HistoryEntry>());

/** That of the running process, or of the one that it descends from. */
export function currentEntry(): HistoryEntry | undefined {
  let process: Process | undefined = currentProcess();
  while (process && !history().has(process)) process = process.parent;
  return process && history().get(process);
}

/** The options that a cell's value is inspected with. */
export const resultDisplay = perWorld(() => ({ options: keyword({ pretty: TRUE, width: 80 }) }));
