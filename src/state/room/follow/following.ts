// Whether a learner follows the teacher, and going back and forth between that and their own work.
import { create } from "zustand";
import { within } from "../../loading/within";
import { findCell, useNotebook } from "../../notebook/notebookStore";
import { selectCell, useFocus } from "../../page/focus";
import { useOverlays } from "../../page/overlays";
import { showToast } from "../../page/toasts";
import { runAll } from "../../running/running";
import { fragmentOf, writeAddress } from "../../session/address";
import { crashedLastTime } from "../../session/crashGuard";
import { currentDraft, saveNow } from "../../session/open";
import { openSaved } from "../../session/saved";
import { useSession } from "../../session/sessionStore";
import { patiently } from "../../storage/database";
import { type RoomState, useRoom } from "../connection";
import { isAnswered } from "../stage/answers";
import { lastRead, PROMPT, readNotebook, readPlace, readRuns, type SharedNotebook } from "../stage/parts";
import { PlaceKeeper } from "../stage/viewport";
import { recallInTab, rememberInTab } from "../tab";
import { repeatRuns } from "./runs";
import { findWork, latestSaved } from "./saved-work";
import { noteTexts } from "./switched";
import { isViewChanging, Views } from "./views";

const STAGE_PATIENCE_MS = 2000;

export const useFollowing = create(() => ({
  isFollowing: recallInTab("following") !== "no",
  /** Whether the teacher's view is on the page, in place of some work that the learner can go back to. */
  hidesWork: false,
}));

export const notebookIn = lastRead(readNotebook);
export const handoutIn = lastRead(readNotebook);
const placeIn = lastRead(readPlace);
const runsIn = lastRead(readRuns);

/** Absent while the open notebook is none of the teacher's. */
let views: Views | undefined;
/** What the learner last worked in, before they followed. */
let lastWork: { readonly savedId?: string; readonly cellId?: string } = { savedId: recallInTab("work") };
/** The teacher's notebook as it is on the page. */
let shown: SharedNotebook | undefined;
let isOpening = false;
/** Whether the page was reloaded, or returned to, with a notebook of the learner's in its address. */
const hadOwnNotebook = history.state?.savedId !== undefined;
let keeper: PlaceKeeper;

function setFollowing(isFollowing: boolean): void {
  rememberInTab("following", isFollowing ? undefined : "no");
  useFollowing.setState({ isFollowing });
}

function tellOfWork(): void {
  const hasWork =
    (lastWork.savedId ?? views?.savedId) !== undefined || shown?.notebook.cells.some(isAnswered);
  useFollowing.setState({ hidesWork: Boolean(views && !views.isOwnShown && hasWork) });
}

function setLastWork(work: typeof lastWork): void {
  lastWork = work;
  rememberInTab("work", work.savedId);
}

function rememberWork(): void {
  const { savedId } = useSession.getState();
  if (savedId !== undefined) setLastWork({ savedId, cellId: useFocus.getState().current });
}

/** Opens another of the teacher's notebooks, unless that is no longer wanted once the learner's work is found. */
async function open(shared: SharedNotebook, isWanted: () => boolean): Promise<boolean> {
  await patiently(saveNow());
  const { notebook } = useNotebook.getState();
  const [found, heldBack] = await Promise.all([findWork(shared), crashedLastTime(shared.notebook)]);
  if (!isWanted() || useNotebook.getState().notebook !== notebook) return false;
  repeatRuns(undefined);
  keeper.release();
  rememberWork();
  const isTeachersMove = views !== undefined;
  views?.close();
  views = undefined;
  views = new Views(shared, found);
  if (isTeachersMove && views.savedId !== undefined) setLastWork({});
  useSession.setState({ heldBack });
  return true;
}

function showStage(): void {
  const { stage } = useRoom.getState();
  const shared = notebookIn(stage.notebook);
  if (!useFollowing.getState().isFollowing || !shared || isOpening) return;
  if (views?.key !== shared.key) {
    isOpening = true;
    void open(shared, () => useFollowing.getState().isFollowing)
      .finally(() => (isOpening = false))
      .then(showStage);
    return;
  }
  if (views.isOwnShown) rememberWork();
  if (shared !== shown || views.isOwnShown) views.showTeachers(shared);
  shown = shared;
  tellOfWork();
  repeatRuns(useSession.getState().heldBack ? undefined : runsIn(stage.runs));
  const place = placeIn(stage.place);
  const cell = place?.cell === PROMPT ? useNotebook.getState().prompt.id : place?.cell;
  if (place) keeper.keep({ ...place, cell });
}

export function follow(): void {
  shown = undefined;
  setFollowing(true);
  showStage();
}

/** The page stays as it is. */
export function stopFollowing(): void {
  if (!useFollowing.getState().isFollowing) return;
  keeper.release();
  repeatRuns(undefined);
  setFollowing(false);
}

/** To the cell that the learner was last in, in whichever notebook that was. */
export async function backToWork(): Promise<void> {
  stopFollowing();
  const { savedId, cellId } = lastWork;
  if (savedId !== undefined && savedId !== views?.savedId) {
    const saved = await latestSaved(savedId);
    if (saved) return openSaved(saved);
  }
  views?.showOwn();
  tellOfWork();
  const { cells } = useNotebook.getState().notebook;
  const id = cellId !== undefined && findCell(cellId) ? cellId : cells.findLast(isAnswered)?.id;
  if (id !== undefined) selectCell(id);
}

/** As the learner's own work, which goes on from any that they have done in that notebook. */
export async function openHandout(): Promise<void> {
  const { stage } = useRoom.getState();
  const [handout, onStage] = [handoutIn(stage.handout), notebookIn(stage.notebook)];
  if (!handout) return;
  stopFollowing();
  const shared = onStage?.key === handout.key ? onStage : handout;
  const isOther = views?.key !== shared.key;
  if (isOther && !(await open(shared, () => !useFollowing.getState().isFollowing))) return;
  views!.showOwn(shared);
  tellOfWork();
  useOverlays.setState({ presenting: false });
  if (isOther && !useSession.getState().heldBack) void runAll();
}

function hearRoom({ status, stage }: RoomState, before: RoomState): void {
  const handout = handoutIn(stage.handout);
  // A latecomer lands where the teacher is, and finds the handout in the bar.
  if (handout && stage.handout !== before.stage.handout && before.room !== undefined) {
    const message = `The teacher has handed out “${handout.notebook.title.trim() || "a notebook"}”.`;
    const open = { label: "Open", run: () => void openHandout() };
    const { isFollowing } = useFollowing.getState();
    showToast(message, isFollowing ? {} : { action: open });
    if (isFollowing) open.run();
  }
  if (status === "unjoined" || status === "refused") {
    keeper.release();
    repeatRuns(undefined);
  } else if (stage !== before.stage) showStage();
}

/**
 * Call it before the session starts. A follower who reloads gets the teacher's notebook in a moment, so the session
 * is given an empty one, and does not open and run their latest.
 */
export async function awaitStage(): Promise<void> {
  const { role, status } = useRoom.getState();
  const returns = role === "learner" && status === "connecting" && useFollowing.getState().isFollowing;
  if (!returns || location.hash !== "" || hadOwnNotebook) return;
  let unsubscribe!: () => void;
  await within(STAGE_PATIENCE_MS, new Promise((heard) => (unsubscribe = useRoom.subscribe(heard))));
  unsubscribe();
  if (notebookIn(useRoom.getState().stage.notebook))
    writeAddress(fragmentOf({ title: "", cells: [] })!, {}, "replaceState");
}

/** Call it once a notebook is open. */
export function startFollowing(): void {
  keeper = new PlaceKeeper(stopFollowing);
  // Where storage has failed, only the address kept it, and following would write over that.
  if (hadOwnNotebook && useSession.getState().savedId === undefined) void currentDraft().save();
  useNotebook.subscribe(({ notebook, loads }, before) => {
    if (notebook === before.notebook) return;
    noteTexts(before.notebook, notebook, isViewChanging());
    if (isViewChanging()) return;
    if (useRoom.getState().status !== "unjoined") stopFollowing();
    if (loads === before.loads) views?.noteChange(before.notebook, notebook);
    else {
      views?.close();
      views = undefined;
    }
    tellOfWork();
  });
  useSession.subscribe(({ savedId }, before) => savedId !== before.savedId && views?.keepOwn());
  useRoom.subscribe(hearRoom);
  showStage();
}
