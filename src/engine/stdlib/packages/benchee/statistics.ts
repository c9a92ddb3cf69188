/** Of the times that one call took, in nanoseconds. */
export interface Statistics {
  readonly average: number;
  readonly deviation: number;
  readonly median: number;
  readonly slowestPercent: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly count: number;
}

function percentile(sorted: Float64Array, share: number): number {
  const rank = Math.min(Math.max(share * (sorted.length + 1), 1), sorted.length) - 1;
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below + (above - below) * (rank % 1);
}

/** Needs at least one sample. */
export function statisticsOf(samples: readonly number[]): Statistics {
  const sorted = Float64Array.from(samples).sort();
  const count = sorted.length;
  const average = sorted.reduce((sum, sample) => sum + sample, 0) / count;
  const squares = sorted.reduce((sum, sample) => sum + (sample - average) ** 2, 0);
  return {
    average,
    deviation: Math.sqrt(squares / Math.max(count - 1, 1)),
    median: percentile(sorted, 0.5),
    slowestPercent: percentile(sorted, 0.99),
    minimum: sorted[0],
    maximum: sorted[count - 1],
    count,
  };
}
