import { expect, test } from "vitest";
import { report } from "./report";
import { statisticsOf } from "./statistics";

test("the table gives each job's figures in shared units, and how far it is behind", () => {
  const rows = [
    { name: "fast", statistics: statisticsOf([1000, 3000, 2000]) },
    { name: "slower", statistics: statisticsOf([4000, 6000]) },
  ];
  expect(report(rows, true).split("\n")).toEqual([
    "Name              ips        average      deviation         median         99th %",
    "fast         500.00 K        2.00 μs        ±50.00%        2.00 μs        3.00 μs",
    "slower       200.00 K        5.00 μs        ±28.28%        5.00 μs        6.00 μs",
    "",
    "Comparison:",
    "fast         500.00 K",
    "slower       200.00 K - 2.50x slower +3.00 μs",
  ]);
});
