// A rule that keeps the parts of one folder free of circles. Unlike `no-restricted-imports`, it resolves paths, so it
// tells `stdlib/erlang` from `stdlib/text/erlang`, and it sees `import()`.
import { dirname, relative, resolve, sep } from "node:path";

/** The first step from `root` to `path`, without an extension; `..` for what lies outside. */
const partOf = (root, path) =>
  relative(root, path)
    .split(sep)[0]
    .replace(/\.tsx?$/, "");

const rule = {
  meta: { type: "problem", schema: false },
  create({ filename, options: orders, report }) {
    const around = orders
      .map(({ folder, ranks }) => ({ root: resolve(import.meta.dirname, folder), ranks }))
      .map(({ root, ranks }) => ({ root, own: partOf(root, filename), rankOf: rankIn(ranks) }))
      .filter(({ own }) => own !== "..");

    function checkImport({ source }) {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      for (const { root, own, rankOf } of around) {
        const other = partOf(root, resolve(dirname(filename), source.value));
        if (rankOf(other) > rankOf(own)) report({ node: source, message: `${own} lies below ${other}.` });
      }
    }

    return {
      Program(node) {
        for (const { own, rankOf } of around)
          if (rankOf(own) < 0) report({ node, message: `Give ${own} its place in eslint.config.js.` });
      },
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": checkImport,
    };
  },
};

const rankIn = (ranks) => (part) => ranks.findIndex((rank) => [rank].flat().includes(part));

/**
 * The configuration that holds `orders`. Each is a `folder` and the `ranks` of its parts, lowest first. A part imports
 * only those before it; the parts of a rank that is an array may also import each other.
 */
export const folderOrder = (orders) => ({
  files: ["src/**"],
  ignores: ["**/*.test.ts"],
  plugins: { project: { rules: { "folder-order": rule } } },
  rules: { "project/folder-order": ["error", ...orders] },
});
