// Rewrites the coverage table of docs/compatibility.md from the library's declarations.
// With --check it only fails if the table is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { createServer } from "vite";

const PAGE = "docs/compatibility.md";
const MOST_NAMED = 12;

const vite = await createServer({
  configFile: false,
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
await vite.ssrLoadModule("/src/engine/stdlib/index.ts");
const { libraryLoaders, libraryModules } = await vite.ssrLoadModule("/src/engine/runtime/index.ts");
for (const load of libraryLoaders.values()) await load();
await vite.close();

const ours = new Map(Array.from(libraryModules, ([{ name }, module]) => [name, module]));
const catalog = JSON.parse(readFileSync("src/engine/runtime/catalog.json", "utf8"));
const shown = (name) => (name.startsWith("Elixir.") ? name.slice("Elixir.".length) : `:${name}`);
const code = (names) => names.map((name) => `\`${name.replaceAll("|", "\\|")}\``).join(", ");

/** `a/1 b/1 b/2` as `a/1` and `b/1,2`. */
function withArities(keys) {
  const arities = new Map();
  for (const key of keys) {
    const [, name, arity] = /^(.*)\/(\d+)$/.exec(key);
    arities.set(name, [...(arities.get(name) ?? []), arity]);
  }
  return Array.from(arities, ([name, all]) => `${name}/${all.join(",")}`);
}

const [complete, partial, absent] = [[], [], []];
for (const name of Object.keys(catalog).sort()) {
  const wanted = catalog[name]
    .split(/(?:^| )\|(?: |$)/)[0]
    .split(" ")
    .filter(Boolean);
  const module = ours.get(name);
  // Special forms are the expander's, and no module declares them.
  if (wanted.length === 0 || name === "Elixir.Kernel.SpecialForms") continue;
  if (!module) {
    if (/^Elixir\.(?!Mix\.|IEx\.)/.test(name)) absent.push(shown(name));
    continue;
  }
  if (catalog[name] === "*") {
    partial.push([shown(name), module.functions.size, "not counted"]);
    continue;
  }
  const lacking = wanted.filter((key) => !module.functions.has(key) && !module.macros.has(key));
  const names = withArities(lacking);
  if (lacking.length === 0) complete.push(`${code([shown(name)])} (${wanted.length})`);
  else
    partial.push([
      shown(name),
      `${wanted.length - lacking.length} of ${wanted.length}`,
      names.length > MOST_NAMED
        ? `${code(names.slice(0, MOST_NAMED))} and ${names.length - MOST_NAMED} more names`
        : code(names),
    ]);
}

const table = `**Complete:** ${complete.join(", ")}.

| in part | functions | lacking |
| --- | --- | --- |
${partial.map(([name, count, lacking]) => `| ${code([name])} | ${count} | ${lacking} |`).join("\n")}

**Absent:** ${code(absent)}, the rest of Mix and IEx, and all other Erlang modules.`;

const before = readFileSync(PAGE, "utf8");
const filled = before.replace(
  /(<!-- coverage -->)[^]*(<!-- end of coverage -->)/,
  (_, start, end) => `${start}\n\n${table}\n\n${end}`,
);
const after = await format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE });
if (!process.argv.includes("--check")) writeFileSync(PAGE, after);
else if (after !== before) throw new Error(`${PAGE} is out of date. Run: npm run coverage`);
