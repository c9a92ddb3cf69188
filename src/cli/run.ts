import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { counted } from "../engine/print";
import { type CellEvent, type Outcome, type Place, Shell, failureText, traceText } from "../engine/shell";
import { skippedCellNotices } from "../state/formats/foreign-cell";
import { type Lineage, lineagesOf } from "../state/notebook/sections";
import { FILES_OPTION, givenFiles } from "./files";
import { readNotebook } from "./input";
import { OrderedOutput } from "./ordered-output";
import { runCells } from "./run-cells";

const USAGE = "Usage: blue-playground run [--results] [--files PATH]... [--branch-seconds N] FILE";
const DEADLOCK = "waits for a message that nothing will send.";

/** What `trace` does differently. */
interface Tracing {
  readonly usage: string;
  /** Takes the place of standard output, which is the trace's. */
  printed(text: string): void;
  /** Prints what was recorded, once `running` is over. */
  print(shell: Shell, cells: readonly Lineage[], running: Promise<void>): Promise<void>;
}

function readOptions(args: string[], usage: string) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      results: { type: "boolean" },
      "branch-seconds": { type: "string" },
      ...FILES_OPTION,
    },
  });
  if (positionals.length !== 1) throw new Error(usage);
  const branchSeconds = values["branch-seconds"] === undefined ? undefined : Number(values["branch-seconds"]);
  if (branchSeconds !== undefined && !(branchSeconds > 0))
    throw new Error("--branch-seconds takes a number above 0.");
  return { path: positionals[0], files: values.files, showsResults: values.results, branchSeconds };
}

/** Runs every code cell. Like `elixir FILE`, it shows only what the code prints, unless asked for results. */
export async function run(args: string[], tracing?: Tracing): Promise<number> {
  const { path, files, showsResults, branchSeconds } = readOptions(args, tracing?.usage ?? USAGE);
  const { cells } = await readNotebook(path, (problem) => console.error(`warning: ${path}: ${problem}`));
  const given = givenFiles(path, files);
  const lineages = lineagesOf(cells);
  for (const notice of skippedCellNotices(cells)) console.error(`warning: ${path}: ${notice}`);

  const output = new OrderedOutput();
  const write = (cellId: string, stream: "stdout" | "stderr", text: string): void =>
    output.write(lineages.get(cellId)?.branch, () =>
      tracing && stream === "stdout" ? tracing.printed(text) : process[stream].write(text),
    );
  const cellName = ({ cellNumber }: Place): string =>
    lineages.size > 1 ? `${path}, cell ${cellNumber}` : path;
  const emit = (cellId: string, event: CellEvent): void => {
    if (event.type === "output") write(cellId, event.stream, event.text);
    else if (event.type === "warning")
      write(cellId, "stderr", `warning: ${event.message}${traceText(event, cellName)}\n`);
  };
  const input = lineReader();
  const readLine = (cellId: string, prompt: string): Promise<string | undefined> => {
    // Someone at a terminal must see the question to answer it.
    if (process.stdin.isTTY) output.release();
    write(cellId, tracing ? "stderr" : "stdout", prompt);
    return input.read();
  };
  const shell = new Shell({ emit, readLine, files: () => given, defer: setImmediate });

  let exitCode = 0;
  function report({ cellId, number, branch }: Lineage, outcome: Outcome, isOverdue: boolean): void {
    if (outcome.status === "value") {
      if (showsResults && outcome.text) write(cellId, "stdout", `${outcome.text}\n`);
      return;
    }
    // Not to end is what many a branch is there for.
    if (outcome.status === "error" || branch === undefined) exitCode = 1;
    const stop = isOverdue
      ? `was stopped: its branch had not ended after ${counted(branchSeconds!, "second")}.`
      : DEADLOCK;
    const text =
      outcome.status === "error" ? failureText(outcome.failure, cellName) : `Cell ${number} ${stop}`;
    write(cellId, "stderr", `${text}\n`);
  }

  await outsideCells(shell, "Playground.Script.start()");
  const isRecorded = Boolean(tracing);
  const running = runCells(cells, lineages, { shell, output, branchSeconds, report, isRecorded });
  await (tracing?.print(shell, [...lineages.values()], running) ?? running);
  const status = await finishScript(shell, exitCode, cellName);
  shell.close();
  input.close();
  return status;
}

const outsideCells = (shell: Shell, source: string) =>
  shell.run({ cellId: "script", number: 0, source, above: [] });

/** Runs what the code left for its exit, and gives the exit status. */
async function finishScript(
  shell: Shell,
  exitCode: number,
  cellName: (place: Place) => string,
): Promise<number> {
  const onDeadlock = (): void => shell.stop();
  process.on("beforeExit", onDeadlock);
  const ending = await outsideCells(shell, `Playground.Script.finish(${exitCode})`);
  if (ending.status === "error") console.error(failureText(ending.failure, cellName));
  if (ending.status === "stopped") console.error(`The code that runs at exit ${DEADLOCK}`);
  process.off("beforeExit", onDeadlock);
  return ending.status === "value" ? Number(ending.text) : 1;
}

/** Standard input is only opened if the code asks for a line. */
function lineReader() {
  let reader: ReturnType<typeof createInterface> | undefined;
  let lines: AsyncIterator<string> | undefined;
  return {
    async read(): Promise<string | undefined> {
      if (process.stdin.readableEnded && !lines) return undefined;
      reader ??= createInterface({ input: process.stdin, crlfDelay: Infinity });
      return (await (lines ??= reader[Symbol.asyncIterator]()).next()).value;
    },
    close: (): void => reader?.close(),
  };
}
