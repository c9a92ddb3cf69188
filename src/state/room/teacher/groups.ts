// The room's answers and guesses, gathered so that the common ones stand out.
import { MAX_GUESS, type Report } from "../tasks/reports";
import type { Chart, Task } from "../tasks/tasks";
import type { Row } from "./roster";
import { treeKey } from "./treeKey";

/** The largest first, and otherwise in their order. */
function gathered<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

export interface Answer extends Report {
  readonly source: string;
  readonly learner: Row;
}

export interface Group {
  readonly key: string;
  readonly size: number;
  /** How its first answer failed. Absent for right answers. */
  readonly failed?: string;
  readonly misconceptions: readonly { readonly message: string; readonly count: number }[];
  /** Its answers, with those of one text together. */
  readonly spellings: readonly (readonly Answer[])[];
}

export type Grouping = "test" | "tree";

const failureOf = ({ isSolved, failed }: Answer): string | undefined =>
  isSolved ? undefined : (failed ?? "");

/** Wrong answers come first. One tree can be both right and wrong, where an exercise forbids some sugar. */
export function groupAnswers(roster: readonly Row[], task: string, by: Grouping): Group[] {
  const answers = roster.flatMap((learner): Answer[] => {
    const report = learner.reports.get(task);
    return report?.source === undefined ? [] : [{ ...report, source: report.source, learner }];
  });
  const keyOf = (answer: Answer): string =>
    answer.isSolved && by === "test"
      ? "solved"
      : `${answer.isSolved ? "solved" : "failed"} ${by === "test" ? failureOf(answer) : treeKey(answer.source)}`;
  return gathered(answers, keyOf)
    .sort(([a], [b]) => Number(a.isSolved ?? false) - Number(b.isSolved ?? false))
    .map((members) => ({
      key: keyOf(members[0]),
      size: members.length,
      failed: failureOf(members[0]),
      misconceptions: gathered(
        members.flatMap(({ misconception }) => misconception ?? []),
        (message) => message,
      ).map((same) => ({ message: same[0], count: same.length })),
      spellings: gathered(members, ({ source }) => source.trim()),
    }));
}

const MAX_TYPED_BARS = 8;

/** Choices keep their order. Typed guesses that differ only in spacing or sugar share a bar. */
export function chartOf(roster: readonly Row[], { key, choices, chart }: Task): Chart {
  const guesses = roster.flatMap(({ reports }) => reports.get(key)?.guess ?? []);
  const bars = choices?.length
    ? [...new Set(choices)].map((choice) => ({
        guess: choice,
        count: guesses.filter((guess) => guess === choice.slice(0, MAX_GUESS)).length,
      }))
    : gathered(guesses, treeKey)
        .slice(0, MAX_TYPED_BARS)
        .map((same) => ({ guess: same[0].trim(), count: same.length }));
  const others = bars.reduce((rest, { count }) => rest - count, guesses.length);
  return { bars, others: Math.max(others, 0), answer: chart?.answer };
}
