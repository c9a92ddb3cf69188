// The page's current engine, and what its reports do to the run store.
import { changesBetween } from "../../engine/stdlib/files/given";
import type { Files } from "../formats/saved";
import { useFields } from "../running/fields";
import { appendOutput, noOutput } from "../running/output";
import { type Question, setRuns, updateRun, useRuns } from "../running/runStore";
import { showToast } from "../page/toasts";
import { EngineClient, EngineGone, type Request } from "./client";
import { type CellReport, MAX_WARNINGS } from "./reports";

let current: EngineClient | undefined;
let given: { readonly path?: string; readonly files: Files } = { files: new Map() };

function report(reports: CellReport[]): void {
  for (const { cellId, isFirst, output, warnings, waiting, listening, growing, processes } of reports) {
    updateRun(cellId, (run) => ({
      output: appendOutput(isFirst ? noOutput : run.output, output),
      warnings: warnings.length > 0 ? [...run.warnings, ...warnings].slice(0, MAX_WARNINGS) : run.warnings,
      waiting: waiting ?? run.waiting,
      listening: listening ?? run.listening,
      growing: growing ?? run.growing,
      processes: processes ?? run.processes,
    }));
  }
}

function readLine(cellId: string, prompt: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const question: Question = {
      prompt,
      answer(line) {
        const echo = { stream: "stdout", text: `${prompt}${line ?? ""}\n` } as const;
        updateRun(cellId, (run) => ({
          questions: run.questions.filter((other) => other !== question),
          output: appendOutput(run.output, { chunks: [echo], truncated: false }),
        }));
        resolve(line);
      },
    };
    if (useRuns.getState().runs.has(cellId))
      updateRun(cellId, (run) => ({ questions: [...run.questions, question] }));
    else resolve(undefined);
  });
}

const fieldValue = (key: string) => useFields.getState()[key];

/** The engine, started if need be. */
export function engine(): EngineClient {
  if (current) return current;
  current = new EngineClient({ report, fieldValue, readLine }, (reason) => {
    discardEngine();
    showToast(`The engine stopped: ${reason}. Run a cell to start it again.`, { tone: "warning" });
  });
  if (given.path !== undefined) sendFiles(new Map());
  return current;
}

function sendFiles(sentBefore: Files): void {
  const { path, files } = given;
  // The next engine is sent all of them.
  current?.call((remote) => remote.changeFiles(path, changesBetween(sentBefore, files))).catch(() => {});
}

/** Shows this engine and later ones the files around the notebook, which lies among them at `path`. */
export function giveFiles(path: string | undefined, files: Files): void {
  const before = given.files;
  given = { path, files };
  sendFiles(before);
}

/** Ends the worker, and with it every binding, module and process. Results stay, marked as stale. */
export function discardEngine(): void {
  current?.end();
  current = undefined;
  const runs = [...useRuns.getState().runs];
  setRuns(
    new Map(runs.map(([id, run]) => [id, { ...run, parent: undefined, waiting: false, questions: [] }])),
  );
}

/** A cell that consumes the events of a control would never give up its line, so it makes way when asked. */
export function stopListening(branch: string | undefined): void {
  const runs = [...useRuns.getState().runs.values()];
  if (runs.some((run) => run.listening && !run.outcome && run.branch === branch))
    current?.call(({ shell }) => shell.interrupt(branch)).catch(() => {}); // An engine that is gone runs nothing.
}

/** Asks the engine something that runs no code, and asks its successor if it is replaced meanwhile. */
export function ask<Answer>(request: Request<Answer>): Promise<Answer> {
  return engine()
    .call(request)
    .catch((error) => (error instanceof EngineGone ? engine().call(request) : Promise.reject(error)));
}
