export const percentile = (values, share) =>
  values.toSorted((left, right) => left - right)[Math.ceil(values.length * share) - 1];

export const median = (values) => percentile(values, 0.5);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The results of `count` runs, one after another. */
export async function repeat(count, run) {
  const results = [];
  for (let index = 0; index < count; index++) results.push(await run(index));
  return results;
}

export const inUnits = (value, unit) =>
  `${value.toFixed(value >= 100 ? 0 : unit === "x" && value < 10 ? 2 : 1)}${unit === "x" ? "" : " "}${unit}`;

/** A Markdown table whose first row is its head. */
export function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .toSpliced(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    )
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}
