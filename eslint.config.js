import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** The engine's layers, lowest first. A layer imports only those before it. */
const layers = [
  "term",
  "syntax",
  "runtime",
  "print",
  "desugar",
  "blue",
  "compile",
  "expand",
  "stdlib",
  "mistakes",
  "shell",
];
const outsideTheEngine = [
  "node:*",
  "react",
  "react-dom",
  "zustand",
  "**/components/**",
  "**/state/**",
  "**/cli/**",
];

const layerRules = layers.map((layer, index) => ({
  files: [`src/engine/${layer}/**`],
  ignores: ["**/*.test.ts"],
  rules: {
    "no-restricted-globals": ["error", "window", "document", "fetch", "process", "Buffer", "localStorage"],
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { group: outsideTheEngine, message: "The engine runs in the worker, the CLI and the tests alike." },
          ...layers.slice(index + 1).map((higher) => ({
            regex: `^(\\.\\./)+${higher}(/|$)`,
            message: `${layer} lies below ${higher}.`,
          })),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ["dist", "test-results", "playwright-report"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: "error",
      "max-lines": ["error", 500],
      // Binaries are strings of bytes, so patterns name control characters on purpose.
      "no-control-regex": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["src/components/**"], ...reactHooks.configs.flat.recommended },
  layerRules,
);
