// What the list of saved notebooks does. The open notebook goes through its draft, so that both agree.
import type { SavedNotebook } from "../formats/saved";
import { setTitle, useNotebook } from "../notebookStore";
import { deleteSaved, readSaved, writeSaved } from "../storage/library";
import { currentDraft, openNotebook, saveNow } from "./open";
import { useSession } from "./sessionStore";

const isOpen = (id: string) => useSession.getState().savedId === id;

export async function openSaved(listed: SavedNotebook): Promise<void> {
  await saveNow();
  const latest = await readSaved(listed.id).catch(() => undefined);
  await openNotebook(latest ?? listed, "pushState");
}

export async function renameSaved(id: string, title: string): Promise<void> {
  if (isOpen(id)) {
    setTitle(title);
    return saveNow();
  }
  const saved = await readSaved(id);
  if (saved) await writeSaved({ ...saved, notebook: { ...saved.notebook, title } }, saved.notebook);
}

/** Resolves to a function that undoes the deletion. */
export async function removeSaved(id: string): Promise<() => Promise<unknown>> {
  await saveNow();
  const deleted = await deleteSaved(id);
  const draft = isOpen(id) ? currentDraft() : undefined;
  const { notebook } = useNotebook.getState();
  draft?.unsave();
  return async () => {
    if (draft && useNotebook.getState().notebook === notebook) return draft.save(id);
    return deleted && writeSaved(deleted, deleted.notebook);
  };
}
