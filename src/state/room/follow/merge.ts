// A learner's work is a whole notebook that began as the teacher's. It remembers what each of the teacher's cells
// was, so it can tell the learner's changes from the teacher's, and take the teacher's without losing any.
import { checksum } from "../../formats/checksum";
import { type Cell, newCellId, type Notebook } from "../../notebook/notebook";
import { isAnswered, unanswered } from "../stage/answers";

/** Checksums of what is typed in a cell, and of what is set on it. */
export type Digest = readonly [text: string, settings: string];

export interface Work {
  readonly notebook: Notebook;
  /** The teacher's title and cells, in the teacher's order, as the learner's came from them. */
  readonly base: { readonly title: string; readonly cells: ReadonlyMap<string, Digest> };
}

export const NO_WORK: Work = { notebook: { title: "", cells: [] }, base: { title: "", cells: new Map() } };

export const spellingIn = (cell: Cell): string =>
  cell.kind === "code" && cell.view?.tool?.name === "compare" ? cell.view.tool.other : "";

const settingsOf = (cell: Cell): unknown[] =>
  cell.kind === "code"
    ? [cell.exercise, cell.prediction, cell.reevaluates]
    : [cell.kind === "markdown" && cell.branchesFrom];

export const digestOf = (cell: Cell): Digest => [
  checksum(`${cell.source}\0${spellingIn(cell)}`),
  checksum(JSON.stringify(settingsOf(cell))),
];

const differs = (cell: Cell, base: Digest | undefined): boolean => digestOf(cell).join() !== base?.join();

const byId = (cells: readonly Cell[]): Map<string, Cell> => new Map(cells.map((cell) => [cell.id, cell]));

const idsOf = ({ cells }: Notebook): string[] => cells.map(({ id }) => id);

/** Whether the ids that both have are in another order. */
function isReordered(ids: readonly string[], before: readonly string[]): boolean {
  const [now, then] = [new Set(ids), new Set(before)];
  return ids.filter((id) => then.has(id)).join() !== before.filter((id) => now.has(id)).join();
}

/** `spine`, with each id that only `other` has after the one that it follows there. */
function woven(spine: readonly string[], other: readonly string[]): string[] {
  const followers = new Map<string | undefined, string[]>([undefined, ...spine].map((id) => [id, []]));
  let last: string | undefined;
  for (const id of other) {
    if (followers.has(id)) last = id;
    else followers.get(last)!.push(id);
  }
  return [...followers].flatMap(([id, after]) => (id === undefined ? after : [id, ...after]));
}

/** `undefined` for a cell that one of the two has deleted and the other has left alone. */
function mergedCell(
  own: Cell | undefined,
  theirs: Cell | undefined,
  base: Digest | undefined,
): Cell | undefined {
  if (!own) return theirs && differs(theirs, base) ? theirs : undefined;
  if (!theirs) return differs(own, base) ? own : undefined;
  const [text, settings] = digestOf(own);
  const [typed, set] = [text === base?.[0] ? theirs : own, settings === base?.[1] ? theirs : own];
  return { ...set, source: typed.source, ...(typed.kind === "code" && { view: typed.view }) };
}

/** The work with the teacher's changes to all that the learner has left alone. The teacher's answers stay out. */
export function caughtUp({ notebook, base }: Work, teachers: Notebook): Work {
  const [own, theirs] = [byId(notebook.cells), byId(teachers.cells.map(unanswered))];
  const order = isReordered(idsOf(notebook), [...base.cells.keys()])
    ? woven(idsOf(notebook), idsOf(teachers))
    : woven(idsOf(teachers), idsOf(notebook));
  const cells = order.flatMap((id) => mergedCell(own.get(id), theirs.get(id), base.cells.get(id)) ?? []);
  // What the learner typed stays theirs, even if the teacher comes to type the same.
  const digests = woven(idsOf(teachers), [...base.cells.keys()]).flatMap((id): [string, Digest][] => {
    const [mine, teachersCell, before] = [own.get(id), theirs.get(id), base.cells.get(id)];
    if (!teachersCell) return mine && differs(mine, before) ? [[id, before!]] : [];
    const kept = (index: 0 | 1) =>
      mine && before && digestOf(mine)[index] !== before[index]
        ? before[index]
        : digestOf(teachersCell)[index];
    return [[id, [kept(0), kept(1)]]];
  });
  return {
    notebook: { ...teachers, title: notebook.title === base.title ? teachers.title : notebook.title, cells },
    base: { title: notebook.title === base.title ? teachers.title : base.title, cells: new Map(digests) },
  };
}

/**
 * The teacher's notebook as a learner watches it. An exercise that the teacher leaves alone shows the learner's
 * answer. One that shows the teacher's answer is plain code, so that it does not count as solved by the learner.
 */
export function watched(teachers: Notebook, work: Work): Notebook {
  const own = byId(work.notebook.cells);
  const cells = teachers.cells.map((cell): Cell => {
    if (cell.kind !== "code" || !cell.exercise) return cell;
    if (isAnswered(cell)) return { ...cell, exercise: undefined };
    const answer = own.get(cell.id);
    return answer && isAnswered(answer) && !cell.view?.tool ? { ...cell, source: answer.source } : cell;
  });
  return { ...teachers, cells };
}

/** Whether a spelling has been typed into some cell's Compare. */
export const hasNewSpelling = (before: Notebook, after: Notebook): boolean =>
  after.cells.some((cell, index) => !["", spellingIn(before.cells[index])].includes(spellingIn(cell)));

/**
 * The notebook of a work that has caught up, with an edit that was made while watching. Where the edit would replace
 * text of the learner's that was out of sight, that text moves into a cell of its own, just below.
 */
export function withEdit(
  { notebook, base }: Work,
  before: Notebook,
  after: Notebook,
): { notebook: Notebook; hasMovedText: boolean } {
  const [own, was, now] = [notebook, before, after].map(({ cells }) => byId(cells));
  const order = isReordered(idsOf(after), idsOf(before))
    ? woven(idsOf(after), idsOf(notebook))
    : woven(idsOf(notebook), idsOf(after));
  let hasMovedText = false;
  const cells = order.flatMap((id): Cell[] => {
    const [mine, seen, edited] = [own.get(id), was.get(id), now.get(id)];
    if (!seen) return [edited ?? mine!];
    if (edited && !differs(edited, digestOf(seen))) return mine ? [mine] : [];
    const exercise = mine?.kind === "code" && seen.kind === "code" && !seen.exercise && mine.exercise;
    const result = edited ? [{ ...edited, ...(exercise && { exercise }) }] : [];
    const text = mine && digestOf(mine)[0];
    if (!mine || text === base.cells.get(id)?.[0] || text === digestOf(seen)[0]) return result;
    hasMovedText = true;
    return [
      ...result,
      {
        ...mine,
        id: newCellId(),
        ...(mine.kind === "code" && { exercise: undefined, prediction: undefined }),
      },
    ];
  });
  return {
    notebook: { ...notebook, title: after.title === before.title ? notebook.title : after.title, cells },
    hasMovedText,
  };
}
