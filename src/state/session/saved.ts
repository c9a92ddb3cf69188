// What the list of saved notebooks does. The open notebook goes through its draft, so that both agree.
import type { SavedNotebook } from "../formats/saved";
import { setTitle, useNotebook } from "../notebook/notebookStore";
import { patiently } from "../storage/database";
import { deleteFolder, writeFolder } from "../storage/folders";
import { deleteSaved, listSaved, readSaved, writeSaved } from "../storage/library";
import { forgetUnsaved, unsaved, withUnsaved } from "../storage/unsaved";
import { courseNotebookId } from "./address";
import { Draft } from "./draft";
import { currentDraft, openNotebook, saveNow, withFiles } from "./open";
import { useSession } from "./sessionStore";

const isOpen = (id: string) => useSession.getState().savedId === id;

/** A notebook by itself, or all those of a course, with the latest first. */
export type Listed = readonly SavedNotebook[];

/** The name of its course, unless it is a copy that was saved apart. */
export const courseOf = ({ id, place }: SavedNotebook): string | undefined =>
  place && id === courseNotebookId(place) ? place.course : undefined;

/** `undefined` if storage is blocked or does not answer. */
export async function listLibrary(): Promise<Listed[] | undefined> {
  await Promise.all([saveNow(), Draft.saveLeftOver()]);
  const listed = await patiently(listSaved());
  if (!listed) return undefined;
  const groups = new Map<string, SavedNotebook[]>();
  for (const saved of withUnsaved(listed)) {
    const key = courseOf(saved) === undefined ? saved.id : saved.place!.folder;
    groups.set(key, [...(groups.get(key) ?? []), saved]);
  }
  return [...groups.values()];
}

export async function openSaved(listed: SavedNotebook): Promise<void> {
  await saveNow();
  const latest = unsaved.get(listed.id) ?? (await patiently(readSaved(listed.id)));
  await openNotebook(await withFiles(latest ?? listed), "pushState");
}

export async function renameSaved(id: string, title: string): Promise<void> {
  if (isOpen(id)) {
    setTitle(title);
    return saveNow();
  }
  const change = unsaved.get(id);
  const saved = change ?? (await readSaved(id));
  if (!saved) return;
  const renamed = { ...saved, notebook: { ...saved.notebook, title } };
  if (await writeSaved(renamed, change?.stored ?? [saved.notebook])) forgetUnsaved(id, saved.savedAt);
}

/** Files go with the last notebook that stands among them. Resolves to a function that undoes the deletion. */
export async function removeSaved(listed: Listed): Promise<() => Promise<unknown>> {
  await saveNow();
  const undos = await Promise.all(listed.map(({ id }) => removeOne(id)));
  const folder = listed[0].place?.folder;
  if (folder && !(await listSaved()).some(({ place }) => place?.folder === folder))
    await deleteFolder(folder);
  return async () => {
    await Promise.all(undos.map((undo) => undo()));
    if (folder) await writeFolder(folder);
  };
}

async function removeOne(id: string): Promise<() => Promise<unknown>> {
  const inLibrary = await deleteSaved(id);
  const deleted = unsaved.get(id) ?? inLibrary;
  forgetUnsaved(id);
  const draft = isOpen(id) ? currentDraft() : undefined;
  const { notebook } = useNotebook.getState();
  draft?.unsave();
  return async () => {
    if (draft && useNotebook.getState().notebook === notebook) return draft.save(id);
    return deleted && writeSaved(deleted, [deleted.notebook]);
  };
}
