// Whether this tab of the teacher's leads, and keeping the stage up to date while it does.
import { create } from "zustand";
import type { Stage } from "../../../room/protocol";
import type { Notebook } from "../../notebook/notebook";
import { useNotebook } from "../../notebook/notebookStore";
import { useFocus } from "../../page/focus";
import { useOverlays } from "../../page/overlays";
import { useRuns } from "../../running/runStore";
import { useSession } from "../../session/sessionStore";
import { randomId } from "../../storage/id";
import { type RoomState, show, useRoom } from "../connection";
import {
  lastRead,
  PROMPT,
  readNotebook,
  readPlace,
  writeNotebook,
  writePlace,
  writeRuns,
} from "../stage/parts";
import { currentPlace, PlaceKeeper } from "../stage/viewport";
import { recallInTab, rememberInTab } from "../tab";
import { isWithheld, notebookToShow, placeToShow, runsToShow, withholdAnswers } from "./broadcast";
import { noteIdentity, openIdentity } from "./identity";

const SHOW_INTERVAL_MS = 50;
/** Cells also move when nothing scrolls: as they are drawn, and when the window changes. */
const LOOK_INTERVAL_MS = 400;

export const useLeading = create<{
  /** Absent until the room has been heard. */
  readonly mode?: "leading" | "paused" | "elsewhere";
  readonly isTooLarge?: boolean;
  readonly withholdsAnswers?: boolean;
}>(() => ({}));

const thisTab = randomId();
const notebookIn = lastRead(readNotebook);
const placeIn = lastRead(readPlace);

const lastShown = () => notebookIn(useRoom.getState().stage.notebook);

let term = 0;
/** What this tab has put on the stage since it began to lead. */
let sent: Stage = {};
let sentNotebook: Notebook | undefined;
let ledLoads = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let isDue = false;
/** After a reload, holds the tab's place until the teacher does something. */
let keeper: PlaceKeeper | undefined;

function send(part: "notebook" | "place" | "runs", text: string): boolean {
  if (text !== sent[part] && !show(part, text)) return false;
  sent = { ...sent, [part]: text };
  return true;
}

function forgetSent(): void {
  sent = {};
  sentNotebook = undefined;
}

function showNow(): void {
  noteIdentity();
  if (useLeading.getState().mode !== "leading") return;
  const { notebook, loads } = useNotebook.getState();
  if (loads !== ledLoads) withholdAnswers(lastShown());
  ledLoads = loads;
  if (notebook !== sentNotebook) {
    sentNotebook = notebook;
    const isTooLarge = !send("notebook", writeNotebook(notebookToShow(notebook)));
    useLeading.setState({ isTooLarge, withholdsAnswers: notebook.cells.some(isWithheld) });
  }
  const place = keeper?.kept ?? currentPlace();
  if (place) send("place", writePlace({ ...placeToShow(place), tab: thisTab, term }));
  if (!useLeading.getState().isTooLarge) send("runs", writeRuns(runsToShow()));
}

/** A step goes out as soon as all stores have heard of it, and a stream of changes at intervals. */
function showSoon(): void {
  isDue = true;
  timer ??= setTimeout(function round() {
    timer = isDue ? setTimeout(round, SHOW_INTERVAL_MS) : undefined;
    if (isDue) showNow();
    isDue = false;
  });
}

/** Learners follow this tab from now on, and any other stops leading. */
export function lead(): void {
  term = Math.max(term, placeIn(useRoom.getState().stage.place)?.term ?? 0) + 1;
  ledLoads = 0;
  forgetSent();
  rememberInTab("paused", undefined);
  useLeading.setState({ mode: "leading" });
  showNow();
}

/** Learners keep what they last saw. */
export function stopLeading(): void {
  rememberInTab("paused", "yes");
  useLeading.setState({ mode: "paused" });
}

function returnToPlace(): void {
  const place = placeIn(useRoom.getState().stage.place)!;
  if (lastShown()?.key !== openIdentity().key) return;
  const { prompt } = useNotebook.getState();
  keeper = new PlaceKeeper(showSoon);
  keeper.keep({
    ...place,
    cell: place.cell === PROMPT ? prompt.id : openIdentity().ownIdOf(place.cell ?? ""),
  });
  for (const type of ["pointerdown", "keydown", "popstate"])
    addEventListener(type, () => keeper?.release(), { capture: true, once: true });
}

/** A tab leads if it did before its reload, or if it is the teacher's only one. */
function decide(formerTab: string | undefined): void {
  const { stage, teachers } = useRoom.getState();
  const hasLed = formerTab !== undefined && placeIn(stage.place)?.tab === formerTab;
  if (recallInTab("paused")) return stopLeading();
  if (!hasLed && teachers > 1) return useLeading.setState({ mode: "elsewhere" });
  if (hasLed) returnToPlace();
  lead();
}

/** An earlier term is on the stage after a restart of the server, or when a tab that slept has sent its last words. */
function checkLeader(): void {
  const other = placeIn(useRoom.getState().stage.place);
  if (useLeading.getState().mode !== "leading" || !other || other.tab === thisTab) return;
  const isLater = other.term > term || (other.term === term && other.tab > thisTab);
  forgetSent();
  if (isLater) useLeading.setState({ mode: "elsewhere" });
  else showSoon();
}

/** Call it once a notebook is open. */
export function startLeading(): void {
  // Only a page that has ended leaves its name, so a duplicate of this tab does not take itself for it.
  const formerTab = recallInTab("tab");
  rememberInTab("tab", undefined);
  addEventListener("pagehide", () => rememberInTab("tab", thisTab));

  const hearRoom = ({ status, stage }: RoomState, before?: RoomState) => {
    if (status !== "online") return;
    if (!useLeading.getState().mode) decide(formerTab);
    else if (before?.status !== "online") {
      // The server may have come back with an older stage.
      forgetSent();
      checkLeader();
      showSoon();
    } else if (stage.place !== before.stage.place) checkLeader();
  };
  useRoom.subscribe(hearRoom);
  hearRoom(useRoom.getState());

  for (const store of [useNotebook, useSession, useRuns, useFocus, useOverlays]) store.subscribe(showSoon);
  addEventListener("scroll", showSoon);
  setInterval(showSoon, LOOK_INTERVAL_MS);
  addEventListener("pagehide", noteIdentity);
}
