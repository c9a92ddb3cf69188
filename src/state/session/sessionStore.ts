import { create } from "zustand";
import type { SavedNotebook } from "../formats/saved";

/** Where the notebook on the page came from, and what the user should know about it. */
interface SessionState {
  /** Its id in the library, once it is the user's own. */
  readonly savedId?: string;
  /** The lesson that it is, or is a copy of. */
  readonly lesson?: string;
  /** The user's latest copy of the lesson, while the original is shown. */
  readonly lessonCopy?: SavedNotebook;
  /** Why the last link, lesson or file did not open. */
  readonly openFailure?: string;
  /** What is wrong in the settings of the file that it was imported from. */
  readonly badSettings?: readonly string[];
  readonly saveFailure?: "full" | "blocked";
  /** It was not run on opening, because its last run took the tab down. */
  readonly heldBack?: boolean;
}

export const useSession = create<SessionState>(() => ({}));
