// The engine's time on bench/programs.exs, beside real Elixir's where a command for it is given.
import { PROGRAMS, readMeasure, runBatch } from "./batch.js";
import { geometricMean, inUnits, table } from "./figures.js";

/** Real Elixir interprets code that is outside a module. */
const IN_A_CELL = "Enum.count(1..100_000, fn n -> case rem(n, 3) do 0 -> n * n > 50; _ -> false end end)";

export function measureEngine(elixirCommand) {
  const names = Array.from(PROGRAMS.matchAll(/^ {2}def (\w+)(?:,| do)/gm), ([, name]) => name);
  const expressions = [...names.map((name) => `Bench.${name}()`), IN_A_CELL];
  const labels = [...names, "typed in a cell"];
  const measure = (command) => runBatch(command, expressions).map(readMeasure);
  const time = ({ milliseconds }) => inUnits(milliseconds, "ms");

  const ours = measure("node bin/blue-playground.js batch");
  const theirs = elixirCommand && measure(elixirCommand);
  const ratios = (theirs || []).map(({ milliseconds, value }, index) => {
    if (value !== ours[index].value)
      throw new Error(`${labels[index]} gave ${ours[index].value}, and Elixir ${value}.`);
    return ours[index].milliseconds / milliseconds;
  });
  const beside = (index) => (theirs ? [time(theirs[index]), inUnits(ratios[index], "x")] : []);
  return {
    details: table([
      ["Program", "Playground", ...(theirs ? ["Elixir", "Ratio"] : [])],
      ...labels.map((label, index) => [label, time(ours[index]), ...beside(index)]),
    ]),
    figures: [
      {
        name: "Programs in modules, against Elixir (geometric mean)",
        value: theirs && geometricMean(ratios.slice(0, -1)),
        unit: "x",
        target: 2.5,
      },
      { name: "A program typed in a cell, against Elixir", value: ratios.at(-1), unit: "x", target: 0.25 },
    ],
  };
}
