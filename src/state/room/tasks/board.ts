// The board is the part of the stage that lists the room's tasks. The teacher's page writes it, and all read it.
import { type Reader, count, fields, flag, listOf, oneOf, optional, text } from "../../../reading/fields";
import { unlessMalformed } from "./reports";
import type { Bar, Chart, Task } from "./tasks";

const bar: Reader<Bar> = (value, name) => {
  const from = fields(value, name);
  return { guess: text(from.guess, "guess"), count: count(from.count, "count") };
};

const chart: Reader<Chart> = (value, name) => {
  const from = fields(value, name);
  return {
    bars: listOf(bar)(from.bars, "bars"),
    others: count(from.others, "others"),
    ...optional(from, "answer", text),
  };
};

const task: Reader<Task> = (value, name) => {
  const from = fields(value, name);
  return {
    key: text(from.key, "key"),
    kind: oneOf("exercise", "prediction")(from.kind, "kind"),
    notebook: text(from.notebook, "notebook"),
    number: count(from.number, "number"),
    cell: count(from.cell, "cell"),
    summary: text(from.summary, "summary"),
    ...optional(from, "choices", listOf(text)),
    ...optional(from, "isEarlier", flag),
    ...optional(from, "chart", chart),
    ...optional(from, "editedKey", text),
  };
};

export const writeBoard = (tasks: readonly Task[]): string => JSON.stringify({ tasks });

export const readBoard = (json: string | undefined): Task[] =>
  unlessMalformed(json, (from) => listOf(task)(from.tasks, "tasks")) ?? [];

export const findTask = (tasks: readonly Task[], key: string): Task | undefined =>
  tasks.find((task) => task.editedKey === key) ?? tasks.find((task) => task.key === key);
