// What the shell and its helpers share.

import { perWorld } from "../../runtime";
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

export const history = perWorld((): { current?: HistoryEntry } => ({}));

/** The options that a cell's value is inspected with. */
export const resultDisplay = perWorld(() => ({ options: keyword({ pretty: TRUE, width: 80 }) }));
