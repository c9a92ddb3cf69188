import { parseArgs } from "node:util";
import { counted } from "../engine/print";
import type { GivenFiles } from "../engine/runtime/given-files";
import { Shell } from "../engine/shell";
import type { Mismatch, Outcome, RunRequest } from "../engine/shell/protocol";
import { isWorthRepeating } from "../state/exercise/cells-above";
import { SECONDS_TO_ANSWER, type TryOut, type Verdict } from "../state/exercise/check";
import { isSameGuess, truthOf } from "../state/exercise/truth";
import { verify } from "../state/exercise/verify";
import { FormatError } from "../reading/fields";
import type { CodeCell, Notebook, Prediction } from "../state/notebook/notebook";
import { ancestorsOf, lineagesOf, requestAt } from "../state/notebook/sections";
import { FILES_OPTION, givenFiles } from "./files";
import { readNotebook } from "./input";

/** Verifies the exercises and predictions of each file, and gives 1 if any has a fault. */
export async function check(args: string[]): Promise<number> {
  const { values, positionals: paths } = parseArgs({ args, allowPositionals: true, options: FILES_OPTION });
  if (paths.length === 0) throw new Error("Usage: blue-playground check [--files PATH]... FILE...");
  let exitCode = 0;
  for (const path of paths) {
    let faults = 0;
    const report = (fault: string, weight?: "note"): void => {
      if (weight !== "note") faults++;
      console.log(`${path}: ${fault}`);
    };
    try {
      const notebook = await readNotebook(path, report);
      await checkNotebook(notebook, givenFiles(path, values.files), report);
      console.log(
        `${path}: ${contentsOf(notebook)}, ${faults === 0 ? "all sound" : counted(faults, "fault")}`,
      );
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      faults++;
      console.error(error.message);
    }
    if (faults > 0) exitCode = 1;
  }
  return exitCode;
}

const codeCellsOf = ({ cells }: Notebook): CodeCell[] => cells.filter((cell) => cell.kind === "code");

function contentsOf(notebook: Notebook): string {
  const cells = codeCellsOf(notebook);
  const count = (part: "exercise" | "prediction") => counted(cells.filter((cell) => cell[part]).length, part);
  return `${count("exercise")}, ${count("prediction")}`;
}

/** Each exercise is tried below the solutions of those above it. */
async function checkNotebook(
  notebook: Notebook,
  given: GivenFiles,
  report: (fault: string) => void,
): Promise<void> {
  const shell = new Shell({
    emit() {},
    readLine: async () => undefined,
    files: () => given,
    defer: setImmediate,
  });
  const lineages = lineagesOf(notebook.cells);
  const cells = codeCellsOf(notebook);
  const checked = cells.filter((cell) => cell.exercise ?? cell.prediction).map(({ id }) => lineages.get(id)!);
  const needed = new Set(checked.flatMap((lineage) => [lineage, ...ancestorsOf(lineage)]));
  const repeatable = new Map<string, Omit<RunRequest, "above">>();
  for (const { id, source, exercise, prediction } of cells) {
    const place = lineages.get(id)!;
    if (!needed.has(place)) continue;
    const above = ancestorsOf(place)
      .flatMap(({ cellId }) => repeatable.get(cellId) ?? [])
      .reverse();
    const tryOut: TryOut = (answer, checks) =>
      shell.trial({ owner: "check", cells: [...above, requestAt(place, answer)], ...checks });
    if (exercise)
      for await (const { text, isSound, verdict } of verify(exercise, tryOut))
        if (!isSound) report(`Cell ${place.number}: ${text}.${detailsOf(verdict)}`);
    const cell = requestAt(place, exercise?.solution ?? source);
    const watchdog = setTimeout(() => shell.stop(), SECONDS_TO_ANSWER * 1000);
    const outcome = await shell.run({ ...cell, above: above.map((each) => each.cellId).reverse() });
    clearTimeout(watchdog);
    if (isWorthRepeating(outcome)) repeatable.set(id, cell);
    const fault = prediction && !exercise && predictionFault(prediction, outcome);
    if (fault) report(`Cell ${place.number}: ${fault}`);
  }
  shell.close();
}

function predictionFault(prediction: Prediction, outcome: Outcome): string | undefined {
  const { choices = [], answer } = prediction;
  const truth = truthOf(prediction, outcome);
  if (answer !== undefined || truth === undefined || choices.length === 0) return undefined;
  return choices.some((choice) => isSameGuess(choice, truth))
    ? undefined
    : `The result, ${truth}, is not one of the prediction's choices.`;
}

function detailsOf({ problems, tests }: Verdict): string {
  const linesOf = (heading: string, { call, expected, actual, message }: Mismatch): string[] => [
    heading,
    ...Object.entries({ call, expected, got: actual }).flatMap(([label, text]) =>
      text === undefined ? [] : `  ${label}: ${text}`,
    ),
    ...(message ? [`  ${message}`] : []),
  ];
  const lines = [
    ...problems.flatMap((problem) => linesOf(problem.text, problem)),
    ...tests.flatMap(({ name, result }) =>
      !result || result.status === "passed"
        ? []
        : result.status === "stopped"
          ? [`Test "${name}" did not end within ${SECONDS_TO_ANSWER} seconds.`]
          : linesOf(`Test "${name}" fails.`, result),
    ),
  ];
  return lines.map((line) => `\n    ${line.replaceAll("\n", "\n      ")}`).join("");
}
