// Sections, and which cell follows which. A branch goes on from the end of its parent, and nothing follows it.
import type { RunRequest } from "../../engine/shell/protocol";
import type { Cell } from "./notebook";

export const startsSection = (cell: Cell): boolean =>
  cell.kind === "markdown" && /^##(\s|$)/.test(cell.source);

export interface Section {
  /** That of its first cell. */
  readonly id: string;
  readonly start: number;
  /** What it branches from: the section that holds the cell named, if that is above and is no branch itself. */
  readonly parent?: Section;
}

/** Any cells above the first heading are a section too. */
export function sectionsOf(cells: readonly Cell[]): Section[] {
  const sections: Section[] = [];
  const holders = new Map<string | undefined, Section>();
  for (const [start, cell] of cells.entries()) {
    if (start === 0 || startsSection(cell)) {
      const named = cell.kind === "markdown" ? holders.get(cell.branchesFrom) : undefined;
      sections.push({ id: cell.id, start, parent: named?.parent ? undefined : named });
    }
    holders.set(cell.id, sections.at(-1)!);
  }
  return sections;
}

/** Where a code cell stands. */
export interface Lineage {
  readonly cellId: string;
  readonly number: number;
  /** The id of its section, if that is a branch. */
  readonly branch: string | undefined;
  /** The code cell that it follows. */
  readonly above: Lineage | undefined;
}

/** By cell, in the notebook's order. The prompt comes last, and is always on the main line. */
export function lineagesOf(cells: readonly Cell[], promptId?: string): Map<string, Lineage> {
  const lineages = new Map<string, Lineage>();
  const add = (cellId: string, branch: string | undefined, above: Lineage | undefined): Lineage =>
    lineages.set(cellId, { cellId, number: lineages.size + 1, branch, above }).get(cellId)!;
  const ends = new Map<Section, Lineage | undefined>();
  const sections = sectionsOf(cells);
  let mainEnd: Lineage | undefined;
  for (const [index, section] of sections.entries()) {
    let last = section.parent ? ends.get(section.parent) : mainEnd;
    for (const { id, kind } of cells.slice(section.start, sections[index + 1]?.start))
      if (kind === "code" && id !== promptId) last = add(id, section.parent && section.id, last);
    ends.set(section, last);
    if (!section.parent) mainEnd = last;
  }
  if (promptId !== undefined) add(promptId, undefined, mainEnd);
  return lineages;
}

/** The cells that one follows, nearest first. */
export function ancestorsOf(lineage: Lineage | undefined): Lineage[] {
  const ancestors = [];
  for (let next = lineage?.above; next; next = next.above) ancestors.push(next);
  return ancestors;
}

/** What the shell needs to run `source` in this place, apart from the cells above. */
export function requestAt({ above, ...place }: Lineage, source: string): Omit<RunRequest, "above"> {
  return { ...place, numberAbove: above?.number ?? 0, source };
}

/** Cuts cells into the runs of neighbours that are in one line. */
export function stretchesOf(lineages: Iterable<Lineage>): Lineage[][] {
  const stretches: Lineage[][] = [];
  for (const lineage of lineages) {
    const last = stretches.at(-1);
    if (last && last[0].branch === lineage.branch) last.push(lineage);
    else stretches.push([lineage]);
  }
  return stretches;
}

/** Modules and processes are shared, so a quick branch keeps its place in the order. A slow one is left to run. */
export const HEAD_START_MS = 500;
