// A room's tasks are its exercises and predictions. Cells get new ids on every load, so a task is known by its
// content: it stays the same task when it moves, and in a handout or a learner's own copy.
import { exerciseKey } from "../../exercise/progress";
import { checksum } from "../../formats/checksum";
import { type Cell, type CodeCell, type Notebook, titleOf } from "../../notebook/notebook";

export interface Bar {
  readonly guess: string;
  readonly count: number;
}

export interface Chart {
  readonly bars: readonly Bar[];
  /** How many guesses have no bar. */
  readonly others: number;
  readonly answer?: string;
}

export interface Task {
  readonly key: string;
  readonly kind: "exercise" | "prediction";
  /** The title of its notebook. */
  readonly notebook: string;
  /** Among the notebook's tasks of its kind. */
  readonly number: number;
  /** The `n` of its `iex(n)>`. */
  readonly cell: number;
  /** A prediction's question, or else the first line of the code. */
  readonly summary: string;
  readonly choices?: readonly string[];
  /** The teacher has since changed or deleted it. */
  readonly isEarlier?: boolean;
  /** Present once a prediction is revealed to all. */
  readonly chart?: Chart;
  /** The key that a prediction has now, if the teacher has edited its code since revealing it. */
  readonly editedKey?: string;
}

const MAX_SUMMARY = 200;

/** A guess is about the cell's code, so other code is another prediction. */
export const predictionKey = ({ source, prediction }: CodeCell): string =>
  `p${checksum(JSON.stringify([source, prediction?.question ?? "", prediction?.choices ?? []]))}`;

/** That of the cell's exercise, or else of its prediction. */
export function taskKeyOf(cell: Cell | undefined): string | undefined {
  if (cell?.kind !== "code") return undefined;
  return cell.exercise ? exerciseKey(cell.exercise) : cell.prediction && predictionKey(cell);
}

export const codeCellsOf = ({ cells }: Notebook): CodeCell[] => cells.filter((cell) => cell.kind === "code");

const firstLine = (code: string): string => `\`${code.trim().split("\n", 1)[0].replaceAll("`", "'")}\``;

/** In the notebook's order, each with its cell's id. Of two that are the same, the first stands for both. */
export function tasksOf(notebook: Notebook, keyOfPrediction = predictionKey): Map<Task, string> {
  const tasks = new Map<Task, string>();
  const keys = { exercise: new Set<string>(), prediction: new Set<string>() };
  for (const [index, cell] of codeCellsOf(notebook).entries()) {
    const add = (kind: Task["kind"], key: string, summary: string, choices?: readonly string[]): void => {
      if (keys[kind].has(key)) return;
      const place = { notebook: titleOf(notebook), number: keys[kind].add(key).size, cell: index + 1 };
      tasks.set({ key, kind, ...place, summary: summary.slice(0, MAX_SUMMARY), choices }, cell.id);
    };
    const { exercise, prediction, source } = cell;
    if (exercise) add("exercise", exerciseKey(exercise), firstLine(exercise.start.trim() || "…"));
    if (prediction)
      add(
        "prediction",
        keyOfPrediction(cell),
        prediction.question?.trim() || firstLine(source),
        prediction.choices,
      );
  }
  return tasks;
}

export const labelOf = ({ kind, number, isEarlier }: Task): string =>
  `${kind === "exercise" ? "Exercise" : "Prediction"} ${number}${isEarlier ? " (earlier)" : ""}`;
