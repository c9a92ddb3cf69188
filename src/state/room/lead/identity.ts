// What the room calls one of the teacher's notebooks, and its cells. Learners' work hangs on these names, so they
// stay the same through edits, reloads and a return to the notebook.
import { checksum } from "../../formats/checksum";
import { parseFields, text } from "../../../reading/fields";
import type { Notebook } from "../../notebook/notebook";
import { useNotebook } from "../../notebook/notebookStore";
import { useSession } from "../../session/sessionStore";
import { randomId } from "../../storage/id";
import { recall, remember } from "../../storage/local";
import { fingerprintOf, type Mark, matchMarks, readMarks, sharedId, withIds } from "../stage/marks";
import { lastRead, type SharedNotebook } from "../stage/parts";

interface Note {
  readonly key: string;
  readonly marks: readonly Mark[];
}

const noteKey = (savedId: string): string => `room-led:1:${savedId}`;

const readNote = lastRead((json): Note => {
  const note = parseFields(json);
  return { key: text(note.key, "key"), marks: readMarks(note.marks, "marks") };
});

export class Identity {
  readonly key: string;
  /** The shared ids, by this page's. */
  private readonly ids: Map<string, string>;

  /** What has never been led is named by its content, so that opening it again gives the same names. */
  constructor(
    { title, cells }: Notebook,
    private readonly lesson?: string,
    savedId?: string,
  ) {
    const note = readNote(savedId && recall(noteKey(savedId)));
    const fingerprints = cells.map(fingerprintOf);
    const byContent = cells.length > 0 ? checksum(title + fingerprints.join()) : randomId();
    this.key = note?.key ?? (lesson ? `lesson-${checksum(lesson)}` : byContent);
    this.ids = matchMarks(cells, note?.marks ?? []);
    const taken = new Set(this.ids.values());
    for (const [index, { id }] of cells.entries()) {
      if (this.ids.has(id)) continue;
      let name = sharedId(fingerprints[index]);
      for (let repeat = 2; taken.has(name); repeat++) name = sharedId(`${fingerprints[index]}-${repeat}`);
      taken.add(name);
      this.ids.set(id, name);
    }
  }

  sharedIdOf(id: string): string {
    if (!this.ids.has(id)) this.ids.set(id, sharedId(randomId()));
    return this.ids.get(id)!;
  }

  ownIdOf(shared: string): string | undefined {
    return [...this.ids].find(([, each]) => each === shared)?.[0];
  }

  share(notebook: Notebook): SharedNotebook {
    for (const { id } of notebook.cells) this.sharedIdOf(id);
    return { key: this.key, lesson: this.lesson, notebook: withIds(notebook, this.ids) };
  }
}

let open: { readonly loads: number; readonly identity: Identity } | undefined;

/** That of the open notebook. */
export function openIdentity(): Identity {
  const { notebook, loads } = useNotebook.getState();
  const { lesson, savedId } = useSession.getState();
  if (open?.loads !== loads) open = { loads, identity: new Identity(notebook, lesson, savedId) };
  return open.identity;
}

let noted: { readonly notebook?: Notebook; readonly savedId?: string } = {};

/** Lets the open notebook, if it is saved, find its names again. */
export function noteIdentity(): void {
  const { notebook } = useNotebook.getState();
  const { savedId } = useSession.getState();
  const identity = openIdentity();
  if (savedId === undefined || (noted.notebook === notebook && noted.savedId === savedId)) return;
  noted = { notebook, savedId };
  const marks = notebook.cells.map((cell): Mark => [identity.sharedIdOf(cell.id), fingerprintOf(cell)]);
  remember(noteKey(savedId), JSON.stringify({ key: identity.key, marks } satisfies Note));
}
