import "../stdlib";
import { type Snapshot } from "../expand";
import { show } from "../print";
import {
  type Process,
  type Raised,
  type Task,
  World,
  currentProcess,
  deliver,
  exit,
  finish,
  machine,
  run,
  toRaised,
} from "../runtime";
import { log } from "../stdlib/io/logging";
import { type SyntaxFailure, parse } from "../syntax";
import { atom } from "../term";
import { advised, syntaxFailure } from "./advising";
import { type CellRecord, directlyAbove, firstSnapshot, runCell } from "./cell";
import { endsInMatch, refusalAfterMatch } from "./continuing";
import { holdErrors, releaseErrors, showDiagnostic } from "./diagnostics";
import { describeSafely } from "./failure";
import { failureText } from "./failure-text";
import type {
  Documentation,
  ExpansionSteps,
  Outcome,
  RunRequest,
  ShellHost,
  StepFilter,
  Suggestion,
  TermOptions,
  Trial,
  TrialRequest,
} from "./protocol";
import { quotedTerm } from "./quoted-term";

/** What the shell's process is working on. */
interface Job {
  readonly cellId: string;
  readonly settle: (outcome: Outcome) => void;
  isWaiting: boolean;
}

/** The engine's front door: one notebook's cells, which run one at a time in one process. */
export class Shell {
  private readonly world: World;
  protected readonly cells = new Map<string, CellRecord>();
  /** The answers to `IO.gets` in each cell's last run. */
  private readonly typed = new Map<string, (string | undefined)[]>();
  private readonly trials = new Map<AbortController, string>();
  private process: Process | undefined;
  private job: Job | undefined;

  constructor(private readonly host: ShellHost) {
    const readLine: ShellHost["readLine"] = async (cellId, prompt) => {
      const line = await host.readLine(cellId, prompt);
      this.typed.get(cellId)?.push(line);
      return line;
    };
    this.world = new World(
      { ...host, readLine },
      {
        crashed: reportCrash,
        exhausted: (suspect, error) => this.endEveryProcess(suspect.cellId, error),
        diagnosed: showDiagnostic,
        turnEnded: () => this.reportWaiting(),
      },
    );
  }

  /** Runs a cell, after stopping any that is still running. */
  run(request: RunRequest): Promise<Outcome> {
    const { cellId, number, source, above, standalone } = request;
    const parsed = parse(source, { blockLine: 1, continues: !standalone });
    const record: CellRecord = {
      number,
      above: this.nearestRecord(above),
      snapshot: this.snapshotBelow(above),
      endsInMatch: parsed.ok && endsInMatch(parsed),
    };
    this.cells.set(cellId, record);
    this.typed.set(cellId, []);
    // A cell below that has redefined one of them is stale from now on, and defines it again when it runs.
    this.world.linker.dropModulesOf(cellId, (other) => above.includes(other));
    const refuse = async (error: SyntaxFailure): Promise<Outcome> => ({
      status: "error",
      failure: await syntaxFailure(request, error),
    });
    if (!parsed.ok) return refuse(parsed.error);
    if (parsed.continuation && directlyAbove(record)?.endsInMatch)
      return refuse(refusalAfterMatch(parsed.continuation));
    return this.start(cellId, runCell(cellId, parsed, record));
  }

  /**
   * Ends the running cell, and the processes of that cell that are busy or asleep. With no cell running,
   * it ends those of every cell. Processes that wait for a message stay.
   */
  stop(): void {
    const { job, process: shell } = this;
    const wasTrying = this.trials.size > 0;
    this.endTrials();
    if (wasTrying && !job) return;
    shell?.restart(() => shell.park());
    this.settle({ status: "stopped" });
    for (const process of [...this.world.processes]) {
      if (process === shell || process.waitsForever || (job && process.cellId !== job.cellId)) continue;
      shell?.unlink(process);
      process.terminate(atom("killed"));
    }
  }

  /** The cells below go on from those above this one. Its modules stay. */
  passOver(cellId: string): void {
    this.cells.delete(cellId);
  }

  /** For a cell that is deleted, and its modules with it. */
  forget(cellId: string): void {
    this.passOver(cellId);
    this.typed.delete(cellId);
    this.world.linker.dropModulesOf(cellId, () => true);
  }

  /** Ends every process and timer. */
  close(): void {
    this.endTrials();
    this.world.close();
  }

  /** Tries an answer to an exercise, apart from this notebook. */
  async trial(request: TrialRequest): Promise<Trial> {
    const ending = new AbortController();
    this.trials.set(ending, request.owner);
    try {
      const { runTrial } = await import("./trial");
      return await runTrial(request, this.host, this.typed, ending.signal);
    } finally {
      this.trials.delete(ending);
    }
  }

  /** Stops the trials of one owner, or all of them. */
  endTrials(owner?: string): void {
    for (const [ending, whose] of this.trials) if (whose === (owner ?? whose)) ending.abort();
  }

  /** The tree as a term: with metadata, as `quote` gives it, and else as it was typed. `undefined` if it does not parse. */
  quotedTerm(source: string, options: TermOptions): Promise<string | undefined> {
    return this.aside(quotedTerm(source, options, firstSnapshot().env));
  }

  /** One step of the macro expansions in a cell's last run; `undefined` if it has not run, or did not parse. */
  async expansion(cellId: string, filter: StepFilter, index: number): Promise<ExpansionSteps | undefined> {
    const { expansionSteps } = await import("./stepper");
    const source = this.cells.get(cellId)?.source;
    return source && expansionSteps(source, filter, index);
  }

  /** The names that can stand for the last part of `name`, such as `Enum.ma`, in a cell below these. */
  async complete(above: readonly string[], name: string): Promise<Suggestion[]> {
    const { suggestions } = await import("./editing");
    return this.aside(suggestions(name, this.snapshotBelow(above)));
  }

  async documentation(above: readonly string[], name: string, isCalled = false): Promise<Documentation[]> {
    const { documentation } = await import("./editing");
    return this.aside(documentation(name, this.snapshotBelow(above), isCalled));
  }

  async format(source: string): Promise<string> {
    const { format } = await import("./editing");
    return this.aside(format(source));
  }

  private nearestRecord(above: readonly string[]): CellRecord | undefined {
    const nearest = above.find((cellId) => this.cells.has(cellId));
    return nearest === undefined ? undefined : this.cells.get(nearest);
  }

  protected snapshotBelow(above: readonly string[]): Snapshot {
    return this.nearestRecord(above)?.snapshot ?? firstSnapshot();
  }

  private start(cellId: string, task: Task<string>): Promise<Outcome> {
    if (this.job) this.stop();
    const process = this.process?.alive ? this.process : this.spawnShellProcess(cellId);
    process.cellId = cellId;
    process.restart(() => run(this.serve(task, this.cells.get(cellId)!)));
    return new Promise((settle) => (this.job = { cellId, settle, isWaiting: false }));
  }

  private *serve(task: Task<string>, record: CellRecord): Task {
    machine.site = 0;
    holdErrors();
    try {
      const text = yield* task;
      releaseErrors();
      this.settle({ status: "value", text });
    } catch (thrown) {
      const error = toRaised(thrown);
      releaseErrors(error);
      this.settle({ status: "error", failure: yield* advised(yield* describeSafely(error), error, record) });
    }
    return yield currentProcess().park();
  }

  private spawnShellProcess(cellId: string): Process {
    const process = this.world.spawn({ cellId, groupLeader: undefined }, () => process.park());
    const note = "A linked process took the shell down with it. A new shell has the same bindings.\n";
    process.watchers.set(this, (reason) => void this.reportEnd(process.cellId, exit(reason), note));
    return (this.process = process);
  }

  /** Whoever is to blame, any process may hold what was piled up: in its state, its mailbox or a table. */
  private endEveryProcess(cellId: string, error: Raised): void {
    this.process?.watchers.delete(this);
    for (const process of [...this.world.processes]) process.terminate(atom("killed"));
    void this.reportEnd(cellId, error);
  }

  /** As the outcome of the running cell, or else in the output of `cellId`. */
  private async reportEnd(cellId: string, error: Raised, note = ""): Promise<void> {
    const { job } = this;
    const { kind, message } = await this.aside(describeSafely(error));
    if (!job)
      this.host.emit(cellId, {
        type: "output",
        stream: "stderr",
        text: `** (${kind}) ${message}\n${note}`,
      });
    else if (job === this.job) this.settle({ status: "error", failure: { kind, message } });
  }

  private settle(outcome: Outcome): void {
    const { job } = this;
    this.job = undefined;
    if (job?.isWaiting) this.host.emit(job.cellId, { type: "waiting", waiting: false });
    job?.settle(outcome);
  }

  /** Runs engine code in a process of its own, beside any cell that is running. */
  protected aside<Value>(task: Task<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const process = this.world.spawn({ cellId: "", groupLeader: undefined }, () =>
        run(deliver(task, resolve)),
      );
      process.watchers.set(this, (reason) => reject(new Error(show(reason))));
    });
  }

  private reportWaiting(): void {
    const { job } = this;
    if (!job || job.isWaiting === this.process!.waitsForever) return;
    job.isWaiting = !job.isWaiting;
    this.host.emit(job.cellId, { type: "waiting", waiting: job.isWaiting });
  }
}

function reportCrash(process: Process, error: Raised): void {
  const failure = finish(describeSafely(error)) ?? { kind: error.kind, message: show(error.reason) };
  const text = failureText(failure, ({ cellNumber }) => `cell ${cellNumber}`);
  log("error", `Process ${show(process)} raised an exception\n${text}`);
}
