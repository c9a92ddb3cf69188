// Measures the production build against the targets of docs/performance.md, and fails if one is missed.
//   node scripts/bench.js [--elixir COMMAND] [--port PORT] [--no-build] [page] [engine] [scaling] [room]
import { execSync } from "node:child_process";
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { measureEngine } from "../bench/engine.js";
import { inUnits, table } from "../bench/figures.js";
import { measurePage } from "../bench/page.js";
import { measureRoom } from "../bench/room.js";
import { measureScaling } from "../bench/scaling.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    elixir: { type: "string" },
    port: { type: "string", default: "4350" },
    "no-build": { type: "boolean" },
  },
});
const parts = new Map([
  ["engine", () => measureEngine(values.port, values.elixir)],
  ["page", () => measurePage(values.port)],
  ["scaling", measureScaling],
  ["room", measureRoom],
]);
const unknown = positionals.find((name) => !parts.has(name));
if (unknown)
  throw new Error(`"${unknown}" is no part of the benchmark. Choose from ${[...parts.keys()].join(", ")}.`);

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Node ${process.versions.node}\n`,
);
if (!values["no-build"]) execSync("npm run build", { stdio: ["ignore", "ignore", "inherit"] });

const figures = [];
for (const name of positionals.length > 0 ? positionals : parts.keys()) {
  const part = await parts.get(name)();
  console.log(`${part.details}\n`);
  figures.push(...part.figures);
}

const isMissed = ({ value, target }) => value !== undefined && target !== undefined && !(value <= target);

function row(figure) {
  const { name, value, unit, target } = figure;
  const goal = target === undefined ? "" : `${target}${unit === "x" ? "" : " "}${unit}`;
  if (value === undefined) return [name, "needs --elixir", goal, ""];
  return [name, inUnits(value, unit), goal, goal && (isMissed(figure) ? "NO" : "yes")];
}

console.log(table([["What", "Measured", "At most", "Holds"], ...figures.map(row)]));
process.exitCode = figures.some(isMissed) ? 1 : 0;
