// Keeps the downloads for prose small.
import type { Plugin } from "vite";

/** KaTeX names each font in three formats, and every browser that runs the page reads the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  enforce: "pre",
  transform: {
    filter: { id: /katex\.min\.css$/ },
    handler: (css) => css.replace(/,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, ""),
  },
};

const DEFAULT_INSTANCE = /var \w+=new \w+;function [^\n]*export\{(.*)\};\n\/\/# sourceMappingURL.*/;
const USED_EXPORTS = /[\w$]+ as (Lexer|Parser|getDefaults)\b/g;

/** marked ends by setting up an instance with plug-ins and hooks, which we do not use and a bundler cannot drop. */
const leanMarked: Plugin = {
  name: "lean-marked",
  apply: "build",
  transform: {
    filter: { id: /marked\.esm\.js$/ },
    handler: (code) =>
      code.replace(DEFAULT_INSTANCE, (_, exports: string) => `export{${exports.match(USED_EXPORTS)}};`),
  },
};

export const leanProse = [onlyWoff2, leanMarked];
