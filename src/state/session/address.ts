// The address bar: its fragment holds the notebook, and its history entry says whose notebook that is.
import { type HistoryEntry, endingOf, readEntryCopy, writeEntryCopy } from "../formats/history-entry";
import { FormatError } from "../../reading/fields";
import { encodeLink } from "../formats/link";
import type { Place } from "../formats/saved";
import type { Notebook } from "../notebook/notebook";
import { isEmbedded } from "../page/embed";

/** Firefox refuses addresses from about a million characters. */
const MAX_FRAGMENT_LENGTH = 900_000;

// Chromium drops the entry if the address changes while a reload is under way, as it does for the last edit.
const ENTRY_COPY = "blue-playground:entry";
const MOST_ENDINGS = 20;
let endings: readonly string[] = [];

export function currentEntry(): HistoryEntry {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (history.state || endings.length > 0 || navigation?.type !== "reload" || isEmbedded())
    return history.state ?? {};
  try {
    return readEntryCopy(sessionStorage.getItem(ENTRY_COPY)!, location.hash) ?? {};
  } catch {
    return {};
  }
}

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
    endings = [...endings, endingOf(fragment)].slice(-MOST_ENDINGS);
    if (!isEmbedded()) sessionStorage.setItem(ENTRY_COPY, writeEntryCopy(entry, endings));
  } catch {
    // Storage can be blocked, and Safari limits how often the address may change. The next edit tries again.
  }
}
