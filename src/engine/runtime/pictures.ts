// Processes as the page draws them: plain data.

import type { Place } from "./host";

export interface Crash {
  /** Its name and pid. */
  readonly process: string;
  /** As it was logged: a title, the error, and then the details. */
  readonly report: string;
  readonly place?: Place;
}

/** What a run of a cell has to say about processes. Each replaces the one before. */
export interface ProcessActivity {
  readonly hasEvents: boolean;
  /** The first few of those whose reports are printed at other cells. */
  readonly crashes: readonly Crash[];
  readonly crashCount: number;
}

export interface Lane {
  readonly name: string;
  /** Absent for the lane that stands for many processes. */
  readonly pid?: string;
  /** The step that spawned it, and the last at which it lives. Either may lie outside the sequence. */
  readonly start: number;
  readonly end: number;
}

export interface SequenceStep {
  readonly index: number;
  readonly kind: "spawn" | "send" | "call" | "reply" | "cast" | "timer" | "receive" | "exit";
  /** Positions in `lanes`. A process that ends by itself has no `from`. */
  readonly from?: number;
  readonly to: number;
  /** What happened, with names between backticks. `label` or `text` can follow it. */
  readonly sentence: string;
  /** The message or the reason, on one short line. */
  readonly label: string;
  /** The same at more length. */
  readonly text: string;
  readonly isTrouble: boolean;
  /** What became of a message that its receiver has not taken. */
  readonly fate?: "still in the mailbox" | "never received" | "sent too late";
  readonly place?: Place;
}

export interface Sequence {
  readonly lanes: readonly Lane[];
  /** The part that was asked for, of `count` in all. */
  readonly steps: readonly SequenceStep[];
  readonly count: number;
  /** What there was in all, where that is more than the steps show. */
  readonly summary?: string;
}

export interface ProcessNode {
  /** A supervisor's child keeps its key when it is restarted. */
  readonly key: string;
  readonly name: string;
  /** Absent for a child that is not running, and for a table. */
  readonly pid?: string;
  /** What `kill` knows it by. */
  readonly id?: number;
  readonly role: "cell" | "supervisor" | "worker" | "table";
  /** What ties it to the node above. */
  readonly tie?: "supervised" | "linked" | "owned";
  readonly strategy?: string;
  readonly restarts: number;
  /** A server's state, on one short line. */
  readonly state?: string;
  readonly messageCount: number;
  readonly details?: ProcessDetails;
  readonly below: Forest;
}

export interface ProcessDetails {
  readonly status: string;
  /** Where it is in users' code. */
  readonly place?: Place;
  readonly state?: string;
  /** The oldest of its messages. */
  readonly messages: readonly string[];
  readonly links: string;
}

export interface Forest {
  readonly nodes: readonly ProcessNode[];
  /** How many more processes there are here, with all that hang from them. */
  readonly omitted: number;
}

export interface LiveProcesses extends Forest {
  readonly total: number;
}
