import { type Known, readsAs } from "../formats/unsaved";
import { retrying } from "../loading/retrying";
import { isEmbedded } from "../page/embed";
import { type Files, type Origin, originOf, type Place, type SavedNotebook } from "../formats/saved";
import { type Notebook, differOnlyInTools } from "../notebook/notebook";
import { patiently, saveFailureOf } from "../storage/database";
import { randomId } from "../storage/id";
import { writeSaved } from "../storage/library";
import { showToast } from "../page/toasts";
import { adoptUnsaved, forgetUnsaved, setUnsavedAside, unsaved } from "../storage/unsaved";
import { fragmentOf, lessonFragment, OPEN, writeAddress } from "./address";
import { useSession } from "./sessionStore";

/** A notebook to open. Without an `id` it is not the user's, and its first edit saves a copy. */
export interface Opening extends Partial<SavedNotebook> {
  readonly notebook: Notebook;
  /** Whether it is the lesson or the file on the web as published, which a short link can name. */
  readonly isOriginal?: boolean;
  readonly files?: Files;
  readonly heading?: string;
  /** What is wrong in the file that it is read from. */
  readonly problems?: readonly string[];
  /** What the library may hold instead, while a change is unsaved. */
  readonly stored?: readonly Known[];
}

/** Keeps one opened notebook in the address bar and in the library. */
export class Draft {
  private id: string | undefined;
  private changedAt: number;
  private latest: Notebook;
  /** What the library holds under `id`, as far as this tab knows; before the first edit, what was opened. */
  private stored: readonly Known[];
  private copyId = randomId();
  private beingWritten: readonly Notebook[] = [];
  /** Writes wait for each other however long they take, and callers wait for them only so long. */
  private turns = Promise.resolve();
  private writes = Promise.resolve();
  private isShown = true;
  private origin: Origin;
  /** Saving files is tried once, and not at each keystroke. */
  private hasTriedFiles = false;
  /** Whether files were added or removed, and storage has yet to answer. */
  hasUnsavedFiles = false;

  /** Saves what other pages could not before they were left. Resolves as `save` does. */
  static async saveLeftOver(): Promise<void> {
    const saving = adoptUnsaved().map((change) => {
      const draft = new Draft(change);
      draft.leave();
      draft.copyId = change.copyId;
      return draft.write();
    });
    await patiently(Promise.all(saving));
  }

  constructor(private readonly opening: Opening) {
    this.id = opening.id;
    this.changedAt = opening.savedAt ?? 0;
    this.latest = opening.notebook;
    this.stored = opening.stored ?? [opening.notebook];
    this.origin = originOf(opening);
  }

  /** The fragment that shows the notebook, unless it is too large for one. */
  get fragment(): string | undefined {
    const { lesson, url, isOriginal, notebook } = this.opening;
    if (!isOriginal || !differOnlyInTools(notebook, this.latest)) return fragmentOf(this.latest);
    return lesson ? lessonFragment(lesson) : OPEN + url;
  }

  announce(how: "pushState" | "replaceState" = "replaceState"): void {
    if (!this.isShown) return;
    const { id: savedId, copyId, changedAt, origin } = this;
    writeAddress(this.fragment ?? "", { savedId, copyId, changedAt, ...origin }, how);
    useSession.setState({ savedId, ...origin });
  }

  /** From now on the address bar is another notebook's. Saves still finish. */
  leave(): void {
    this.isShown = false;
  }

  /** Whether this is the first edit of a notebook that is not the user's own. */
  wouldCopy(notebook: Notebook): boolean {
    return this.id === undefined && !isEmbedded() && !readsAs(notebook, this.stored[0]);
  }

  /** Resolves once the notebook is saved, or the user has been warned. */
  update(notebook: Notebook): Promise<void> {
    if (notebook === this.latest) return this.writes;
    this.latest = notebook;
    if (this.id !== undefined || this.wouldCopy(notebook)) return this.save();
    this.announce();
    return this.writes;
  }

  /** Makes the notebook the user's own, edited or not. */
  save(id = this.id ?? randomId()): Promise<void> {
    if (!isEmbedded()) {
      this.id = id;
      this.changedAt = Math.max(Date.now(), this.changedAt + 1);
      this.noteUnsaved(id);
      this.turns = this.turns.then(() => this.write());
      this.writes = patiently(this.turns);
    }
    this.announce();
    return this.writes;
  }

  /** Makes the notebook the user's own, together with the files that are now around `place`. */
  saveWithFiles(place: Place): Promise<void> {
    this.origin = { ...this.origin, place };
    this.hasTriedFiles = false;
    this.hasUnsavedFiles = true;
    return this.save();
  }

  /** For a notebook that was deleted from the library: only another edit saves it again. */
  unsave(): void {
    this.id = undefined;
    this.hasTriedFiles = false;
    this.stored = [this.latest];
    this.announce();
  }

  private noteUnsaved(id: string): void {
    const { copyId, changedAt: savedAt, latest: notebook } = this;
    const stored = [...this.stored, ...this.beingWritten, notebook];
    unsaved.set(id, { id, copyId, savedAt, ...this.origin, notebook, stored });
  }

  private async write(): Promise<void> {
    const { id, latest: notebook, changedAt: savedAt } = this;
    if (id === undefined) return;
    this.beingWritten = [notebook];
    try {
      // Another tab may have saved this very change, from where it was set aside.
      if (await writeSaved({ id, savedAt, ...this.origin, notebook }, [...this.stored, notebook])) {
        forgetUnsaved(id, savedAt);
        this.stored = [notebook];
        useSession.setState({ saveFailure: undefined });
        void this.writeFiles();
        import("../storage/persistence")
          .then(({ protectWork }) => protectWork(this.opening.savedAt))
          .catch(() => {}); // The next save asks again.
      } else if (readsAs(notebook, this.stored[0])) forgetUnsaved(id, savedAt);
      else await this.writeCopy(id);
    } catch (error) {
      useSession.setState({ saveFailure: saveFailureOf(error) });
    }
  }

  private async writeCopy(originalId: string): Promise<void> {
    const id = (this.id = this.copyId);
    this.copyId = randomId();
    this.noteUnsaved(id);
    setUnsavedAside();
    forgetUnsaved(originalId);
    this.announce();
    await this.write();
    showToast("Another tab changed this notebook, so your version is saved as a separate copy.");
  }

  private async writeFiles(): Promise<void> {
    const { place } = this.origin;
    if (!place || this.hasTriedFiles) return;
    this.hasTriedFiles = true;
    await (await retrying(() => import("./files"))).saveFiles(place);
    this.hasUnsavedFiles = !this.hasTriedFiles;
  }
}
