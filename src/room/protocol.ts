// What a room's server and its pages say to each other, as JSON over one WebSocket.
// Messages carry state rather than events, so a page that reconnects only has to send its state again.

export const PROTOCOL_VERSION = 1;

/** The last part of the path of both the room's page and its socket. */
export const ROOM_PATH = "room";

/** Asked for before each connection, with `?origin=`. Only a page of the server's own origin can read the answer. */
export const PASS_PATH = `${ROOM_PATH}/pass`;

export interface Pass {
  /** The room's id, which is no secret. A fresh room has another. */
  readonly room: string;
  /** As the socket's `?pass=`, it admits that origin even where a proxy hides the host that was asked for. */
  readonly pass: string;
}

export type Role = "teacher" | "learner";

/**
 * What the teacher shows. Each part is a text, mostly JSON, that only the pages read.
 *
 * - `notebook` and `place`: the teacher's notebook, and where in it the teacher is.
 * - `runs`: the cells that the teacher has run.
 * - `board`: the room's exercises and predictions, and the guesses that have been revealed to all.
 * - `handout`: the notebook or lesson that was last handed out.
 * - `projected`: the answer on the projector, without its name. Learners' pages never get it.
 */
export const STAGE_PARTS = ["notebook", "place", "runs", "board", "handout", "projected"] as const;
export type StagePart = (typeof STAGE_PARTS)[number];
export type Stage = { readonly [_ in StagePart]?: string };

/** Keeps `head` characters at the start of a text and `tail` at its end, and puts `middle` between them. */
export type Splice = readonly [head: number, middle: string, tail: number];
/** From the stage as it last crossed this connection in this direction, at first empty. `null` ends a part. */
export type StageChange = { readonly [_ in StagePart]?: Splice | null };

/** A call for help, with the cell that the learner was in. */
export interface Help {
  /** By the learner's clock. It tells one call from the next. */
  readonly askedAt: number;
  readonly source: string;
  /** The cell's number. */
  readonly cell?: number;
  /** If the cell is an exercise or a prediction. */
  readonly task?: string;
}

export interface Learner {
  /** Derived from the token, which it does not give away. */
  readonly id: string;
  readonly name: string;
  readonly online: boolean;
  readonly help?: Help;
  /** The latest answer or guess for each task. Both are texts that only the pages read. */
  readonly reports: ReadonlyMap<string, string>;
}

/** A learner with only the reports that the receiver lacks. */
export interface LearnerChange extends Omit<Learner, "reports"> {
  readonly reports: readonly (readonly [task: string, report: string])[];
}

/** A connection's first message. */
export type Greeting =
  | { readonly type: "lead"; readonly version: number; readonly key: string }
  | { readonly type: "join"; readonly version: number; readonly token: string; readonly name: string };

export type TeacherMessage =
  | { readonly type: "stage"; readonly change: StageChange }
  | { readonly type: "helped"; readonly learner: string; readonly askedAt: number }
  | { readonly type: "remove"; readonly learner: string };

export type LearnerMessage =
  | { readonly type: "report"; readonly task: string; readonly report: string }
  | { readonly type: "help"; readonly help?: Help };

export type ClientMessage = Greeting | TeacherMessage | LearnerMessage | { readonly type: "ping" };

export type ServerMessage =
  /** Follows the stage and the learners as they stand. `address` is the learners' link, as the server printed it. */
  | { readonly type: "welcome"; readonly address: string }
  | { readonly type: "stage"; readonly change: StageChange }
  /** A teacher hears of every learner, and a learner only of themselves. */
  | {
      readonly type: "learners";
      readonly changed: readonly LearnerChange[];
      readonly gone: readonly string[];
    }
  /** For teachers: how many of their tabs are connected, this one included. */
  | { readonly type: "teachers"; readonly count: number }
  /** The connection closes after it. */
  | { readonly type: "refused"; readonly cause: Refusal }
  /** `saving` is false while the server cannot write its file. */
  | { readonly type: "pong"; readonly saving: boolean };

/** Sizes are in characters, unless they say bytes. */
export const LIMITS = {
  learners: 500,
  /** Connections of one learner, or of the teacher. One more replaces the oldest. */
  tabs: 6,
  /** Connections that have yet to greet. One more replaces the oldest. */
  strangers: 1000,
  name: 40,
  task: 64,
  /** A report, or the cell in a call for help. */
  report: 32_000,
  tasks: 300,
  /** All of one learner's reports, and all of the room's. */
  learnerReports: 500_000,
  roomReports: 20_000_000,
  /** What a learner may store even when others have filled the room. */
  assuredReports: 20_000,
  stagePart: 2_000_000,
  greetingBytes: 4096,
  learnerMessageBytes: 256 * 1024,
  teacherMessageBytes: 16 * 1024 * 1024,
  /** Each connection may send a burst, and then so many a second. */
  learnerRate: { burst: 400, perSecond: 20 },
  teacherRate: { burst: 1000, perSecond: 100 },
} as const;

/** Why a connection is closed, in words for its user. */
export const REFUSALS = {
  key: "This is not the room's key. Open the Teacher link that the server printed.",
  removed: "The teacher has removed you from this room. Your work is still here.",
  full: `The room is full: it takes ${LIMITS.learners} learners.`,
  version: "This page and the room's server are of different versions. Reload the page.",
  malformed: "The room could not read a message from this page.",
  size: "This page sent a message that is too large for the room.",
  rate: "This page sent too many messages in a short time.",
  storage: "The room has no space left for more of your answers.",
  tabs: "The room is open in too many other tabs.",
  busy: "The room's server is busy.",
} as const;

export type Refusal = keyof typeof REFUSALS;
