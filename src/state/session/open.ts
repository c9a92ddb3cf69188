// The notebook that is open: replacing it, and keeping it saved.
import { isDownloadError } from "../loading/failure";
import { isEmbedded } from "../page/embed";
import { focusCell } from "../page/focus";
import { FormatError } from "../../reading/fields";
import { originOf } from "../formats/saved";
import { titleOf } from "../notebook/notebook";
import { loadNotebook, useNotebook } from "../notebook/notebookStore";
import { runAll } from "../running/running";
import { setUnsavedAside } from "../storage/unsaved";
import { crashedLastTime } from "./crashGuard";
import { Draft, type Opening } from "./draft";
import { NO_FILES, useSession } from "./sessionStore";

const SAVE_INTERVAL_MS = 400;

let draft = new Draft({ notebook: useNotebook.getState().notebook });
let timer: ReturnType<typeof setTimeout> | undefined;

/** The open notebook's draft, with every edit so far. */
export function currentDraft(): Draft {
  void saveNow();
  return draft;
}

export function saveNow(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return draft.update(useNotebook.getState().notebook);
}

/** Edits go to another draft from now on, while the cells, their results and the engine stay. */
export function switchDraft(next: Draft): void {
  void saveNow();
  draft = next;
}

export function saveAsTyped(): void {
  useNotebook.subscribe(({ notebook }, previous) => {
    if (notebook === previous.notebook) return;
    // The history entry must name the copy before the user can leave it, or Back would show the original.
    // And a reload takes the address as it is, which may be all that keeps the notebook.
    const needsAddress = !timer && (useSession.getState().saveFailure || isEmbedded());
    if (draft.wouldCopy(notebook) || needsAddress) void saveNow();
    timer ??= setTimeout(saveNow, SAVE_INTERVAL_MS);
    if (notebook.title !== previous.notebook.title) document.title = `${titleOf(notebook)} · Blue Playground`;
  });
  addEventListener("beforeunload", (event) => secureWork() || event.preventDefault());
  // Phones end a tab without a word, and any browser may freeze or discard one, but only once it is hidden.
  addEventListener("pagehide", secureWork);
  document.addEventListener("visibilitychange", () => document.hidden && secureWork());
  document.addEventListener("freeze", secureWork);
}

/** Returns whether every change will outlast the page. */
function secureWork(): boolean {
  void saveNow();
  const { filesFailure, place } = useSession.getState();
  const lacksFiles = draft.hasUnsavedFiles || (filesFailure && filesFailure.folder === place?.folder);
  return setUnsavedAside() && (isEmbedded() || !lacksFiles);
}

/** Shows and runs a notebook. `pushState` leaves the last one a step back in the browser's history. */
export async function openNotebook(opening: Opening, how: "pushState" | "replaceState"): Promise<void> {
  if (how === "replaceState") draft.leave();
  currentDraft().leave();
  const opened = (draft = new Draft(opening));
  useSession.setState({
    ...originOf(opening),
    files: opening.files ?? NO_FILES,
    heading: opening.heading,
    ownCopy: undefined,
    openFailure: undefined,
    badSettings: opening.problems?.length ? opening.problems : undefined,
    heldBack: false,
  });
  loadNotebook(opening.notebook);
  opened.announce(how);
  scrollTo(0, 0);
  const heldBack = await crashedLastTime(opening.notebook);
  if (draft !== opened) return;
  if (heldBack) useSession.setState({ heldBack });
  else void runAll();
}

/** Fetches the files of a notebook that has any, which it needs before it runs. */
export const withFiles = async (opening: Opening): Promise<Opening> =>
  opening.place ? { ...opening, files: await (await import("./files")).filesAround(opening.place) } : opening;

export async function openBlankNotebook(): Promise<void> {
  await openNotebook({ notebook: { title: "", cells: [] } }, "pushState");
  focusCell(useNotebook.getState().prompt.id);
}

export function reasonOf(error: unknown): string {
  if (isDownloadError(error)) return "The network is not reachable, and this browser has not stored it yet.";
  return error instanceof FormatError ? error.message : String(error);
}

/** `subject` starts a sentence: "This link". */
export function reportOpenFailure(subject: string, error: unknown): void {
  useSession.setState({ openFailure: `${subject} could not be opened. ${reasonOf(error)}` });
  scrollTo(0, 0);
}
