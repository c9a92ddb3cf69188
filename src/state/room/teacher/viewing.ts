// What the teacher looks at: the panel, an answer, and what is on the projector.
import { create } from "zustand";
import { count, flag, optional, text } from "../../../reading/fields";
import { useNotebook } from "../../notebook/notebookStore";
import { useOverlays } from "../../page/overlays";
import { show, useRoom } from "../connection";
import { unlessMalformed } from "../tasks/reports";
import { codeCellsOf, taskKeyOf } from "../tasks/tasks";
import { keptCellsAbove, sourcesAbove } from "./cellsAbove";

/** A learner's code, with nothing that says whose. */
export interface Work {
  readonly source: string;
  readonly isCut?: boolean;
  readonly task?: string;
  /** The number of the learner's cell, where it is no task. */
  readonly cell?: number;
}

export interface OpenedWork extends Work {
  readonly heading: string;
  /** What its check found. */
  readonly notes: readonly string[];
}

export type Tab = "progress" | "answers" | "guesses";

interface Viewing {
  readonly isOpen: boolean;
  readonly showsNames: boolean;
  readonly tab: Tab;
  /** The teacher's choices, by title and by key. Without one, the panel goes by the open notebook. */
  readonly notebook?: string;
  readonly exercise?: string;
  readonly opened?: OpenedWork;
  /** That part of the stage, which changes here at once, also while the page is disconnected. */
  readonly projected?: string;
}

export const useViewing = create<Viewing>(() => ({ isOpen: false, showsNames: true, tab: "progress" }));

useNotebook.subscribe(
  ({ loads }, before) => loads !== before.loads && useViewing.setState({ notebook: undefined }),
);

useRoom.subscribe(({ stage: { projected } }, before) => {
  if (projected !== before.stage.projected) useViewing.setState({ projected });
});

// The two panels have one place.
useOverlays.subscribe(({ liveProcesses }) => liveProcesses && useViewing.setState({ isOpen: false }));

export function setPanelOpen(isOpen: boolean): void {
  if (isOpen) useOverlays.setState({ liveProcesses: false });
  useViewing.setState({ isOpen });
}

/** On the screen of each of the teacher's tabs, so that one of them can stand on the projector. */
export function project(work: Work | undefined): void {
  const { source, isCut, task, cell } = work ?? {};
  const projected = work && JSON.stringify({ source, isCut, task, cell });
  show("projected", projected);
  useViewing.setState({ projected, opened: undefined });
}

export const readProjected = (json: string | undefined): Work | undefined =>
  unlessMalformed(json, (from) => ({
    source: text(from.source, "source"),
    ...optional(from, "isCut", flag),
    ...optional(from, "task", text),
    ...optional(from, "cell", count),
  }));

/** The teacher's cells that it runs after, if this tab knows its place. */
export function cellsBefore({ task, cell }: Work): string[] | undefined {
  const { notebook, prompt } = useNotebook.getState();
  const cells = codeCellsOf(notebook);
  const place = task === undefined ? cells[(cell ?? 0) - 1] : cells.find((each) => taskKeyOf(each) === task);
  if (place) return sourcesAbove(notebook, place.id);
  if (task !== undefined) return keptCellsAbove(task);
  // It may be the prompt, or a cell that the learner has added at the end.
  const below = { ...prompt, id: "below" };
  return cell === undefined
    ? undefined
    : sourcesAbove({ ...notebook, cells: [...notebook.cells, below] }, below.id);
}
