// Decides which notebook an address stands for, at start-up and whenever the address changes.
import { isDownloadError } from "../loading/failure";
import { retrying } from "../loading/retrying";
import { isEmbedded } from "../page/embed";
import type { HistoryEntry } from "../formats/history-entry";
import { decodeLink } from "../formats/link";
import type { Origin, SavedNotebook } from "../formats/saved";
import { unsaved, withUnsaved } from "../storage/unsaved";
import { fetchLesson } from "./lessons";
import { useNotebook } from "../notebook/notebookStore";
import { runsFinished } from "../running/runQueue";
import { COURSE, OPEN, currentEntry, lessonNamedBy, writeAddress } from "./address";
import { guardRuns } from "./crashGuard";
import { Draft, type Opening } from "./draft";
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
  const [fragment, entry] = [location.hash, currentEntry()];
  const isCurrent = () => navigation === navigations;
  const report = (error: unknown) =>
    reportOpenFailure(lessonNamedBy(fragment) === undefined ? "This link" : "This lesson", error);
  useSession.getState().visit?.cancel();
  try {
    await open(fragment, entry, isCurrent);
  } catch (error) {
    if (!isCurrent()) return;
    if (useNotebook.getState().loads > 0) currentDraft().announce();
    else {
      await openNotebook({ notebook: { title: "", cells: [] } }, "replaceState");
      // Until the first edit, a reload tries the same address again.
      writeAddress(fragment, entry, "replaceState");
    }
    report(error);
    if (!isDownloadError(error)) return;
    // It opens once the network is back, unless the user has gone on with something else.
    const { notebook } = useNotebook.getState();
    const isAwaited = () =>
      isCurrent() &&
      useNotebook.getState().notebook === notebook &&
      Boolean(useSession.getState().openFailure);
    retrying(async () => isAwaited() && open(fragment, entry, isAwaited)).catch(report);
  }
}

async function open(fragment: string, entry: HistoryEntry, isWanted: () => boolean): Promise<void> {
  if (!isEmbedded()) await Draft.saveLeftOver();
  const found = await openingFor(fragment, entry);
  const opening = found && (await withFiles(found));
  if (!isWanted()) return;
  if (!opening) return currentDraft().announce();
  await openNotebook(opening, "replaceState");
  if (opening.isOriginal) await offerCopyOf(opening);
}

async function ownNotebook(ids: readonly string[]): Promise<SavedNotebook | undefined> {
  const found = await Promise.all(ids.map((id) => unsaved.get(id) ?? patiently(readSaved(id))));
  return found.find(Boolean);
}

/** `undefined` if the user would rather stay with the open notebook. */
async function openingFor(fragment: string, entry: HistoryEntry): Promise<Opening | undefined> {
  const { savedId, copyId, changedAt = 0, ...origin } = entry;
  if (savedId !== undefined) {
    const saved = await ownNotebook(copyId ? [copyId, savedId] : [savedId]);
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

const ownNotebooks = async () => (isEmbedded() ? [] : withUnsaved(await patiently(listSaved())));

async function offerCopyOf({ lesson, url }: Opening): Promise<void> {
  const isIt = (other: Origin) => other.lesson === lesson && other.url === url;
  const ownCopy = (await ownNotebooks()).find(isIt);
  if (isIt(useSession.getState())) useSession.setState({ ownCopy });
}
