import { isEmbedded } from "../embed";
import type { SavedNotebook } from "../formats/saved";
import { type Notebook, differOnlyInTools, haveSameText } from "../notebook";
import { randomId } from "../storage/id";
import { writeSaved } from "../storage/library";
import { showToast } from "../toasts";
import { fragmentOf, lessonFragment, writeAddress } from "./address";
import { useSession } from "./sessionStore";

/** A notebook to open. Without an `id` it is not the user's, and its first edit saves a copy. */
export interface Opening extends Partial<SavedNotebook> {
  readonly notebook: Notebook;
  /** Whether it is the lesson as published, which a short link can name. */
  readonly isOriginal?: boolean;
}

/** Keeps one opened notebook in the address bar and in the library. */
export class Draft {
  private id: string | undefined;
  private changedAt: number;
  private latest: Notebook;
  /** What the library holds under `id`, as far as this tab knows; before the first edit, what was opened. */
  private stored: Notebook;
  private writes: Promise<void> = Promise.resolve();
  private isShown = true;

  constructor(private readonly opening: Opening) {
    this.id = opening.id;
    this.changedAt = opening.savedAt ?? 0;
    this.latest = this.stored = opening.notebook;
  }

  /** The fragment that shows the notebook, unless it is too large for one. */
  get fragment(): string | undefined {
    const { lesson, isOriginal, notebook } = this.opening;
    return lesson && isOriginal && differOnlyInTools(notebook, this.latest)
      ? lessonFragment(lesson)
      : fragmentOf(this.latest);
  }

  announce(how: "pushState" | "replaceState" = "replaceState"): void {
    if (!this.isShown) return;
    const { lesson } = this.opening;
    writeAddress(this.fragment ?? "", { savedId: this.id, changedAt: this.changedAt, lesson }, how);
    useSession.setState({ savedId: this.id, lesson });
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

  /** For a notebook that was deleted from the library: only another edit saves it again. */
  unsave(): void {
    this.id = undefined;
    this.stored = this.latest;
    this.announce();
  }

  private async write(): Promise<void> {
    const { id, latest: notebook, changedAt: savedAt } = this;
    if (id === undefined) return;
    try {
      if (await writeSaved({ id, savedAt, lesson: this.opening.lesson, notebook }, this.stored)) {
        this.stored = notebook;
        useSession.setState({ saveFailure: undefined });
      } else if (!haveSameText(notebook, this.stored)) {
        this.id = randomId();
        this.announce();
        await this.write();
        showToast("Another tab changed this notebook, so your version is saved as a separate copy.");
      }
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      useSession.setState({ saveFailure: isFull ? "full" : "blocked" });
    }
  }
}
