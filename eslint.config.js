import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";
import { folderOrder } from "./eslint.folder-order.js";

const ENGINE = [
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

const EXPANDER = [
  ["env", "messages"],
  ["parsing", "provenance", "running"],
  "quoting",
  ["calls", "expand", "forms", "macros", "special-forms"],
  "evaluate",
  "index",
];

const LIBRARY = [
  "support",
  "inspect",
  "signals",
  "exceptions",
  "binaries",
  "collections",
  "numbers",
  "text",
  "io",
  "processes",
  "calendar",
  "kernel",
  "erlang",
  "definitions",
  "otp",
  "system",
  "files",
  "formats",
  "graphs",
  "code",
  "eex",
  "iex",
  "observer",
  "ex-unit",
  "kino",
  "packages",
  "blue",
  "index",
];

const STATE = [
  ["page", "loading"],
  "notebook",
  "formats",
  "storage",
  "course",
  "web",
  ["engine", "running"],
  "exercise",
  "editing",
  "session",
  "room",
];

/** Code that runs in the page, the worker and Node alike. */
const portable = {
  files: ["src/engine/**", "src/reading/**", "src/room/**"],
  ignores: ["**/*.test.ts"],
  rules: {
    "no-restricted-globals": [
      "error",
      "window",
      "document",
      "location",
      "navigator",
      "fetch",
      "process",
      "Buffer",
      "localStorage",
      "sessionStorage",
    ],
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            group: [
              "node:*",
              "ws",
              "react",
              "react-dom",
              "zustand",
              "**/components/**",
              "**/state/**",
              "**/cli/**",
            ],
            message: "This code runs in the browser and in Node alike.",
          },
        ],
      },
    ],
  },
};

export default defineConfig(
  { ignores: ["dist", "test-results", "playwright-report"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "CallExpression[arguments.length=2] > .callee[property.name=then] > ImportExpression",
          message: "The build may move this handler to where a failed download does not reach it. Use catch.",
        },
      ],
      "max-lines": ["error", 500],
      // Binaries are strings of bytes, so patterns name control characters on purpose.
      "no-control-regex": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["src/components/**"], ...reactHooks.configs.flat.recommended },
  portable,
  folderOrder([
    { folder: "src", ranks: ["engine", "reading", "room", "state", ["cli", "components"], "main"] },
    { folder: "src/state", ranks: STATE },
    { folder: "src/engine", ranks: ENGINE },
    { folder: "src/engine/expand", ranks: EXPANDER },
    { folder: "src/engine/stdlib", ranks: LIBRARY },
  ]),
  {
    files: ["src/components/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { name: "react", importNames: ["lazy"], message: "ui/lazy tries again after a failed download." },
      ],
    },
  },
);
