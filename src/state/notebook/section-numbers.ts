// Livebook names a branch's parent by number. It counts sections from 0, without the setup cell, which gets -1 here.
import type { Cell } from "./notebook";
import { sectionsOf, startsSection } from "./sections";

/** Whether all that stands above the first section is one code cell, and perhaps a `pyproject.toml`. */
export function hasSetupCell([first, second, third]: readonly Cell[]): boolean {
  const next = second?.kind === "foreign" && second.language === "pyproject.toml" ? third : second;
  return first?.kind === "code" && (!next || startsSection(next));
}

export function numberedSections(cells: readonly Cell[]) {
  const first = hasSetupCell(cells) ? -1 : 0;
  return new Map(sectionsOf(cells).map((section, index) => [section, first + index]));
}

/** By the id of each branch's first cell. */
export function parentNumbers(cells: readonly Cell[]): Map<string, number> {
  if (!cells.some((cell) => cell.kind === "markdown" && cell.branchesFrom !== undefined)) return new Map();
  const numbers = numberedSections(cells);
  return new Map(
    [...numbers.keys()].flatMap(({ id, parent }) => (parent ? [[id, numbers.get(parent)!]] : [])),
  );
}
