// A learner's work is an ordinary saved notebook. A note beside it says which of the teacher's notebooks and cells
// it came from. Without the note nothing is lost: the notebook is then just one more in the library.
import { listOf, parseFields, type Reader, text } from "../../../reading/fields";
import type { SavedNotebook } from "../../formats/saved";
import type { Cell } from "../../notebook/notebook";
import { type Opening } from "../../session/draft";
import { withFiles } from "../../session/open";
import { patiently } from "../../storage/database";
import { listSaved, readSaved } from "../../storage/library";
import { recall, remember } from "../../storage/local";
import { unsaved } from "../../storage/unsaved";
import { unanswered } from "../stage/answers";
import { fingerprintOf, type Mark, matchMarks, readMarks, readSharedId, withIds } from "../stage/marks";
import { lastRead, type SharedNotebook } from "../stage/parts";
import { type Digest, digestOf, NO_WORK, type Work } from "./merge";

export interface FoundWork {
  readonly work: Work;
  /** Absent where the learner has none yet. */
  readonly saved?: Opening;
}

/** For where storage is blocked. */
const notesOfThisPage = new Map<string, string>();

const noteKey = (key: string): string => `room-work:1:${key}`;

const readDigest: Reader<[string, Digest]> = (value, name) => {
  const [id, typed, settings] = listOf(text)(value, name);
  return [readSharedId(id, name), [text(typed, name), text(settings, name)]];
};

const readNote = lastRead((json) => {
  const note = parseFields(json);
  return {
    savedId: text(note.savedId, "savedId"),
    marks: readMarks(note.marks, "marks"),
    base: { title: text(note.title, "title"), cells: new Map(listOf(readDigest)(note.digests, "digests")) },
  };
});

export function noteWork(key: string, savedId: string, { notebook, base }: Work): void {
  const marks = notebook.cells.filter(({ id }) => base.cells.has(id)).map(markOf);
  const digests = [...base.cells].map(([id, digest]) => [id, ...digest]);
  const note = JSON.stringify({ savedId, marks, title: base.title, digests });
  notesOfThisPage.set(key, note);
  remember(noteKey(key), note);
}

const markOf = (cell: Cell): Mark => [cell.id, fingerprintOf(cell)];

async function found(saved: SavedNotebook, marks: readonly Mark[], base: Work["base"]): Promise<FoundWork> {
  const notebook = withIds(saved.notebook, matchMarks(saved.notebook.cells, marks));
  return { work: { notebook, base }, saved: await withFiles(saved) };
}

/** A copy of the lesson that the learner made by themselves goes on as their work. */
async function earlierCopy({ lesson, notebook }: SharedNotebook): Promise<FoundWork | undefined> {
  const copy = lesson && (await patiently(listSaved()))?.find((saved) => saved.lesson === lesson);
  if (!copy) return undefined;
  const marks = notebook.cells.map(markOf);
  const shared = new Set(matchMarks(copy.notebook.cells, marks).values());
  const digests = notebook.cells
    .filter(({ id }) => shared.has(id))
    .map((cell) => [cell.id, digestOf(unanswered(cell))] as const);
  return found(copy, marks, { title: notebook.title, cells: new Map(digests) });
}

export const latestSaved = async (id: string): Promise<SavedNotebook | undefined> =>
  unsaved.get(id) ?? patiently(readSaved(id));

export async function findWork(shared: SharedNotebook): Promise<FoundWork> {
  const note = readNote(recall(noteKey(shared.key)) ?? notesOfThisPage.get(shared.key));
  const saved = note && (await latestSaved(note.savedId));
  if (note && saved) return found(saved, note.marks, note.base);
  return (await earlierCopy(shared)) ?? { work: NO_WORK };
}
