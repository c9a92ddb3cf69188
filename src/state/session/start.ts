// Decides which notebook an address stands for, at start-up and whenever the address changes.
import { isEmbedded } from "../page/embed";
import { decodeLink } from "../formats/link";
import type { Origin } from "../formats/saved";
import { fetchLesson } from "./lessons";
import { useNotebook } from "../notebook/notebookStore";
import { runsFinished } from "../running/runQueue";
import { COURSE, currentEntry, lessonNamedBy, OPEN, writeAddress } from "./address";
import { guardRuns } from "./crashGuard";
import { type Opening, unsaved } from "./draft";
import { keepForOfflineUse } from "./offline";
import { currentDraft, openNotebook, reportOpenFailure, saveAsTyped, withFiles } from "./open";
import { useSession } from "./sessionStore";
import { patiently } from "../storage/database";
import { listSaved, readSaved } from "../storage/library";
import { welcomeNotebook } from "./welcome";

/** Fetching the whole build can wait until the first results are on screen. */
const OFFLINE_DELAY_MS = 1500;

let navigations = 0;

export async function startSession(): Promise<void> {
  saveAsTyped();
  guardRuns();
  addEventListener("popstate", followAddress);
  await followAddress();
  if (!import.meta.env.PROD || isEmbedded()) return;
  await patiently(runsFinished());
  setTimeout(keepForOfflineUse, OFFLINE_DELAY_MS);
}

async function followAddress(): Promise<void> {
  const navigation = ++navigations;
  const fragment = location.hash;
  useSession.getState().visit?.cancel();
  try {
    const found = await openingFor(fragment);
    const opening = found && (await withFiles(found));
    if (navigation !== navigations) return;
    if (!opening) return currentDraft().announce();
    await openNotebook(opening, "replaceState");
    if (opening.isOriginal) await offerCopyOf(opening);
  } catch (error) {
    if (navigation !== navigations) return;
    if (useNotebook.getState().loads > 0) currentDraft().announce();
    else {
      await openNotebook({ notebook: { title: "", cells: [] } }, "replaceState");
      // Until the first edit, a reload tries the same address again.
      writeAddress(fragment, {}, "replaceState");
    }
    reportOpenFailure(lessonNamedBy(fragment) === undefined ? "This link" : "This lesson", error);
  }
}

/** `undefined` if the user would rather stay with the open notebook. */
async function openingFor(fragment: string): Promise<Opening | undefined> {
  const { savedId, changedAt = 0, ...origin } = currentEntry();
  if (savedId !== undefined) {
    const saved = unsaved.get(savedId) ?? (await patiently(readSaved(savedId)));
    // Where the last save failed, the fragment is the newer of the two.
    if (saved && (saved.savedAt >= changedAt || fragment === "")) return saved;
  }
  const named = lessonNamedBy(fragment);
  if (named !== undefined) return { notebook: await fetchLesson(named), lesson: named, isOriginal: true };
  if (fragment.startsWith(COURSE)) return (await import("./course")).openingAt(fragment);
  if (fragment.startsWith(OPEN)) {
    const opening = await (await import("./web")).openingAt(fragment, origin.url);
    if (opening || useNotebook.getState().loads > 0) return opening;
  } else if (fragment !== "") return { notebook: decodeLink(fragment), ...origin };
  return (await ownNotebooks())[0] ?? { notebook: welcomeNotebook() };
}

const ownNotebooks = async () => (isEmbedded() ? [] : ((await patiently(listSaved())) ?? []));

async function offerCopyOf({ lesson, url }: Opening): Promise<void> {
  const isIt = (other: Origin) => other.lesson === lesson && other.url === url;
  const ownCopy = (await ownNotebooks()).find(isIt);
  if (isIt(useSession.getState())) useSession.setState({ ownCopy });
}
