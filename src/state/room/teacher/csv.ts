// The room's progress as a spreadsheet.
import { STANDINGS, standingOf } from "../tasks/progress";
import { type Task, labelOf } from "../tasks/tasks";
import type { Row } from "./roster";

/**
 * A spreadsheet takes a field for a formula by its first character, quoted or not, and an apostrophe makes it text.
 * Where the separator is a semicolon, a field may also start after one.
 */
const FORMULA_START = /^(?=[\t\r\n]|\s*[=+\-@＝＋－＠])|(?<=;)(?=[=+\-@])/g;

const field = (text: string): string => `"${text.replace(FORMULA_START, "'").replaceAll('"', '""')}"`;

/** Without the byte order mark, Excel would not read it as UTF-8. */
export const csvOf = (rows: readonly (readonly string[])[]): string =>
  `\uFEFF${rows.map((row) => `${row.map(field).join(",")}\r\n`).join("")}`;

/** A row for each learner, and a column for each exercise's standing and each prediction's guess. */
export function progressTable(roster: readonly Row[], tasks: readonly Task[]): string[][] {
  const exercises = tasks.filter(({ kind }) => kind === "exercise");
  return [
    ["Name", "Solved", ...tasks.map((task) => `${task.notebook}: ${labelOf(task)}`)],
    ...roster.map((row) => [
      row.name,
      String(exercises.filter(({ key }) => row.reports.get(key)?.isSolved).length),
      ...tasks.map(({ key, kind }) =>
        kind === "exercise"
          ? STANDINGS[standingOf(row.reports.get(key))]
          : (row.reports.get(key)?.guess ?? ""),
      ),
    ]),
  ];
}
