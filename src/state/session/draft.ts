import { isEmbedded } from "../page/embed";
import { type Files, type Origin, originOf, type Place, type SavedNotebook } from "../formats/saved";
import { type Notebook, differOnlyInTools, haveSameText } from "../notebook/notebook";
import { saveFailureOf } from "../storage/database";
import { randomId } from "../storage/id";
import { writeSaved } from "../storage/library";
import { showToast } from "../page/toasts";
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
  /** What the library holds instead, after a save that failed. */
  readonly stored?: Notebook;
}

/** What storage refused, by id. While the tab is open, a return to the notebook finds it here. */
export const unsaved = new Map<string, Opening & SavedNotebook>();

/** Keeps one opened notebook in the address bar and in the library. */
export class Draft {
  private id: string | undefined;
  private changedAt: number;
  private latest: Notebook;
  /** What the library holds under `id`, as far as this tab knows; before the first edit, what was opened. */
  private stored: Notebook;
  private writes: Promise<void> = Promise.resolve();
  private isShown = true;
  private origin: Origin;
  /** Saving files is tried once, and not at each keystroke. */
  private hasTriedFiles = false;

  constructor(private readonly opening: Opening) {
    this.id = opening.id;
    this.changedAt = opening.savedAt ?? 0;
    this.latest = opening.notebook;
    this.stored = opening.stored ?? opening.notebook;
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
    writeAddress(this.fragment ?? "", { savedId: this.id, changedAt: this.changedAt, ...this.origin }, how);
    useSession.setState({ savedId: this.id, ...this.origin });
  }

  /** From now on the address bar is another notebook's. Saves still finish. */
  leave(): void {
    this.isShown = false;
  }

  /** Whether this is the first edit of a notebook that is not the user's own. */
  wouldCopy(notebook: Notebook): boolean {
    return this.id === undefined && !isEmbedded() && !haveSameText(notebook, this.stored);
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
      this.changedAt = Date.now();
      this.writes = this.writes.then(() => this.write());
    }
    this.announce();
    return this.writes;
  }

  /** Makes the notebook the user's own, together with the files that are now around `place`. */
  saveWithFiles(place: Place): Promise<void> {
    this.origin = { ...this.origin, place };
    this.hasTriedFiles = false;
    return this.save();
  }

  /** For a notebook that was deleted from the library: only another edit saves it again. */
  unsave(): void {
    this.id = undefined;
    this.hasTriedFiles = false;
    this.stored = this.latest;
    this.announce();
  }

  private async write(): Promise<void> {
    const { id, latest: notebook, changedAt: savedAt } = this;
    if (id === undefined) return;
    const saved = { id, savedAt, ...this.origin, notebook };
    try {
      const isWritten = await writeSaved(saved, this.stored);
      unsaved.delete(id);
      if (isWritten) {
        this.stored = notebook;
        useSession.setState({ saveFailure: undefined });
        void this.writeFiles();
      } else if (!haveSameText(notebook, this.stored)) {
        this.id = randomId();
        this.announce();
        await this.write();
        showToast("Another tab changed this notebook, so your version is saved as a separate copy.");
      }
    } catch (error) {
      unsaved.set(id, { ...saved, stored: this.stored });
      useSession.setState({ saveFailure: saveFailureOf(error) });
    }
  }

  private async writeFiles(): Promise<void> {
    const { place } = this.origin;
    if (!place || this.hasTriedFiles) return;
    this.hasTriedFiles = true;
    await (await import("./files")).saveFiles(place);
  }
}
