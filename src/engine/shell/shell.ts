import "../stdlib";
import { type Snapshot, evaluate, parseOrRaise } from "../expand";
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
import { atom, equals } from "../term";
import { type CellRecord, directlyAbove, display, firstSnapshot, runCell, syntaxFailure } from "./cell";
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
  ValueCheck,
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
  private readonly cells = new Map<string, CellRecord>();
  private process: Process | undefined;
  private job: Job | undefined;

  constructor(private readonly host: ShellHost) {
    this.world = new World(host, {
      crashed: reportCrash,
      exhausted: (suspect, error) => this.endEveryProcess(suspect.cellId, error),
      diagnosed: showDiagnostic,
      turnEnded: () => this.reportWaiting(),
    });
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
    const refuse = (error: SyntaxFailure): Promise<Outcome> =>
      Promise.resolve({ status: "error", failure: syntaxFailure(request, error) });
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
    shell?.restart(() => shell.park());
    this.settle({ status: "stopped" });
    for (const process of [...this.world.processes]) {
      if (process === shell || process.waitsForever || (job && process.cellId !== job.cellId)) continue;
      shell?.unlink(process);
      process.terminate(atom("killed"));
    }
  }

  forget(cellId: string): void {
    this.cells.delete(cellId);
  }

  /** Ends every process and timer. */
  close(): void {
    this.world.close();
  }

  /** Compares a cell's last value with that of `expectedSource`, which sees the cell's bindings. */
  async checkValue(cellId: string, expectedSource: string): Promise<ValueCheck> {
    const { value, snapshot } = this.cells.get(cellId) ?? { snapshot: firstSnapshot() };
    const check = { equal: false, expected: "", actual: "" };
    const outcome = await this.start(
      cellId,
      (function* (): Task<string> {
        const env = { ...snapshot.env, source: undefined };
        const expected = (yield* evaluate(parseOrRaise(expectedSource, "iex").ast, { ...snapshot, env }))
          .value;
        check.equal = value !== undefined && equals(value, expected);
        check.actual = value === undefined ? "" : yield* display(value);
        return yield* display(expected);
      })(),
    );
    const failure =
      outcome.status === "error" ? `** (${outcome.failure.kind}) ${outcome.failure.message}` : "";
    return { ...check, expected: outcome.status === "value" ? outcome.text : failure };
  }

  /** What `quote do ... end` round the source prints; `undefined` if it does not parse. */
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

  private snapshotBelow(above: readonly string[]): Snapshot {
    return this.nearestRecord(above)?.snapshot ?? firstSnapshot();
  }

  private start(cellId: string, task: Task<string>): Promise<Outcome> {
    if (this.job) this.stop();
    const process = this.process?.alive ? this.process : this.spawnShellProcess(cellId);
    process.cellId = cellId;
    process.restart(() => run(this.serve(task)));
    return new Promise((settle) => (this.job = { cellId, settle, isWaiting: false }));
  }

  private *serve(task: Task<string>): Task {
    machine.site = 0;
    holdErrors();
    try {
      const text = yield* task;
      releaseErrors();
      this.settle({ status: "value", text });
    } catch (thrown) {
      const error = toRaised(thrown);
      releaseErrors(error);
      this.settle({ status: "error", failure: yield* describeSafely(error) });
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
  private aside<Value>(task: Task<Value>): Promise<Value> {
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
