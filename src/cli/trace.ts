import type { Shell } from "../engine/shell";
import type { StepSummary } from "../engine/shell/recording/protocol";
import { abridged, clauseWords, cutNote } from "../engine/shell/recording/wording";
import type { Lineage } from "../state/notebook/sections";
import { run } from "./run";

const USAGE = "Usage: blue-playground trace [--json] FILE";
const DEEPEST_INDENT = 20;
const LINES_PER_WRITE = 1000;

const printedBy = ({ output }: StepSummary): string => output.map(({ text }) => text).join("");

function textOf(step: StepSummary): string {
  const { kind, value, clause, depth, line, process } = step;
  const source = abridged(step.source);
  const margin = `${String(line).padStart(4)}  ${"  ".repeat(Math.min(depth, DEEPEST_INDENT))}`;
  const chosen = clause ? `${value} ${clauseWords(clause)}` : `the clause ${source} is chosen`;
  const words = kind === "clause" ? chosen : `${source} ${kind === "raise" ? "raises" : "=>"} ${value}`;
  const printed = printedBy(step).replace(/\n$/, "");
  const output = printed ? printed.split("\n").map((text) => `${" ".repeat(margin.length)}| ${text}\n`) : [];
  return `${output.join("")}${margin}${process ? `${process} ` : ""}${words}\n`;
}

/** A clause is no expression. What was printed before one goes with the next entry. */
function entriesOf(steps: readonly StepSummary[]): string[] {
  const entries = [];
  let output = "";
  for (const step of steps) {
    const { kind, source, value, cellNumber: cell, line, depth, process } = step;
    output += printedBy(step);
    if (kind === "clause") continue;
    const raised = kind === "raise" || undefined;
    entries.push(
      JSON.stringify({ source, value, raised, cell, line, depth, process, output: output || undefined }),
    );
    output = "";
  }
  return entries;
}

function writeAll(lines: readonly string[]): void {
  for (let start = 0; start < lines.length; start += LINES_PER_WRITE)
    process.stdout.write(lines.slice(start, start + LINES_PER_WRITE).join(""));
}

/** Calls `finish` after `work`, or when a signal asks the command to end. The signal then has its way. */
async function afterOrOnSignal(work: Promise<void>, finish: () => Promise<void>): Promise<void> {
  let hear!: (signal: NodeJS.Signals) => void;
  const heard = new Promise<NodeJS.Signals>((resolve) => (hear = resolve));
  // They stay on while it prints, since `timeout` sends its signal twice.
  process.on("SIGINT", hear).on("SIGTERM", hear);
  let signal;
  try {
    signal = await Promise.race([work, heard]);
    await finish();
    if (signal) await new Promise((flushed) => process.stdout.write("", flushed));
  } finally {
    process.off("SIGINT", hear).off("SIGTERM", hear);
  }
  if (signal) process.kill(process.pid, signal);
}

/** Runs a file as `run` does, and prints the steps of each cell. */
export function trace(args: string[]): Promise<number> {
  const isJson = args.includes("--json");
  let isDone = false;

  async function print(shell: Shell, cells: readonly Lineage[]): Promise<void> {
    let count = 0;
    for (const { cellId, number } of cells) {
      const { steps = [], cut } = (await shell.steps(cellId)) ?? {};
      const heading = cells.length > 1 && steps.length > 0 ? `Cell ${number}\n` : "";
      if (isJson) writeAll(entriesOf(steps).map((entry) => `${count++ === 0 ? "[" : ","}\n  ${entry}`));
      else writeAll([heading, ...steps.map(textOf)]);
      if (cut) process.stderr.write(`${heading.replace("\n", ": ")}${cutNote(cut, steps.length)}\n`);
    }
    if (isJson) process.stdout.write(count === 0 ? "[]\n" : "\n]\n");
    isDone = true;
  }

  /** The text has each print at its step, but not what comes after the last cell, such as a report of tests. */
  function printed(text: string): void {
    if (isJson || isDone) process.stderr.write(text);
  }

  return run(
    args.filter((argument) => argument !== "--json"),
    {
      usage: USAGE,
      print: (shell, cells, running) => afterOrOnSignal(running, () => print(shell, cells)),
      printed,
    },
  );
}
