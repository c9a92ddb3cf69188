// This page's place in the room: who it is, what it has heard, and what it can say.
import { create } from "zustand";
import { applyLearnerChanges, type Learners } from "../../room/learners";
import { tidyName } from "../../room/names";
import {
  type Greeting,
  type Help,
  type Learner,
  LIMITS,
  PROTOCOL_VERSION,
  type Refusal,
  type Role,
  ROOM_PATH,
  type ServerMessage,
  type Stage,
  type StagePart,
} from "../../room/protocol";
import { applyChange } from "../../room/stage";
import { randomId } from "../storage/id";
import { recall, remember } from "../storage/local";
import { forgetKey, isKeyInAddress, takeKey } from "./key";
import { Link } from "./link";
import { Outbox } from "./outbox";

interface Heard {
  readonly stage: Stage;
  /** For a teacher all of them, and for a learner only themselves. */
  readonly learners: Learners;
  /** For a teacher: how many of their tabs are connected, this one included. */
  readonly teachers: number;
}

/** What was heard stays while the page is offline. */
export interface RoomState extends Heard {
  readonly role: Role;
  /** From `"offline"` the page returns by itself, and from `"refused"` only by `reconnect`. */
  readonly status: "unjoined" | "connecting" | "online" | "offline" | "refused";
  readonly refusal?: Refusal;
  /** As the learner last typed it. The room adds a number to one that is taken. */
  readonly name: string;
  /** The room's id. A fresh room has another. */
  readonly room?: string;
  /** The learners' link. */
  readonly address?: string;
}

const NOTHING: Heard = { stage: {}, learners: new Map(), teachers: 0 };
const PASSING_REFUSALS: readonly Refusal[] = ["rate", "busy"];
export const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

export const useRoom = create<RoomState>(() => ({
  ...NOTHING,
  role: "learner",
  status: "unjoined",
  name: "",
}));

export const ownRecord = ({ role, learners }: RoomState): Learner | undefined =>
  role === "learner" ? [...learners.values()][0] : undefined;

/** Rooms behind one proxy share an origin, and so its storage. */
const stored = (fact: "name" | "token" | "joined"): string => `room-${fact}:${location.pathname}`;

let key: string | undefined;
let token: string | undefined;
/** The room that the learner agreed to join. Absent between pressing Join and learning which it is. */
let joined: string | undefined;
/** What the present connection has brought, which the page sees once it is whole. */
let arriving: (Heard & { readonly room: string }) | undefined;

const outbox = new Outbox();
const link = new Link({ greeting, hear, lost: () => goOffline({ status: "offline" }) });

function goOffline(state: Pick<RoomState, "status"> & Partial<RoomState>): void {
  outbox.close();
  useRoom.setState({ refusal: undefined, ...state });
}

function greeting(room: string): Greeting | undefined {
  arriving = { ...NOTHING, room };
  if (key !== undefined) return { type: "lead", version: PROTOCOL_VERSION, key };
  if (joined !== undefined && joined !== room) {
    // Another room at the same address gets nothing until the learner joins it.
    leave();
    return undefined;
  }
  joined = room;
  token ??= recall(stored("token")) ?? randomId();
  remember(stored("joined"), joined);
  remember(stored("token"), token);
  return { type: "join", version: PROTOCOL_VERSION, token, name: useRoom.getState().name };
}

function hear(message: ServerMessage): void {
  const { stage, learners } = arriving ?? useRoom.getState();
  const learn = (news: Partial<Heard>) => (arriving ? (arriving = { ...arriving, ...news }) : tell(news));
  switch (message.type) {
    case "stage":
      return void learn({ stage: applyChange(stage, message.change) });
    case "learners":
      return void learn({ learners: applyLearnerChanges(learners, message.changed, message.gone) });
    case "teachers":
      return void learn({ teachers: message.count });
    case "welcome": {
      const whole = arriving;
      arriving = undefined;
      outbox.open((outgoing) => link.send(outgoing));
      return tell({ ...whole, status: "online", refusal: undefined, address: learnersLink(message.address) });
    }
    case "pong":
      return message.saving ? outbox.countPong() : undefined;
    case "refused":
      if (PASSING_REFUSALS.includes(message.cause)) return link.fail();
      if (message.cause === "key") forgetKey();
      link.stop();
      // What was refused would be refused again.
      outbox.clear();
      return goOffline({ status: "refused", refusal: message.cause });
  }
}

/** A fault in a view that listens is no reason to drop the connection. */
function tell(news: Partial<RoomState>): void {
  try {
    useRoom.setState(news);
  } catch (error) {
    reportError(error);
  }
}

/** This page's own address is known to work, also through a proxy, unless it works only on this computer. */
function learnersLink(printed: string): string {
  const isPrintedBetter = LOOPBACK.test(location.hostname) && !LOOPBACK.test(new URL(printed).hostname);
  return isPrintedBetter ? printed : new URL(ROOM_PATH, location.href).href;
}

/** Connects a teacher, or a learner who has joined before. Call it once, before anything reads the fragment. */
export function enterRoom(): void {
  key = takeKey();
  joined = recall(stored("joined"));
  const name = tidyName(recall(stored("name")) ?? "");
  useRoom.setState({ role: key === undefined ? "learner" : "teacher", name });
  // The teacher's link, pasted into a tab that is in the room, changes only the fragment.
  addEventListener("popstate", (event) => {
    if (!isKeyInAddress()) return;
    event.stopImmediatePropagation();
    location.reload();
  });
  addEventListener("offline", () => link.fail());
  addEventListener("online", () => link.hurry());
  document.addEventListener("visibilitychange", () => link.hurry());
  if (key !== undefined || (joined !== undefined && name !== "")) reconnect();
}

export function reconnect(): void {
  goOffline({ status: "connecting" });
  link.start();
}

/** Also renames. Returns false for a name of which nothing would show. */
export function join(typed: string): boolean {
  const name = tidyName(typed);
  if (name === "") return false;
  joined = undefined;
  remember(stored("name"), name);
  useRoom.setState({ name });
  reconnect();
  return true;
}

/** The token stays, so a learner who joins again finds their progress. */
export function leave(): void {
  link.stop();
  outbox.clear();
  remember(stored("joined"), undefined);
  goOffline({ ...NOTHING, status: "unjoined", room: undefined });
}

/** Sets a part of the stage, or ends it. Returns false, and sends nothing, if the text is too long. */
export function show(part: StagePart, text: string | undefined): boolean {
  const fits = (text?.length ?? 0) <= LIMITS.stagePart;
  if (fits) outbox.put(part, { type: "part", part, text });
  return fits;
}

export function markHelped(learner: string): void {
  const help = useRoom.getState().learners.get(learner)?.help;
  if (help) outbox.put(`helped ${learner}`, { type: "helped", learner, askedAt: help.askedAt });
}

export function removeLearner(learner: string): void {
  outbox.put(`remove ${learner}`, { type: "remove", learner });
}

/** Replaces the learner's report on a task. Returns false, and sends nothing, if either is too long. */
export function report(task: string, text: string): boolean {
  const fits = task.length <= LIMITS.task && text.length <= LIMITS.report;
  if (fits) outbox.put(`report ${task}`, { type: "report", task, report: text });
  return fits;
}

/** Without a cell, takes the call back. A very long cell is cut short. */
export function askForHelp(cell: Omit<Help, "askedAt"> | undefined): void {
  const help = cell && { ...cell, source: cell.source.slice(0, LIMITS.report), askedAt: Date.now() };
  outbox.put("help", { type: "help", help });
}
