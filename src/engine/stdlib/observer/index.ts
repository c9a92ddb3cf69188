// What the page asks about processes. All of this folder is fetched on demand.

import type { Snapshot } from "../../expand";
import { type LiveProcesses, Process, Recording, type Sequence, type World } from "../../runtime";
import { NIL } from "../../term";
import { KILLED } from "../signals/signals";
import { liveForest } from "./forest";
import { PANEL, variablesIn } from "./names";
import { sequenceOf } from "./sequence";

export class Observer {
  /** Stands in as the running process. It is never spawned, so that looking uses up no pid. */
  private readonly standIn: Process;

  constructor(
    private readonly world: World,
    private readonly cells: ReadonlyMap<string, { readonly snapshot: Snapshot }>,
  ) {
    this.standIn = new Process(0, world, "", () => NIL);
    this.standIn.title = PANEL;
  }

  sequence(cellId: string, step: number, length: number): Sequence | undefined {
    const [recording, cell] = [this.world.recordings.get(cellId), this.cells.get(cellId)];
    if (!recording?.total) return undefined;
    const first = Math.floor(Math.min(step, recording.events.length - 1) / length) * length;
    const variables = variablesIn(cell ? [cell.snapshot] : []);
    return this.standIn.enter(() => sequenceOf(recording, { first, length, variables }));
  }

  live(opened: readonly string[]): LiveProcesses {
    const variables = variablesIn([...this.cells.values()].map(({ snapshot }) => snapshot));
    return this.standIn.enter(() => liveForest({ variables, opened }));
  }

  /** As `Process.exit(pid, :kill)`. What follows from it is in no cell's diagram. */
  kill(id: number): void {
    const victim = [...this.world.processes].find((each) => each.id === id);
    this.standIn.recording = new Recording(this.standIn);
    this.standIn.enter(() => victim?.terminate(KILLED));
  }
}
