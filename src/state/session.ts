// Decides which notebook an address stands for, at start-up and whenever the address changes.
import { isEmbedded } from "./embed";
import { decodeLink } from "./formats/link";
import { fetchLesson } from "./lessons";
import { useNotebook } from "./notebookStore";
import { runsFinished } from "./runQueue";
import { currentEntry, lessonNamedBy, writeAddress } from "./session/address";
import { guardRuns } from "./session/crashGuard";
import type { Opening } from "./session/draft";
import { keepForOfflineUse } from "./session/offline";
import { currentDraft, openNotebook, reportOpenFailure, saveAsTyped } from "./session/open";
import { useSession } from "./session/sessionStore";
import { listSaved, readSaved } from "./storage/library";
import { welcomeNotebook } from "./welcome";

/** Fetching the whole build can wait until the first results are on screen. */
const OFFLINE_DELAY_MS = 1500;
const PATIENCE_MS = 5000;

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
  try {
    const opening = await openingFor(fragment);
    if (navigation !== navigations) return;
    await openNotebook(opening, "replaceState");
    if (opening.isOriginal) await offerCopyOf(opening.lesson);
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

async function openingFor(fragment: string): Promise<Opening> {
  const { savedId, changedAt = 0, lesson } = currentEntry();
  if (savedId !== undefined) {
    const saved = await patiently(readSaved(savedId));
    // Where the last save failed, the fragment is the newer of the two.
    if (saved && (saved.savedAt >= changedAt || fragment === "")) return saved;
  }
  const named = lessonNamedBy(fragment);
  if (named !== undefined) return { notebook: await fetchLesson(named), lesson: named, isOriginal: true };
  if (fragment !== "") return { notebook: decodeLink(fragment), lesson };
  return (await ownNotebooks())[0] ?? { notebook: welcomeNotebook() };
}

/** Storage can be blocked or never answer, and a cell can run for ever. Neither may hold up the page. */
const patiently = <T>(work: Promise<T>): Promise<T | undefined> =>
  new Promise((resolve) => {
    work.then(resolve, () => resolve(undefined));
    setTimeout(resolve, PATIENCE_MS, undefined);
  });

const ownNotebooks = async () => (isEmbedded() ? [] : ((await patiently(listSaved())) ?? []));

async function offerCopyOf(lesson: string | undefined): Promise<void> {
  const lessonCopy = (await ownNotebooks()).find((saved) => saved.lesson === lesson);
  if (useSession.getState().lesson === lesson) useSession.setState({ lessonCopy });
}
