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

const COLUMN = 15;

/** `rows` has the fastest first. */
export function report(rows: readonly Row[], withComparison: boolean): string {
  const [fastest] = rows;
  const duration = scaledFor(rows[rows.length >> 1].statistics.average, DURATIONS);
  const rate = scaledFor(callsPerSecond(rows[(rows.length - 1) >> 1].statistics), COUNTS);
  const width = Math.max("Name".length, ...rows.map(({ name }) => name.length));
  const line = (name: string, ...cells: string[]): string =>
    name.padEnd(width) + cells.map((cell) => ` ${cell}`.padStart(COLUMN)).join("");

  const lines = [line("Name", "ips", "average", "deviation", "median", "99th %")];
  for (const { name, statistics } of rows) {
    const { average, deviation, median, slowestPercent } = statistics;
    const spread = `±${((deviation / average) * 100).toFixed(2)}%`;
    const ips = rate(callsPerSecond(statistics));
    lines.push(line(name, ips, duration(average), spread, duration(median), duration(slowestPercent)));
  }
  if (withComparison && rows.length > 1) {
    lines.push("", "Comparison:");
    for (const row of rows) {
      const [own, best] = [row.statistics.average, fastest.statistics.average];
      const behind = row === fastest ? "" : ` - ${(own / best).toFixed(2)}x slower +${duration(own - best)}`;
      lines.push(line(row.name, rate(callsPerSecond(row.statistics))) + behind);
    }
  }
  return lines.join("\n");
}
