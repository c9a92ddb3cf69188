// A recording of one function's doings, inside that of its cell.

import { type EventKind, type Process, Recording, type Stamp } from "../../runtime";
import { Abridger } from "../../runtime/abridging";
import type { Term } from "../../term";
import type { Recorded } from "./sequence";

export class Trace extends Recording {
  private readonly outer: Recording | undefined;
  private isOpen = true;

  /** Records for `owner` from now on: all that it sets off, or only that in which one of `targets` takes part. */
  constructor(
    owner: Process,
    private readonly targets: readonly Process[] | undefined,
  ) {
    // It lasts no longer than the call, and a program may ask to see its messages.
    super(owner, owner.recording?.cell, new Abridger(Infinity));
    this.outer = owner.recording;
    owner.recording = this;
  }

  override add(
    kind: EventKind,
    from: Process | undefined,
    to: Process,
    term: Term,
    site?: number,
  ): Stamp | undefined {
    const inCell = this.outer?.add(kind, from, to, term, site);
    if (!this.isOpen || to.isHidden) return inCell;
    if (this.targets?.some((target) => target === from || target === to) ?? true)
      super.add(kind, from, to, term, site);
    // The cell's event is the one that learns whether the message was received.
    return inCell && "kind" in inCell ? Object.assign(inCell, { recording: this }) : this.counted;
  }

  override addReceipt(stamp: Stamp, message: Term): void {
    if (this.outer?.owner === this.owner) this.outer.addReceipt(stamp, message);
  }

  /** Hands over its events. What it has set off goes on in the cell's recording alone. */
  close(): Recorded {
    const { owner, events, total, spawns, exits } = this;
    this.isOpen = false;
    if (owner.recording === this) owner.recording = this.outer;
    return { owner, events: events.splice(0), total, spawns, exits };
  }
}
