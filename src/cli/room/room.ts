// What a room knows, and the rules by which that changes. It knows of no socket or file.
import { EventEmitter } from "node:events";
import { looksOf, tidyName } from "../../room/names";
import { type Help, type Learner, LIMITS, type Refusal, type Stage } from "../../room/protocol";
import { derive } from "./secrets";

const MIN_TOKEN_LENGTH = 12;

/** Ends the connection that caused it, and nothing else. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal);
  }
}

export interface Member extends Learner {
  /** The `askedAt` of the last call that the teacher answered, which a page may send once more. */
  readonly helped?: number;
}

export interface RoomState {
  readonly key: string;
  readonly stage: Stage;
  readonly learners: readonly Member[];
  readonly removed: readonly string[];
}

function sizeOf(learner: Learner | undefined): number {
  let size = 0;
  for (const [task, report] of learner?.reports ?? []) size += task.length + report.length;
  return size;
}

export class Room extends EventEmitter<{ stage: []; learner: [id: string] }> {
  readonly key: string;
  stage: Stage;
  /** In the order in which they first joined. A change replaces a learner, so identity tells what is new. */
  readonly learners = new Map<string, Member>();
  private readonly removed: Set<string>;
  private stored = 0;

  constructor({ key, stage, learners, removed }: RoomState) {
    super();
    this.key = key;
    this.stage = stage;
    this.removed = new Set(removed);
    for (const learner of learners) this.replace(learner.id, learner);
  }

  get state(): RoomState {
    const { key, stage } = this;
    return { key, stage, learners: [...this.learners.values()], removed: [...this.removed] };
  }

  show(parts: Stage): void {
    this.stage = { ...this.stage, ...parts };
    this.emit("stage");
  }

  /** Returns the learner's id. */
  join(token: string, typedName: string): string {
    const wanted = tidyName(typedName);
    if (wanted === "" || token.length < MIN_TOKEN_LENGTH) throw new Refused("malformed");
    const id = derive(this.key, "learner", token);
    if (this.removed.has(id)) throw new Refused("removed");
    const known = this.learners.get(id);
    if (!known && this.learners.size >= LIMITS.learners) this.freeSeat();
    this.replace(id, { reports: new Map(), ...known, id, name: this.nameFor(known, wanted), online: true });
    return id;
  }

  leave(id: string): void {
    this.update(id, { online: false });
  }

  report(id: string, task: string, report: string): void {
    const before = this.learners.get(id);
    if (!before || before.reports.get(task) === report) return;
    const after = { ...before, reports: new Map(before.reports).set(task, report) };
    const size = sizeOf(after);
    const growth = size - sizeOf(before);
    const isRoomFull = growth > 0 && this.stored + growth > LIMITS.roomReports;
    const limit = isRoomFull ? LIMITS.assuredReports : LIMITS.learnerReports;
    if (size > limit || after.reports.size > LIMITS.tasks) throw new Refused("storage");
    this.replace(id, after);
  }

  askForHelp(id: string, help: Help | undefined): void {
    if (!help || help.askedAt !== this.learners.get(id)?.helped) this.update(id, { help });
  }

  markHelped(id: string, askedAt: number): void {
    if (this.learners.get(id)?.help?.askedAt === askedAt)
      this.update(id, { help: undefined, helped: askedAt });
  }

  remove(id: string): void {
    if (!this.learners.has(id)) return;
    this.removed.add(id);
    this.replace(id, undefined);
  }

  /** Someone who is away and has sent nothing loses nothing by it. */
  private freeSeat(): void {
    const idle = this.state.learners.find(
      ({ online, reports, help }) => !online && !help && reports.size === 0,
    );
    if (!idle) throw new Refused("full");
    this.replace(idle.id, undefined);
  }

  /** A second Ada is "Ada (2)", and stays so, so that nobody passes for another. */
  private nameFor(known: Learner | undefined, wanted: string): string {
    if (known && [known.name, known.name.replace(/ \(\d+\)$/, "")].includes(wanted)) return known.name;
    const taken = new Set(
      this.state.learners.filter((other) => other !== known).map(({ name }) => looksOf(name)),
    );
    let name = wanted;
    for (let number = 2; taken.has(looksOf(name)); number++) name = `${wanted} (${number})`;
    return name;
  }

  private update(id: string, fields: Partial<Member>): void {
    const known = this.learners.get(id);
    if (known) this.replace(id, { ...known, ...fields });
  }

  private replace(id: string, learner: Member | undefined): void {
    this.stored += sizeOf(learner) - sizeOf(this.learners.get(id));
    if (learner) this.learners.set(id, learner);
    else this.learners.delete(id);
    this.emit("learner", id);
  }
}
