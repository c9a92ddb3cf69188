import { create } from "zustand";
import { giveFiles } from "../engine/connection";
import type { Files, Origin, SavedNotebook } from "../formats/saved";
import type { SaveFailure } from "../storage/database";

export const NO_FILES: Files = new Map();

/** A notebook on the web that is on its way, or waits for the user's consent. */
export interface Visit {
  readonly url: URL;
  readonly stage: "asking" | "redirected" | "loading";
  readonly proceed?: () => void;
  readonly cancel: () => void;
}

/** Where the notebook on the page came from, and what the user should know about it. */
interface SessionState extends Origin {
  /** Its id in the library, once it is the user's own. */
  readonly savedId?: string;
  /** The files around its place. */
  readonly files: Files;
  /** The heading that the link to it named. */
  readonly heading?: string;
  readonly visit?: Visit;
  /** The user's latest copy of a lesson or a notebook on the web, while the original is shown. */
  readonly ownCopy?: SavedNotebook;
  /** Why the last link, lesson or file did not open. */
  readonly openFailure?: string;
  /** What is wrong in the settings of the file that it was imported from. */
  readonly badSettings?: readonly string[];
  readonly saveFailure?: SaveFailure;
  /** Why the files of a folder are not saved. */
  readonly filesFailure?: { readonly folder: string; readonly reason: SaveFailure };
  /** It was not run on opening, because its last run took the tab down. */
  readonly heldBack?: boolean;
}

export const useSession = create<SessionState>(() => ({ files: NO_FILES }));

useSession.subscribe(({ place, files }, before) => {
  if (place !== before.place || files !== before.files) giveFiles(place?.path, files);
});
