// The address bar: its fragment holds the notebook, and its history entry says whose notebook that is.
import { FormatError } from "../formats/limits";
import { encodeLink } from "../formats/link";
import type { Origin, Place } from "../formats/saved";
import type { Notebook } from "../notebook/notebook";

/** Firefox refuses addresses from about a million characters. */
const MAX_FRAGMENT_LENGTH = 900_000;

/** Survives a reload. A link from elsewhere has none, so it can never stand for saved work. */
interface HistoryEntry extends Origin {
  readonly savedId?: string;
  /** When the notebook in the fragment was last changed. */
  readonly changedAt?: number;
}

export const currentEntry = (): HistoryEntry => history.state ?? {};

export const lessonFragment = (name: string): string => `#lesson=${name}`;

export const lessonNamedBy = (fragment: string): string | undefined =>
  /^#lesson=([\w-]*)/.exec(fragment)?.[1];

export const OPEN = "#open=";
/** Names a notebook of a course that is saved in this browser. */
export const COURSE = "#course=";

export const courseNotebookId = ({ folder, path }: Place): string => `${folder}/${path}`;

/** `undefined` for a notebook that is too large for a link. */
export function fragmentOf(notebook: Notebook): string | undefined {
  try {
    const fragment = encodeLink(notebook);
    return fragment.length <= MAX_FRAGMENT_LENGTH ? fragment : undefined;
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

export function writeAddress(fragment: string, entry: HistoryEntry, how: "pushState" | "replaceState"): void {
  try {
    history[how](entry, "", location.pathname + location.search + fragment);
  } catch {
    // Safari limits how often the address may change. The next edit writes it again.
  }
}
