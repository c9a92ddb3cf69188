// A learner sees a notebook of the teacher's in one of two views: as the teacher has it, which is never saved, or as
// their own work, which the teacher never writes over. The two share their cells' ids, so going back and forth keeps
// the engine, the results and the editors.
import type { Place } from "../../formats/saved";
import { type Cell, haveSameText, isSameData, type Notebook } from "../../notebook/notebook";
import { commitPrompt, findCell, replaceNotebook, useNotebook } from "../../notebook/notebookStore";
import { showToast } from "../../page/toasts";
import { fragmentOf, writeAddress } from "../../session/address";
import { Draft, type Opening } from "../../session/draft";
import { currentDraft, openNotebook, switchDraft } from "../../session/open";
import { useSession } from "../../session/sessionStore";
import type { SharedNotebook } from "../stage/parts";
import { caughtUp, hasNewSpelling, watched, withEdit, type Work } from "./merge";
import { type FoundWork, noteWork } from "./saved-work";

/** Stands in for a draft while the teacher's view shows, and keeps it out of the library and the address. */
class Unsaved extends Draft {
  constructor(private readonly views: Views) {
    super({ notebook: useNotebook.getState().notebook });
  }

  override get fragment(): string | undefined {
    return fragmentOf(useNotebook.getState().notebook);
  }

  override announce(): void {
    // After a save that failed, the address is all that keeps the learner's work through a reload.
    if (!useSession.getState().saveFailure) writeAddress("", {}, "replaceState");
    useSession.setState({ savedId: undefined });
  }

  override wouldCopy(): boolean {
    return false;
  }

  override async update(): Promise<void> {}

  /** Adding a file is an edit too. */
  override saveWithFiles(place: Place): Promise<void> {
    this.views.showOwn();
    return currentDraft().saveWithFiles(place);
  }
}

/** Keeps the objects of what has not changed, so that a keystroke draws and judges nothing else again. */
function reusing(cell: Cell): Cell {
  const shown = findCell(cell.id);
  if (!shown) return cell;
  if (isSameData(cell, shown)) return shown;
  const fields = Object.entries(cell).map(([name, value]) => {
    const before: unknown = Reflect.get(shown, name);
    return [name, isSameData(value, before) ? before : value];
  });
  return Object.fromEntries(fields);
}

let isChanging = false;

/** Whether the notebook on the page is being changed from here, and so not by the learner. */
export const isViewChanging = (): boolean => isChanging;

function change(work: () => void): void {
  isChanging = true;
  try {
    work();
  } finally {
    isChanging = false;
  }
}

const display = (notebook: Notebook): void =>
  change(() => replaceNotebook({ ...notebook, cells: notebook.cells.map(reusing) }));

/** Steps of undo name cells of the view in which they were made. */
const forgetUndo = (): void => useNotebook.setState({ undoSteps: [], redoSteps: [] });

export class Views {
  private work: Work;
  /** Where the work is saved, from its first edit on. */
  private draft?: Draft;
  private readonly origin: Partial<Opening>;
  savedId?: string;
  isOwnShown = false;

  /** Replaces the open notebook with the teacher's view, and runs nothing. */
  constructor(
    private shared: SharedNotebook,
    { work, saved }: FoundWork,
  ) {
    this.work = work;
    this.draft = saved && new Draft(saved);
    this.savedId = saved?.id;
    this.origin = { lesson: shared.lesson, place: saved?.place, files: saved?.files };
    const how = useSession.getState().saveFailure ? "pushState" : "replaceState";
    change(() => void openNotebook({ ...this.origin, notebook: watched(shared.notebook, work) }, how));
    this.stopSaving();
  }

  get key(): string {
    return this.shared.key;
  }

  showTeachers(shared: SharedNotebook): void {
    this.shared = shared;
    if (this.isOwnShown) {
      // Left at the prompt, the text would share its id with whatever is typed there next.
      change(commitPrompt);
      this.keepOwn();
      this.isOwnShown = false;
      this.stopSaving();
      forgetUndo();
    }
    display(watched(shared.notebook, this.work));
  }

  /** With the teacher's changes, as far as `shared` has them. */
  showOwn(shared = this.shared): void {
    change(commitPrompt);
    this.keepOwn();
    this.shared = shared;
    this.work = caughtUp(this.work, shared.notebook);
    forgetUndo();
    this.startSaving(this.work.notebook);
  }

  /** Takes in what the learner has done to the notebook on the page. An edit of the teacher's view opens their own. */
  noteChange(before: Notebook, after: Notebook): void {
    if (this.isOwnShown) return this.keepOwn();
    if (haveSameText(before, after) && !hasNewSpelling(before, after)) return;
    this.work = caughtUp(this.work, this.shared.notebook);
    const { notebook, hasMovedText } = withEdit(this.work, before, after);
    const { prompt } = useNotebook.getState();
    const cells = notebook.cells.toSorted((a, b) => Number(a.id === prompt.id) - Number(b.id === prompt.id));
    this.startSaving({ ...notebook, cells });
    void currentDraft().save();
    if (hasMovedText) showToast("What you wrote in this cell before is kept in a new cell, just below.");
  }

  keepOwn(): void {
    if (!this.isOwnShown) return;
    this.work = { ...this.work, notebook: useNotebook.getState().notebook };
    this.savedId = useSession.getState().savedId;
    if (this.savedId !== undefined) noteWork(this.key, this.savedId, this.work);
  }

  /** Another notebook has been opened. */
  close(): void {
    this.draft?.leave();
  }

  private stopSaving(): void {
    const draft = new Unsaved(this);
    switchDraft(draft);
    draft.announce();
  }

  private startSaving(notebook: Notebook): void {
    // Until it is edited, the work is the teacher's notebook as it now stands, and needs no copy.
    if (this.savedId === undefined || !this.draft)
      this.draft = new Draft({ ...this.origin, notebook: this.work.notebook });
    switchDraft(this.draft);
    this.isOwnShown = true;
    display(notebook);
    currentDraft().announce();
    this.keepOwn();
  }
}
