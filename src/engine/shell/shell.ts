import "../stdlib";
import { type Snapshot } from "../expand";
import { type LiveProcesses, type Sequence, type Task, World, awaitDownload } from "../runtime";
import type { Interaction } from "../stdlib/kino/protocol";
import type { Observer } from "../stdlib/observer";
import { type SyntaxFailure, parse } from "../syntax";
import { syntaxFailure } from "./advising";
import { aside } from "./aside";
import { type CellRecord, directlyAbove, firstSnapshot, evaluateCell } from "./cell";
import { endsInMatch, refusalAfterMatch } from "./continuing";
import { reportCrash } from "./crash";
import { showDiagnostic } from "./diagnostics";
import type { FoundExample } from "./doctests/find";
import { Lines } from "./lines";
import type {
  CheckResult,
  Doctest,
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
import type { Playback, StepList } from "./recording/protocol";

function* recording(cellId: string, record: CellRecord, task: Task<string>): Task<string> {
  const { recorded } = yield* awaitDownload(import("./recording"));
  return yield* recorded(cellId, record, task);
}

/** The engine's front door: one notebook's cells. Those of the main line, or of one branch, run one at a time. */
export class Shell {
  private readonly world: World;
  private readonly lines: Lines;
  protected readonly cells = new Map<string, CellRecord>();
  /** The answers to `IO.gets` in each cell's last run. */
  private readonly typed = new Map<string, (string | undefined)[]>();
  /** Of answers and of doctests. */
  private readonly trials = new Map<AbortController, { owner: string; branch?: string }>();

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
        exhausted: (suspect, error) => this.lines.endEveryProcess(suspect.cellId, error),
        counted: () => this.lines.busy.map((line) => line.reportGrowth()).find(Boolean),
        diagnosed: showDiagnostic,
        turnEnded: () => this.lines.reportWaiting(),
      },
    );
    this.lines = new Lines(this.world);
  }

  /** Runs a cell, after stopping any that is still running in its line. */
  run(request: RunRequest): Promise<Outcome> {
    const { cellId, number, numberAbove = number - 1, branch, source, above, standalone } = request;
    const line = this.lines.of(branch);
    const inTheWay = this.lines.busy.filter((other) => other === line || other.running === cellId);
    if (inTheWay.length > 0) this.lines.stop(inTheWay);
    this.lines.reportDiscarded(cellId, false);
    const parsed = parse(source, { blockLine: 1, continues: !standalone });
    const record: CellRecord = {
      number,
      numberAbove,
      branch,
      above: this.nearestRecord(above),
      dictionary: this.nearestRecord(above)?.dictionary,
      snapshot: this.snapshotBelow(above),
      endsInMatch: parsed.ok && endsInMatch(parsed),
    };
    this.cells.set(cellId, record);
    this.typed.set(cellId, []);
    this.closeEmptyBranches();
    // A cell below that has redefined one of them is stale from now on, and defines it again when it runs.
    this.world.linker.dropModulesOf(cellId, (other) => above.includes(other));
    const refuse = async (error: SyntaxFailure): Promise<Outcome> => ({
      status: "error",
      failure: await syntaxFailure(request, error),
    });
    if (!parsed.ok) return refuse(parsed.error);
    if (parsed.continuation && directlyAbove(record)?.endsInMatch)
      return refuse(refusalAfterMatch(parsed.continuation));
    const task = evaluateCell(cellId, parsed, record);
    return line.start(cellId, request.isRecorded ? recording(cellId, record, task) : task, record);
  }

  /**
   * Ends the running cells, and the processes of those cells that are busy or asleep. With no cell running,
   * it ends those of every cell. Processes that wait for a message stay.
   */
  stop(): void {
    const { busy } = this.lines;
    if (busy.length > 0) this.lines.stop(busy);
    else if (this.trials.size === 0) this.lines.endActiveProcesses(() => true);
    this.endTrials();
  }

  /** Like `stop`, for the running cell and the trials of one branch, or else of the main line. */
  interrupt(branch?: string): void {
    this.lines.stop([this.lines.of(branch)]);
    for (const [ending, trial] of this.trials) if (trial.branch === branch) ending.abort();
  }

  /** From now on only the limit on memory ends the cells that are running. */
  allowGrowth(): void {
    for (const line of this.lines.busy) line.allowGrowth();
  }

  /** The cells below go on from those above this one. Its modules stay. */
  passOver(cellId: string): void {
    this.cells.delete(cellId);
  }

  /** For a cell that is deleted, and its modules with it. */
  forget(cellId: string): void {
    this.lines.reportDiscarded(cellId, true);
    this.passOver(cellId);
    this.closeEmptyBranches();
    this.typed.delete(cellId);
    this.endTrials(cellId);
    this.world.linker.dropModulesOf(cellId, () => true);
  }

  /** Ends every process and timer. */
  close(): void {
    this.endTrials();
    this.world.close();
  }

  /** Tries an answer to an exercise, apart from this notebook. */
  trial(request: TrialRequest): Promise<Trial> {
    return this.asTrial(request.owner, request.cells.at(-1)?.branch, async (ended) =>
      (await import("./trial")).runTrial(request, this.host, this.typed, ended),
    );
  }

  /** The examples in the docs of a cell's modules, each as its prompts. Nothing runs them unasked. */
  async doctests(cellId: string): Promise<Doctest[][]> {
    return (await this.examplesOf(cellId)).map(({ doctests }) => [...doctests]);
  }

  /** Runs one of those. Prompts after a failure get no result. */
  tryDoctest(cellId: string, index: number): Promise<CheckResult[]> {
    return this.asTrial(cellId, this.cells.get(cellId)?.branch, async (ended) => {
      const { tryExample } = await import("./doctests/try");
      const example = (await this.examplesOf(cellId)).at(index);
      return example ? tryExample(this.world, cellId, example, ended) : [];
    });
  }

  /** Stops the trials of one owner, or all of them. */
  endTrials(owner?: string): void {
    for (const [ending, trial] of this.trials) if (trial.owner === (owner ?? trial.owner)) ending.abort();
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

  /** One step of a cell's last run; `undefined` unless that was recorded. */
  async playback(cellId: string, index: number): Promise<Playback | undefined> {
    return this.aside((await import("./recording")).playbackOf(cellId, index));
  }

  /** All the steps of that run. */
  async steps(cellId: string): Promise<StepList | undefined> {
    return this.aside((await import("./recording")).stepsOf(cellId));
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

  async format(source: string): Promise<string | undefined> {
    const { format } = await import("./editing");
    return this.aside(format(source));
  }

  /** The part of a cell's sequence diagram that has `step`, or else its last. */
  async sequence(cellId: string, step: number, length: number): Promise<Sequence | undefined> {
    return (await this.observer()).sequence(cellId, step, length);
  }

  async liveProcesses(opened: readonly string[]): Promise<LiveProcesses> {
    return (await this.observer()).live(opened);
  }

  async kill(id: number): Promise<void> {
    (await this.observer()).kill(id);
  }

  private async observer(): Promise<Observer> {
    const { Observer } = await import("../stdlib/observer");
    return new Observer(this.world, this.cells);
  }

  /** Answers the page about one of Kino's frames, tables or controls. */
  async interact(request: Interaction): Promise<unknown> {
    return (await import("./interacting")).interact(this.world, request);
  }

  private asTrial<Result>(
    owner: string,
    branch: string | undefined,
    work: (ended: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const ending = new AbortController();
    this.trials.set(ending, { owner, branch });
    return work(ending.signal).finally(() => this.trials.delete(ending));
  }

  private async examplesOf(cellId: string): Promise<FoundExample[]> {
    const { findExamples } = await import("./doctests/find");
    const source = this.cells.get(cellId)?.source?.parsed.source ?? "";
    return findExamples(this.world.linker.modulesOf(cellId), source);
  }

  private nearestRecord(above: readonly string[]): CellRecord | undefined {
    const nearest = above.find((cellId) => this.cells.has(cellId));
    return nearest === undefined ? undefined : this.cells.get(nearest);
  }

  protected snapshotBelow(above: readonly string[]): Snapshot {
    return this.nearestRecord(above)?.snapshot ?? firstSnapshot();
  }

  protected aside<Value>(task: Task<Value>): Promise<Value> {
    return aside(this.world, task);
  }

  private closeEmptyBranches(): void {
    this.lines.closeUnused((branch) => [...this.cells.values()].some((cell) => cell.branch === branch));
  }
}
