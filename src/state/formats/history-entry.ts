// What the browser's history holds beside an address, and the copy of it that a tab keeps for a reload:
// `{version, entry, endings}`, where `endings` are the last characters of the tab's latest fragments.
import type { Origin } from "./saved";

const VERSION = 1;

/** Survives a reload. A link from elsewhere has none, so it can never stand for saved work. */
export interface HistoryEntry extends Origin {
  readonly savedId?: string;
  /** Where the notebook is instead, if it had to be saved as a copy after this was written. */
  readonly copyId?: string;
  /** When the notebook in the fragment was last changed. */
  readonly changedAt?: number;
}

/** A link ends in its checksum. */
export const endingOf = (fragment: string): string => fragment.slice(-8);

export const writeEntryCopy = (entry: HistoryEntry, endings: readonly string[]): string =>
  JSON.stringify({ version: VERSION, entry, endings });

/** `undefined` unless the copy goes with this fragment. Throws for what is no copy. */
export function readEntryCopy(json: string, fragment: string): HistoryEntry | undefined {
  const { version, entry, endings } = JSON.parse(json);
  return version === VERSION && endings.includes(endingOf(fragment)) ? entry : undefined;
}
