import type { Cell, ForeignCell } from "../notebook/notebook";

export const LANGUAGE_NAMES: Record<ForeignCell["language"], string> = {
  erlang: "Erlang",
  python: "Python",
  "pyproject.toml": "pyproject.toml",
};

/** A sentence for each cell that does not run. Only Elixir cells have numbers, so it is placed by those. */
export function skippedCellNotices(cells: readonly Cell[]): string[] {
  let number = 0;
  return cells.flatMap((cell) => {
    if (cell.kind === "code") number++;
    if (cell.kind !== "foreign") return [];
    const place = number === 0 ? "at the start" : `below cell ${number}`;
    return `The ${LANGUAGE_NAMES[cell.language]} cell ${place} does not run here.`;
  });
}
