// Runs Elixir code from the sources, and prints the JavaScript that the compiler writes for it.
//   node scripts/javascript.js [--resumptions] 'CODE'
import { parseArgs } from "node:util";
import { format } from "prettier";
import { createServer } from "vite";

const {
  values,
  positionals: [code],
} = parseArgs({ allowPositionals: true, options: { resumptions: { type: "boolean" } } });
if (!code) throw new Error("Give the Elixir code as one argument: node scripts/javascript.js '1 + 2'");

const vite = await createServer({
  configFile: false,
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const { answerNotebook } = await vite.ssrLoadModule("/src/cli/answer.ts");
const { watchUnits } = await vite.ssrLoadModule("/test/support/units.js");
const { show } = await vite.ssrLoadModule("/src/engine/print/index.ts");
const { Link } = await vite.ssrLoadModule("/src/engine/runtime/index.ts");
const { units, result } = await watchUnits(() => answerNotebook([code]));

const named = ({ module, name, arity }) => `${show(module)}.${name.name ?? name}/${arity}`;

function describe(constant) {
  if (constant instanceof Link) return `link to ${named(constant)}`;
  if (constant.definition) return `routine of ${named(constant.definition)}`;
  if (constant.choice) return `routine of ${constant.closure?.name ?? "the code"}`;
  const isTerm = typeof constant !== "function" && ![Object, Array].includes(constant.constructor);
  return isTerm ? show(constant).replace(/\s+/g, " ").slice(0, 60) : "from the engine";
}

for (const { text, constants } of units) {
  const explained = text
    .replace(/^.*?=support;/, "")
    .replace(/^function resume_[^]*?\.sites=.*/gm, (resumption) => (values.resumptions ? resumption : ""))
    .replace(/constants\[(\d+)\];/g, (entry, index) => `${entry} // ${describe(constants[index])}\n`);
  console.log(await format(`function unit(constants){${explained}}`, { parser: "babel", printWidth: 110 }));
}
await vite.close();

const [{ value, error }] = result;
console.log(`// ${value ?? `** (${error.kind}) ${error.message}`}`.replaceAll("\n", "\n// "));
