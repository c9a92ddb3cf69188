// The engine compares with a few constants all the time. A JavaScript engine makes that one instruction if it knows
// the constant, which it does not for a `var`, an import or an export. This gives each chunk a `const` of its own.
import type { Plugin } from "vite";

const HOT = new Set(
  "PAUSED NIL TRUE FALSE EMPTY STRUCT_KEY Atom Cons Float Fun TermMap Tuple allocation machine".split(" "),
);

const IMPORT = /^import \{(.*)\} from (".*");$/gm;
const EXPORT = /^export \{(.*)\};$/gm;

/** `a as b`, or `a` alone. */
function namesIn(specifiers: string): [from: string, to: string][] {
  return specifiers.split(",").map((specifier) => {
    const [from, to = from] = specifier.trim().split(" as ");
    return [from, to];
  });
}

const shared = (name: string): string => (HOT.has(name) ? `${name}$shared` : name);

function withOwnImports(_statement: string, specifiers: string, source: string): string {
  const names = namesIn(specifiers);
  const copies = names.flatMap(([, name]) => (HOT.has(name) ? `const ${name} = ${shared(name)};` : []));
  return `import {${names.map(([from, name]) => `${from} as ${shared(name)}`)}} from ${source};${copies.join("")}`;
}

function withOwnExports(_statement: string, specifiers: string): string {
  const names = namesIn(specifiers);
  const copies = names.flatMap(([name]) => (HOT.has(name) ? `const ${shared(name)} = ${name};` : []));
  return `${copies.join("")}export {${names.map(([name, to]) => `${shared(name)} as ${to}`)}};`;
}

export const foldableConstants: Plugin = {
  name: "foldable-constants",
  apply: "build",
  config: () => ({ build: { rolldownOptions: { output: { topLevelVar: false } } } }),
  renderChunk: (code, { moduleIds }) =>
    moduleIds.some((id) => id.includes("/src/engine/"))
      ? code
          .replace(IMPORT, withOwnImports)
          .replace(EXPORT, withOwnExports)
          .replace(/^var (\w+) = class\b/gm, (whole, name) =>
            HOT.has(name) ? `const ${name} = class` : whole,
          )
      : null,
};
