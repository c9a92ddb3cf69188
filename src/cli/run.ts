import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { type CellEvent, type Outcome, type Place, Shell, failureText, traceText } from "../engine/shell";
import { readNotebook } from "./input";

/** Runs every code cell. Like `elixir FILE`, it shows only what the code prints, unless asked for results. */
export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { results: { type: "boolean" } },
  });
  if (positionals.length !== 1) throw new Error("Usage: blue-playground run [--results] FILE");
  const [path] = positionals;
  const cells = (
    await readNotebook(path, (problem) => console.error(`warning: ${path}: ${problem}`))
  ).cells.filter((cell) => cell.kind === "code");

  const cellName = ({ cellNumber }: Place): string =>
    cells.length > 1 ? `${path}, cell ${cellNumber}` : path;
  const emit = (_cellId: string, event: CellEvent): void => {
    if (event.type === "output") process[event.stream].write(event.text);
    else if (event.type === "warning")
      console.error(`warning: ${event.message}${traceText(event, cellName)}`);
  };
  const input = lineReader();
  const shell = new Shell({ emit, readLine: (_cellId, prompt) => input.read(prompt), defer: setImmediate });
  // Node has nothing left to do only when every process waits for a message that none will send.
  const onDeadlock = (): void => shell.stop();
  process.on("beforeExit", onDeadlock);

  const outsideCells = (source: string) => shell.run({ cellId: "script", number: 0, source, above: [] });
  const reportFailure = (outcome: Exclude<Outcome, { status: "value" }>, subject: string): void =>
    console.error(
      outcome.status === "stopped"
        ? `${subject} waits for a message that nothing will send.`
        : failureText(outcome.failure, cellName),
    );

  await outsideCells("Playground.Script.start()");
  let exitCode = 0;
  for (const [index, { id, source }] of cells.entries()) {
    const outcome = await shell.run({
      cellId: id,
      number: index + 1,
      source,
      above: index > 0 ? [cells[index - 1].id] : [],
    });
    if (outcome.status === "value") {
      if (values.results && outcome.text) console.log(outcome.text);
      continue;
    }
    exitCode = 1;
    reportFailure(outcome, `Cell ${index + 1}`);
  }
  const ending = await outsideCells(`Playground.Script.finish(${exitCode})`);
  if (ending.status !== "value") reportFailure(ending, "The code that runs at exit");
  process.off("beforeExit", onDeadlock);
  shell.close();
  input.close();
  return ending.status === "value" ? Number(ending.text) : 1;
}

/** Standard input is only opened if the code asks for a line. */
function lineReader() {
  let reader: ReturnType<typeof createInterface> | undefined;
  let lines: AsyncIterator<string> | undefined;
  return {
    async read(prompt: string): Promise<string | undefined> {
      process.stdout.write(prompt);
      if (process.stdin.readableEnded && !lines) return undefined;
      reader ??= createInterface({ input: process.stdin, crlfDelay: Infinity });
      return (await (lines ??= reader[Symbol.asyncIterator]()).next()).value;
    },
    close: (): void => reader?.close(),
  };
}
