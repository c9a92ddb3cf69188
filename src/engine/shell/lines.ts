// A notebook's main line and its branches, which run side by side.

import { type Raised, type World, cellObservers, isCellProcess } from "../runtime";
import { atom } from "../term";
import { Line } from "./line";

export class Lines {
  /** The main line's key is `undefined`. */
  private readonly byBranch = new Map<string | undefined, Line>();

  constructor(private readonly world: World) {}

  of(branch: string | undefined): Line {
    let line = this.byBranch.get(branch);
    if (!line) this.byBranch.set(branch, (line = new Line(this.world)));
    return line;
  }

  private get all(): Line[] {
    return [...this.byBranch.values()];
  }

  get busy(): Line[] {
    return this.all.filter((line) => line.running !== undefined);
  }

  /** Ends the cells that these lines are running, and those cells' processes that are busy or asleep. */
  stop(lines: readonly Line[]): void {
    const cellIds = lines.map((line) => line.running);
    for (const line of lines) line.stop();
    this.endActiveProcesses((cellId) => cellIds.includes(cellId));
  }

  /** Those that wait for a message stay. None takes a line's process with it. */
  endActiveProcesses(isOf: (cellId: string) => boolean): void {
    const { all } = this;
    for (const process of [...this.world.processes]) {
      if (isCellProcess(process) || process.waitsForever || !isOf(process.cellId)) continue;
      for (const line of all) line.process?.unlink(process);
      process.terminate(atom("killed"));
    }
  }

  /** Whoever is to blame, any process may hold what was piled up: in its state, its mailbox or a table. */
  endEveryProcess(cellId: string, error: Raised): void {
    const { all, busy } = this;
    for (const line of all) line.stopWatching();
    for (const watcher of this.world.scheduler.fatalErrorWatchers) watcher(error);
    for (const process of [...this.world.processes]) process.terminate(atom("killed"));
    for (const line of busy.length > 0 ? busy : [this.of(undefined)]) void line.reportEnd(cellId, error);
  }

  /** Ends the processes of the branches that have no cell left. */
  closeUnused(isUsed: (branch: string) => boolean): void {
    for (const [branch, line] of this.byBranch) {
      if (branch === undefined || isUsed(branch)) continue;
      line.close();
      this.byBranch.delete(branch);
    }
  }

  /** Observers need a current process, and any will do. Before the first there is nothing to discard. */
  reportDiscarded(cellId: string, isDeleted: boolean): void {
    this.all
      .find((line) => line.process)
      ?.process!.enter(() => cellObservers.forEach((observer) => observer.discarded?.(cellId, isDeleted)));
  }

  reportWaiting(): void {
    for (const line of this.byBranch.values()) line.reportWaiting();
  }
}
