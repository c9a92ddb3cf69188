// The part of Logger that the engine itself needs, to report a crash.

import { currentProcess, perWorld } from "../../runtime";
import { EMPTY, type Term } from "../../term";
import { emitOutput } from "./output";

export const LOG_LEVELS = [
  "debug",
  "info",
  "notice",
  "warning",
  "error",
  "critical",
  "alert",
  "emergency",
] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

export type LogThreshold = LogLevel | "all" | "none";

export interface LogEvent {
  readonly level: LogLevel;
  readonly text: string;
  /** A keyword list. */
  readonly metadata: Term;
  readonly time: Date;
}

interface Logging {
  threshold: LogThreshold;
  /** While there are any, they get the events and standard error does not. */
  readonly captures: Set<(event: LogEvent) => void>;
}

export const logging = perWorld((): Logging => ({ threshold: "debug", captures: new Set() }));

export const severity = (level: LogThreshold): number =>
  level === "all" ? -1 : level === "none" ? LOG_LEVELS.length : LOG_LEVELS.indexOf(level);

/** Logs an event whatever the level is set to. */
export function publishLog(level: LogLevel, text: string, metadata: Term = EMPTY): void {
  const [{ captures }, time] = [logging(), new Date()];
  for (const capture of captures) capture({ level, text, metadata, time });
  const clock = `${time.toTimeString().slice(0, 8)}.${String(time.getMilliseconds()).padStart(3, "0")}`;
  if (captures.size === 0) emitOutput(currentProcess(), "stderr", `${clock} [${level}] ${text}\n`);
}

export function log(level: LogLevel, text: string): void {
  if (severity(level) >= severity(logging().threshold)) publishLog(level, text);
}
