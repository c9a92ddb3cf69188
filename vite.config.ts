import react from "@vitejs/plugin-react";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import subsetFont from "subset-font";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type Plugin } from "vitest/config";

const OUT_DIR = "dist/app";

/** In the page itself, so that it holds on any host. docs/hosting.md gives the reason for each line. */
const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "manifest-src 'self'",
  "font-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: https:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The development server needs inline scripts, so only the build gets the policy. */
const securePage: Plugin = {
  name: "secure-page",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: PAGE_POLICY } },
    { tag: "meta", attrs: { name: "referrer", content: "no-referrer" } },
  ],
};

/** `serve` sends a file's `.br` or `.gz` to browsers that take it. */
const precompress: Plugin = {
  name: "precompress",
  apply: "build",
  writeBundle({ dir = OUT_DIR }) {
    const assets = join(dir, "assets");
    for (const name of readdirSync(assets).filter((file) => /\.(js|css)$/.test(file))) {
      const content = readFileSync(join(assets, name));
      writeFileSync(join(assets, `${name}.gz`), gzipSync(content, { level: 9 }));
      writeFileSync(join(assets, `${name}.br`), brotliCompressSync(content));
    }
  },
};

/** The engine and the renderer of prose. Without a hint, each would wait for two other scripts to load and run. */
const NEEDED_AT_ONCE = ["worker", "host", "Markdown"];

const preload: Plugin = {
  name: "preload",
  apply: "build",
  transformIndexHtml: (_html, { bundle = {} }) =>
    NEEDED_AT_ONCE.map((name) => {
      const file = Object.keys(bundle).find(
        (path) => path.startsWith(`assets/${name}-`) && path.endsWith(".js"),
      );
      if (!file) throw new Error(`The build has no ${name} script to preload.`);
      // As a module, the engine would be parsed twice: here for nothing, and in the worker.
      const kind =
        name === "host" ? { rel: "preload", as: "fetch", crossorigin: true } : { rel: "modulepreload" };
      return { tag: "link", attrs: { ...kind, href: `./${file}` }, injectTo: "head" };
    }),
};

const LATIN_FONT = /-latin-\d+-normal-.*\.woff2$/;

/** The page turns ligatures off, and they are more than half of the font. */
const dropLigatures: Plugin = {
  name: "drop-ligatures",
  apply: "build",
  async generateBundle(_options, bundle) {
    const everyCharacter =
      Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code)).join("") + "\ufffd";
    const options = { targetFormat: "woff2", keepFeatures: ["mark"] } as const;
    for (const file of Object.values(bundle))
      if (file.type === "asset" && LATIN_FONT.test(file.fileName))
        file.source = await subsetFont(Buffer.from(file.source), everyCharacter, options);
  },
};

const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: "Blue Playground",
    short_name: "Blue",
    description: "Learn how Elixir's syntax works: source, quoted AST and result, side by side.",
    theme_color: "#1a56d6",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  includeManifestIcons: false,
  workbox: {
    globPatterns: ["**/*.{html,js,css,woff2,svg,json,livemd}"],
    maximumFileSizeToCacheInBytes: 16 * 1024 * 1024,
    ignoreURLParametersMatching: [/./],
    navigateFallback: null,
    // The first visit goes on working offline without a reload.
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  base: "./",
  plugins: [react(), securePage, preload, dropLigatures, precompress, offline],
  // An inlined font or worker would be a `data:` URL, which the policy refuses.
  build: {
    outDir: OUT_DIR,
    target: "es2022",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 900,
    license: { fileName: "licenses.md" },
  },
  worker: { format: "es" },
  test: { include: ["src/**/*.test.ts", "test/**/*.test.ts"], isolate: false, testTimeout: 180_000 },
});
