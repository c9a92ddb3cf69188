import type { Task } from "../../runtime";
import { writeOutput } from "../io/output";
import { UNSHOWN } from "./history";

const WIDTH = 80;

/** Prints a helper's answer, and gives the value that the shell does not show. */
export function* say(text: string): Task {
  yield* writeOutput(`${text}\n`);
  return UNSHOWN;
}

/** Names side by side, in columns of one width. */
export function columns(names: readonly string[]): string {
  const width =
    Math.min(
      names.reduce((widest, name) => Math.max(widest, name.length), 0),
      30,
    ) + 5;
  const rows = [""];
  for (const name of names) {
    if (rows.at(-1)!.length >= WIDTH) rows.push("");
    rows[rows.length - 1] += name.padEnd(width - 1) + " ";
  }
  return rows.join("\n");
}
