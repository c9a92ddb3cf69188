// What this page has to tell the room. A newer message replaces an older one on the same subject, and each is
// kept until the server has surely saved it, so that a lost connection or a crashed server loses none.
import {
  type ClientMessage,
  type LearnerMessage,
  LIMITS,
  type Stage,
  type StagePart,
  type TeacherMessage,
} from "../../room/protocol";
import { Allowance } from "../../room/rate";
import { changeBetween } from "../../room/stage";

/** The least time between two rounds of sending. */
const PAUSE_MS = 40;
/** Half of what the server allows, which leaves room for pings and for messages that arrive in a bunch. */
const RATE = { burst: LIMITS.learnerRate.burst / 2, perSecond: LIMITS.learnerRate.perSecond / 2 };
/** Pongs come two seconds apart. The first may have crossed a message, and by the third it is on disk. */
const PONGS_UNTIL_SAVED = 3;

type Content =
  | Exclude<TeacherMessage | LearnerMessage, { type: "stage" }>
  | { readonly type: "part"; readonly part: StagePart; readonly text: string | undefined };

interface Entry {
  readonly content: Content;
  /** Since it was sent. Absent until then. */
  pongs?: number;
}

export class Outbox {
  private readonly entries = new Map<string, Entry>();
  private connection?: { send(message: ClientMessage): void; stage: Stage; allowance: Allowance };
  private isDue = false;

  put(subject: string, content: Content): void {
    // To the back of the line, so that a subject which keeps changing holds up no other.
    this.entries.delete(subject);
    this.entries.set(subject, { content });
    this.sendSoon();
  }

  /** Sends all that is kept over a new connection. */
  open(send: (message: ClientMessage) => void): void {
    this.connection = { send, stage: {}, allowance: new Allowance() };
    for (const entry of this.entries.values()) entry.pongs = undefined;
    this.sendSoon();
  }

  close(): void {
    this.connection = undefined;
  }

  clear(): void {
    this.entries.clear();
  }

  /** Forgetting matters too: a tab that wakes must not undo what another has sent since. */
  countPong(): void {
    for (const [subject, entry] of this.entries)
      if (entry.pongs !== undefined && ++entry.pongs >= PONGS_UNTIL_SAVED) this.entries.delete(subject);
  }

  /** Not at once, so that parts which change together travel together. */
  private sendSoon(): void {
    if (!this.isDue) queueMicrotask(() => this.sendRound());
    this.isDue = true;
  }

  private sendRound(): void {
    const { connection } = this;
    const unsent = [...this.entries.values()].filter(({ pongs }) => pongs === undefined);
    this.isDue = connection !== undefined && unsent.length > 0;
    if (!connection || !this.isDue) return;
    setTimeout(() => this.sendRound(), PAUSE_MS);
    const parts: { [_ in StagePart]?: string } = {};
    for (const entry of unsent) {
      const { content } = entry;
      if (content.type === "part") parts[content.part] = content.text;
      else if (connection.allowance.take(RATE)) connection.send(content);
      else continue;
      entry.pongs = 0;
    }
    const names = Object.keys(parts) as StagePart[];
    if (names.length === 0) return;
    connection.send({ type: "stage", change: changeBetween(connection.stage, parts, names) });
    connection.stage = { ...connection.stage, ...parts };
  }
}
