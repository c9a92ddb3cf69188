// A course is a folder of files. Each of its notebooks is saved once it has been opened, under an id that
// its place gives, and from then on that record stands for the file.
import { notebooksIn } from "../course/contents";
import { fileNameOf, unescaped } from "../course/paths";
import { at } from "../../reading/fields";
import { FormatError } from "../../reading/fields";
import type { Files, Place, SavedNotebook } from "../formats/saved";
import type { Notebook } from "../notebook/notebook";
import { patiently } from "../storage/database";
import { setFolder } from "../storage/folders";
import { randomId } from "../storage/id";
import { listSaved, readSaved } from "../storage/library";
import { unsaved, withUnsaved } from "../storage/unsaved";
import { COURSE, courseNotebookId } from "./address";
import { Draft, type Opening } from "./draft";
import { filesAround, readNotebookFile, saveFiles } from "./files";
import { openNotebook, saveNow } from "./open";
import { useSession } from "./sessionStore";

const SAVING_PATIENCE_MS = 30_000;

/** `#course=FOLDER/PATH#HEADING` */
export const courseFragment = (place: Place, heading = ""): string =>
  COURSE +
  courseNotebookId(place).split("/").map(encodeURIComponent).join("/") +
  (heading && `#${encodeURIComponent(heading)}`);

export async function openingAt(fragment: string): Promise<Opening> {
  const [id, heading = ""] = fragment.slice(COURSE.length).split("#").map(unescaped);
  const [folder, ...names] = id.split("/");
  const isInIt = ({ place }: { place?: Place }) => place?.folder === folder;
  const known = [useSession.getState()].find(isInIt) ?? (await savedNotebooks()).find(isInIt);
  if (!known) throw new FormatError("It names a course that is not in this browser. Open its folder or zip.");
  return { ...(await visit({ ...known.place!, path: names.join("/") })), heading };
}

/** Opens the first of its notebooks that can be read. */
export async function openCourse(course: string, files: Files): Promise<void> {
  const folder = randomId();
  setFolder(folder, files);
  let firstFailure: unknown;
  for (const path of notebooksIn(files)) {
    const place = { folder, path, course };
    const opening = await visit(place).catch((error: unknown) => void (firstFailure ??= error));
    if (!opening) continue;
    // What is on screen should survive a reload. Without a saved notebook, nothing would ever delete the files.
    if (!unsaved.has(opening.id!)) await patiently(saveFiles(place), SAVING_PATIENCE_MS);
    return openNotebook({ ...opening, files }, "pushState");
  }
  throw firstFailure ?? new FormatError("It holds no notebook: no .livemd, .md or .exs file.");
}

/** Saves the notebook as the latest one, so that the next visit goes on there. */
async function visit(place: Place): Promise<Opening> {
  const id = courseNotebookId(place);
  await saveNow();
  const found = unsaved.get(id) ?? (await patiently(readSaved(id))) ?? (await readOriginal(place));
  const opening = { ...found, id, place, savedAt: Date.now() };
  const draft = new Draft(opening);
  draft.leave();
  await draft.save();
  return { ...opening, stored: unsaved.get(id)?.stored };
}

async function readOriginal(place: Place): Promise<Opening> {
  const file = (await filesAround(place)).get(place.path);
  if (!file) throw new FormatError(`The course has no file ${place.path}.`);
  return readNotebookFile(fileNameOf(place.path), file).catch((error: unknown) =>
    at(place.path, () => {
      throw error;
    }),
  );
}

const savedNotebooks = async (): Promise<SavedNotebook[]> => withUnsaved(await patiently(listSaved()));

/** The notebooks of a course that have been opened, as they now stand, by their paths. */
export async function editedIn(folder: string): Promise<Map<string, Notebook>> {
  return new Map(
    (await savedNotebooks()).flatMap(({ id, place, notebook }) =>
      place?.folder === folder && id === courseNotebookId(place) ? [[place.path, notebook] as const] : [],
    ),
  );
}
