// What the playground knows of packages: which are built in, and which modules the others would bring.

import type { Module } from "../../runtime";
import { type Atom, aliasName, isAlias } from "../../term";

/** Built-in packages whose modules a notebook gets by installing them. */
export const INSTALLABLE: ReadonlyMap<string, () => Promise<{ default: readonly Module[] }>> = new Map([
  ["benchee", () => import("./benchee")],
  ["smart_animation", () => import("./smart-animation")],
  ["youtube", () => import("./youtube")],
]);

const ALWAYS_THERE = ["jason", "kino"];

export const isBuiltIn = (name: string): boolean => ALWAYS_THERE.includes(name) || INSTALLABLE.has(name);

/** These only add smart cells to Livebook's editor. Such a cell is ordinary code, so nothing is missing. */
const EDITOR_ONLY = ["hidden_cell", "tested_cell"];

export const isMissing = (name: string): boolean => !isBuiltIn(name) && !EDITOR_ONLY.includes(name);

/** Modules whose names do not follow from their package's. Each stands for those nested in it too. */
const MODULES: Readonly<Record<string, string>> = {
  ecto_sql: "Ecto.Adapters Ecto.Migration Ecto.Migrator",
  ecto_sqlite3: "Ecto.Adapters.SQLite3",
  libcluster: "Cluster",
  libgraph: "Graph PriorityQueue",
  libring: "HashRing",
  phoenix_live_view: "Phoenix.Component Phoenix.LiveComponent Phoenix.LiveViewTest",
  stream_data: "ExUnitProperties",
  vega_lite: "Kino.VegaLite",
};

/** Packages that come along with another, as far as notebooks call them. */
const DEPENDENCIES: Readonly<Record<string, string>> = {
  axon: "nx polaris",
  bandit: "plug thousand_island",
  broadway: "gen_stage nimble_options telemetry",
  bumblebee: "axon tokenizers",
  ecto: "decimal telemetry",
  ecto_sql: "ecto db_connection",
  ecto_sqlite3: "ecto_sql exqlite",
  etso: "ecto",
  exla: "nx",
  explorer: "table",
  finch: "mint nimble_options telemetry",
  flow: "gen_stage",
  httpoison: "hackney",
  kino_benchee: "benchee kino_vega_lite",
  kino_bumblebee: "bumblebee",
  kino_aoc: "req",
  kino_explorer: "explorer",
  kino_maplibre: "maplibre",
  kino_vega_lite: "vega_lite",
  nx: "complex telemetry",
  oban: "ecto_sql",
  phoenix: "plug phoenix_pubsub",
  phoenix_live_view: "phoenix phoenix_html",
  phoenix_playground: "phoenix_live_view bandit",
  plug: "mime telemetry",
  plug_cowboy: "plug cowboy",
  postgrex: "db_connection decimal",
  req: "finch mime",
  scholar: "nx",
  timex: "tzdata",
  torchx: "nx",
  tucan: "vega_lite",
  vega_lite_convert: "vega_lite",
};

const FAMILIAR = new Set([
  ...Object.keys(MODULES),
  ...Object.entries(DEPENDENCIES).flat().join(" ").split(" "),
]);

/** Whether a missing package may bring modules that we would not know for its own. */
export const isUnfamiliar = (name: string): boolean => isMissing(name) && !FAMILIAR.has(name);

const listed = (table: Readonly<Record<string, string>>, name: string): string[] =>
  Object.hasOwn(table, name) ? table[name].split(" ") : [];

/** `Kino.VegaLite`, `KinoVegaLite` and `kino_vega_lite` are all spelled alike by this. */
const letters = (name: string): string => name.replace(/[._]/g, "").toLowerCase();

/** How long a start of the module's name the package accounts for, or 0 if the module is not its own. */
function claim(name: string, module: Atom): number {
  const names = [name, name.replace(/^(elixir|ex)_|_(elixir|ex)$/, "")];
  if (!isAlias(module))
    return names.some((each) => `${module.name}_`.startsWith(`${each}_`)) ? name.length : 0;
  const roots = [...names, ...listed(MODULES, name)].map(letters);
  const parts = aliasName(module).split(".");
  const starts = parts.map((_, index) => letters(parts.slice(0, index + 1).join("")));
  return starts.findLast((start) => roots.includes(start))?.length ?? 0;
}

export function withDependencies(names: readonly string[]): string[] {
  const all = new Set(names);
  for (const name of all) for (const other of listed(DEPENDENCIES, name)) all.add(other);
  return [...all];
}

/** The package that would bring this module, among `names` and what they depend on. Never Jason or Kino. */
export const packageOf = (module: Atom, names: readonly string[]): string | undefined =>
  withDependencies(names)
    .filter((name) => !ALWAYS_THERE.includes(name) && claim(name, module) > 0)
    .sort((a, b) => claim(b, module) - claim(a, module))[0];
