// Changes on their way to the library, or refused by it. A page that is being left cannot wait for IndexedDB, so
// it puts them in localStorage, which writes at once, and the next page finishes the job.
import { FormatError } from "../../reading/fields";
import type { SavedNotebook } from "../formats/saved";
import { readUnsaved, type UnsavedNotebook, writeUnsaved } from "../formats/unsaved";
import { keysStarting, recall, remember } from "./local";

const PREFIX = "unsaved:";

/** By id. A return to the notebook finds it here. */
export const unsaved = new Map<string, UnsavedNotebook>();

/** By id, the change that localStorage holds. Each has a key of its own, so no tab writes over another's. */
const setAside = new Map<string, { key: string; change: UnsavedNotebook }>();

/** Forgets the changes to a notebook up to a time, since they are saved or no longer wanted. */
export function forgetUnsaved(id: string, until = Infinity): void {
  if ((unsaved.get(id)?.savedAt ?? 0) <= until) unsaved.delete(id);
  const aside = setAside.get(id);
  if (!aside || aside.change.savedAt > until) return;
  remember(aside.key, undefined);
  setAside.delete(id);
}

function setOneAside(change: UnsavedNotebook): boolean {
  const before = setAside.get(change.id);
  if (before?.change === change) return true;
  const key = `${PREFIX}${change.copyId}:${change.savedAt}`;
  if (!remember(key, writeUnsaved(change))) return false;
  if (before && before.key !== key) remember(before.key, undefined);
  setAside.set(change.id, { key, change });
  return true;
}

/** Returns whether all of them will outlast the page. */
export const setUnsavedAside = (): boolean => [...unsaved.values()].map(setOneAside).every(Boolean);

/** Takes on what other pages have set aside, and returns it. What a newer version wrote is left alone. */
export function adoptUnsaved(): UnsavedNotebook[] {
  const adopted = new Set([...setAside.values()].map(({ key }) => key));
  return keysStarting(PREFIX).flatMap((key) => {
    if (adopted.has(key)) return [];
    try {
      const found = readUnsaved(recall(key) ?? "");
      const change = unsaved.has(found.id) ? { ...found, id: found.copyId } : found;
      unsaved.set(change.id, change);
      setAside.set(change.id, { key, change });
      return change;
    } catch (error) {
      if (error instanceof FormatError) return [];
      throw error;
    }
  });
}

/** These notebooks of the library as they stand with their unsaved changes, and those that it lacks. Newest first. */
export const withUnsaved = (listed: readonly SavedNotebook[] = []): SavedNotebook[] =>
  [...unsaved.values(), ...listed.filter(({ id }) => !unsaved.has(id))].sort((a, b) => b.savedAt - a.savedAt);
