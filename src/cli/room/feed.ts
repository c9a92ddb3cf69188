// Brings one page up to date. Nothing is queued for it: whenever it has taken what it was sent, it gets the
// difference between that and the room as it is now. So a slow page costs no memory, and holds up nobody.
import { learnerChangeBetween } from "../../room/learners";
import type { Learner, LearnerChange, Stage } from "../../room/protocol";
import { changeBetween } from "../../room/stage";
import { encode, type Peer } from "./peer";
import type { Room } from "./room";

/** A teacher who arrives in a full room gets its reports in messages of about this many characters. */
const BATCH = 256 * 1024;
const EMPTY: Stage = {};

/** Most pages need the same change, so it is worked out and encoded once. */
class StageView {
  private changes = new WeakMap<Stage, Buffer>();
  private source = EMPTY;
  private shown = EMPTY;

  constructor(private readonly visibleOf: (stage: Stage) => Stage) {}

  of(stage: Stage): Stage {
    if (stage !== this.source) {
      this.source = stage;
      this.shown = this.visibleOf(stage);
      this.changes = new WeakMap();
    }
    return this.shown;
  }

  /** To the stage that `of` last gave. */
  changeFrom(before: Stage): Buffer {
    if (!this.changes.has(before))
      this.changes.set(before, encode({ type: "stage", change: changeBetween(before, this.shown) }));
    return this.changes.get(before)!;
  }
}

/** What the feeds of one room share. */
export class Source {
  teachers = 0;
  readonly forTeachers = new StageView((stage) => stage);
  readonly forLearners = new StageView(({ projected, ...stage }) => stage);

  constructor(
    readonly room: Room,
    readonly address: string,
  ) {}
}

export class Feed {
  private stage = EMPTY;
  private readonly learners = new Map<string, Learner>();
  private teachers = 0;
  private isWelcomed = false;

  /** Without `learner`, it is a teacher's. */
  constructor(
    private readonly source: Source,
    private readonly peer: Peer,
    private readonly learner?: string,
  ) {}

  update(): void {
    if (!this.peer.isReady) return;
    this.sendStage();
    if (this.learner === undefined) this.sendTeachers();
    const isComplete = this.sendLearners();
    if (!isComplete || this.isWelcomed) return;
    this.isWelcomed = true;
    this.peer.send(encode({ type: "welcome", address: this.source.address }));
  }

  private sendStage(): void {
    const view = this.learner === undefined ? this.source.forTeachers : this.source.forLearners;
    const stage = view.of(this.source.room.stage);
    if (stage !== this.stage) this.peer.send(view.changeFrom(this.stage));
    this.stage = stage;
  }

  private sendTeachers(): void {
    const count = this.source.teachers;
    if (count !== this.teachers) this.peer.send(encode({ type: "teachers", count }));
    this.teachers = count;
  }

  /** Returns whether that was all. */
  private sendLearners(): boolean {
    const { learners } = this.source.room;
    const gone = [...this.learners.keys()].filter((id) => !learners.has(id));
    for (const id of gone) this.learners.delete(id);
    const changed: LearnerChange[] = [];
    let size = 0;
    for (const learner of this.learner === undefined ? learners.values() : [learners.get(this.learner)]) {
      if (!learner || learner === this.learners.get(learner.id)) continue;
      const change = learnerChangeBetween(this.learners.get(learner.id), learner);
      changed.push(change);
      this.learners.set(learner.id, learner);
      size += change.reports.reduce(
        (sum, [, report]) => sum + report.length,
        change.help?.source.length ?? 0,
      );
      if (size > BATCH) break;
    }
    if (changed.length + gone.length > 0) this.peer.send(encode({ type: "learners", changed, gone }));
    return size <= BATCH;
  }
}
