// What ten times the input costs in time and memory.
import { readMeasure, runBatch } from "./batch.js";
import { inUnits, table } from "./figures.js";

const GROWTH = 10;
const TARGET = 15;
const AS_SHIPPED = "node bin/blue-playground.js batch";
/** A small young generation, so that garbage does not hide what the program holds. It distorts the times. */
const REPORTING_MEMORY =
  "node --max-semi-space-size=2 --import ./bench/peak-memory.js bin/blue-playground.js batch";

/** Each with its smaller size, which must be large enough to show in a process's memory. */
const WORKLOADS = [
  ["parsing", 300, (size) => `Bench.source(${size}) |> Code.string_to_quoted!() |> tuple_size()`],
  [
    "inspect",
    1500,
    (size) =>
      `Enum.map(1..${size}, &%{id: &1, tags: [:a, "b"]}) |> inspect(limit: :infinity, pretty: true) |> byte_size()`,
  ],
  ["maps", 25_000, (size) => `Enum.reduce(1..${size}, %{}, &Map.put(&2, "key #{&1}", &1)) |> map_size()`],
  ["string append", 80_000, (size) => `Enum.reduce(1..${size}, "", &"#{&2}#{&1},") |> String.last()`],
  [
    "append and read",
    80_000,
    (size) =>
      `Enum.reduce(1..${size}, "0", &(&2 <> binary_part(&2, div(&1, 2), 1) <> <<:binary.last(&2) + &1>>)) |> byte_size()`,
  ],
  [
    "messages",
    80_000,
    (size) =>
      `Enum.each(1..${size}, &send(self(), {:n, &1})); Enum.count(1..${size}, fn _ -> receive(do: ({:n, n} -> n > 0)) end)`,
  ],
];

const millisecondsOf = (expression) => readMeasure(runBatch(AS_SHIPPED, [expression])[0]).milliseconds;

/** A process of its own for each run, as peak memory never goes down. */
function megabytesOf(expression) {
  const [answer, { peakKilobytes }] = runBatch(REPORTING_MEMORY, [expression]);
  readMeasure(answer); // A program that failed would seem frugal.
  return peakKilobytes / 1000;
}

export function measureScaling() {
  const results = WORKLOADS.map(([name, size, program]) => {
    const programs = [program(size), program(size * GROWTH)];
    const times = programs.map(millisecondsOf);
    const idle = megabytesOf(program(2));
    const memories = programs.map((expression) => megabytesOf(expression) - idle);
    if (memories[0] <= 0) throw new Error(`The smaller input of ${name} is too small to show in memory.`);
    return { name, size, times, memories };
  });
  const growth = ([small, large]) => large / small;
  const describe = (pair, unit) =>
    `${pair.map((value) => inUnits(value, unit)).join(" to ")}, ${inUnits(growth(pair), "x")}`;
  const worst = (part) => Math.max(...results.map((result) => growth(result[part])));
  return {
    details: table([
      ["Ten times the input", "From", "Time", "Memory"],
      ...results.map(({ name, size, times, memories }) => [
        name,
        size.toLocaleString("en"),
        describe(times, "ms"),
        describe(memories, "MB"),
      ]),
    ]),
    figures: [
      {
        name: "Ten times the input: time, worst of six kinds",
        value: worst("times"),
        unit: "x",
        target: TARGET,
      },
      {
        name: "Ten times the input: memory, worst of six kinds",
        value: worst("memories"),
        unit: "x",
        target: TARGET,
      },
    ],
  };
}
