// A cell's id lasts only until its page reloads. In a room a cell has an id that all pages share, and that a page
// finds again for a saved notebook by the marks that it noted.
import { checksum } from "../../formats/checksum";
import { listOf, type Reader, text } from "../../../reading/fields";
import { FormatError } from "../../../reading/fields";
import type { Cell, Notebook } from "../../notebook/notebook";

/** A shared id, and the fingerprint of its cell. */
export type Mark = readonly [id: string, fingerprint: string];

/** No page gives such an id to a cell of its own. */
export const sharedId = (name: string): string => `room-${name}`;

export const readSharedId: Reader<string> = (value, name) => {
  if (/^room-[\w-]{1,40}$/.test(text(value, name))) return value as string;
  throw new FormatError(`"${name}" must be the id of a cell.`);
};

export const readMarks: Reader<Mark[]> = listOf((value, name) => {
  const [id, fingerprint] = listOf(text)(value, name);
  return [readSharedId(id, name), text(fingerprint, name)];
});

/** An exercise stays the same whatever its answer is. */
export const fingerprintOf = (cell: Cell): string =>
  checksum(
    cell.kind === "code" && cell.exercise ? `exercise ${cell.exercise.start}` : cell.kind + cell.source,
  );

/** The shared ids of the cells that have a mark, by their present ids. Equal cells take their marks in order. */
export function matchMarks(cells: readonly Cell[], marks: readonly Mark[]): Map<string, string> {
  const unused = new Map<string, string[]>();
  for (const [id, fingerprint] of new Map(marks))
    unused.set(fingerprint, [...(unused.get(fingerprint) ?? []), id]);
  const matched = new Map<string, string>();
  for (const cell of cells) {
    const id = unused.get(fingerprintOf(cell))?.shift();
    if (id) matched.set(cell.id, id);
  }
  return matched;
}

/** Cells that `ids` does not name keep theirs. */
export function withIds(notebook: Notebook, ids: ReadonlyMap<string, string>): Notebook {
  const renamed = (id: string): string => ids.get(id) ?? id;
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    id: renamed(cell.id),
    ...(cell.kind === "markdown" && cell.branchesFrom && { branchesFrom: renamed(cell.branchesFrom) }),
  }));
  return { ...notebook, cells };
}
