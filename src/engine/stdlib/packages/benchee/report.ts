// The table of results, in Benchee's layout.

import type { Statistics } from "./statistics";

export interface Row {
  readonly name: string;
  readonly statistics: Statistics;
}

type Units = readonly (readonly [size: number, label: string])[];

const DURATIONS: Units = [
  [1, " ns"],
  [1e3, " μs"],
  [1e6, " ms"],
  [1e9, " s"],
];
const COUNTS: Units = [
  [1, ""],
  [1e3, " K"],
  [1e6, " M"],
];

/** Writes numbers in the largest unit of which `typical` is at least one. */
function scaledFor(typical: number, units: Units): (value: number) => string {
  const [size, label] = units.findLast(([size]) => typical >= size) ?? units[0];
  return (value) => (value / size < 1 ? (value / size).toPrecision(3) : (value / size).toFixed(2)) + label;
}

export const callsPerSecond = ({ average }: Statistics): number => 1e9 / average;

export const COLUMNS = ["Name", "ips", "average", "deviation", "median", "99th %"];

interface Line {
  /** One for each of the columns. */
  readonly cells: readonly string[];
  /** How far the job is behind the fastest. Empty for that one. */
  readonly behind: string;
}

/** `rows` has the fastest first. */
export function linesOf(rows: readonly Row[]): Line[] {
  const best = rows[0].statistics.average;
  const duration = scaledFor(rows[rows.length >> 1].statistics.average, DURATIONS);
  const rate = scaledFor(callsPerSecond(rows[(rows.length - 1) >> 1].statistics), COUNTS);
  return rows.map(({ name, statistics }, index) => {
    const { average, deviation, median, slowestPercent } = statistics;
    const spread = `±${((deviation / average) * 100).toFixed(2)}%`;
    const ips = rate(callsPerSecond(statistics));
    return {
      cells: [name, ips, duration(average), spread, duration(median), duration(slowestPercent)],
      behind: index === 0 ? "" : `${(average / best).toFixed(2)}x slower +${duration(average - best)}`,
    };
  });
}

const COLUMN_WIDTH = 15;

export function report(rows: readonly Row[], withComparison: boolean): string {
  const lines = linesOf(rows);
  const width = Math.max(COLUMNS[0].length, ...rows.map(({ name }) => name.length));
  const aligned = ([name, ...figures]: readonly string[]): string =>
    name.padEnd(width) + figures.map((figure) => ` ${figure}`.padStart(COLUMN_WIDTH)).join("");
  const table = [aligned(COLUMNS), ...lines.map(({ cells }) => aligned(cells))];
  const comparison = lines.map(
    ({ cells, behind }) => aligned(cells.slice(0, 2)) + (behind && ` - ${behind}`),
  );
  return [...table, ...(withComparison ? ["", "Comparison:", ...comparison] : [])].join("\n");
}
