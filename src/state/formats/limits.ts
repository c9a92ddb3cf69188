import { MAX_CELLS, type Notebook } from "../notebook/notebook";
import { FormatError } from "../../reading/fields";

const MB = 1024 * 1024;

const MAX_CELL_BYTES = MB;
/** For a file, and for a link once it is unpacked. */
export const MAX_NOTEBOOK_BYTES = 5 * MB;

/** Hears of what is wrong in a file that opens all the same. What has a `"note"` cannot spoil an exercise. */
export type Report = (problem: string, weight?: "note") => void;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_NOTEBOOK_BYTES) throw new FormatError("It is larger than the limit of 5 MB.");
}

export function checkCellCount(count: number): void {
  if (count > MAX_CELLS) throw new FormatError("It has more than the limit of 2,000 cells.");
}

/** A code unit takes at most three bytes, so most sources need no encoding to tell. */
export const isTooLarge = (source: string): boolean =>
  source.length * 3 > MAX_CELL_BYTES && new TextEncoder().encode(source).length > MAX_CELL_BYTES;

export function checkLimits(notebook: Notebook): Notebook {
  checkCellCount(notebook.cells.length);
  const index = notebook.cells.findIndex((cell) => isTooLarge(cell.source));
  if (index >= 0) throw new FormatError(`Cell ${index + 1} is larger than the limit of 1 MB.`);
  return notebook;
}
