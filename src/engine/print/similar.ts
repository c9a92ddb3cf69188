import { MAX_ATOM_LENGTH } from "../term";

/** How many insertions, deletions, replacements and swaps of neighbours turn one name into the other. */
function editDistance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replaced = last[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swapped = isSwap ? beforeLast[column - 2] + 1 : Infinity;
      current.push(Math.min(last[column] + 1, current[column - 1] + 1, replaced, swapped));
    }
    [beforeLast, last] = [last, current];
  }
  return last[to.length];
}

const MOST_SUGGESTIONS = 5;

/** The candidates whose names are a likely slip away from `name`, nearest first. */
export function similar<Candidate>(
  name: string,
  candidates: Iterable<Candidate>,
  nameOf: (candidate: Candidate) => string,
): Candidate[] {
  if (name.length > MAX_ATOM_LENGTH) return [];
  const allowed = Math.min(Math.floor(name.length / 3), 2);
  return Array.from(candidates)
    .filter((candidate) => Math.abs(nameOf(candidate).length - name.length) <= allowed)
    .map((candidate) => ({
      candidate,
      distance: editDistance(name.toLowerCase(), nameOf(candidate).toLowerCase()),
    }))
    .filter(({ distance }) => distance <= allowed)
    .sort((left, right) => left.distance - right.distance)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ candidate }) => candidate);
}

export function didYouMean(names: readonly string[]): string | undefined {
  if (names.length === 0) return undefined;
  const others = names.slice(0, -1).join(", ");
  return `Did you mean ${others && `${others} or `}${names.at(-1)}?`;
}
