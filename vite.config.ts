import react from "@vitejs/plugin-react";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import subsetFont from "subset-font";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type Plugin } from "vitest/config";
import { foldableConstants } from "./vite.constants.ts";
import { fewChunks, preload } from "./vite.first-download.ts";
import { repeatableImports } from "./vite.on-demand.ts";
import { leanProse } from "./vite.prose.ts";
import { sharedWorker } from "./vite.worker.ts";

const OUT_DIR = "dist/app";

/** The frame that draws diagrams inherits the page's policy, and gets these two scripts as text. */
const FRAME_SCRIPTS = ["src/components/markdown/diagram/frame.js", "node_modules/mermaid/dist/mermaid.min.js"]
  .map((file) => readFileSync(file, "utf8").replaceAll("\r\n", "\n"))
  .map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);

/** In the page itself, so that it holds on any host. docs/hosting.md gives the reason for each line. */
const PAGE_POLICY = [
  "default-src 'none'",
  `script-src 'self' ${FRAME_SCRIPTS.join(" ")}`,
  "worker-src 'self'",
  "connect-src 'self' https: http:",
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
    // Mermaid is as large as all the rest, and the first diagram fetches and stores it. A room needs its server.
    globIgnores: ["assets/mermaid.min-*", "assets/room-*"],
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
  plugins: [
    react(),
    sharedWorker,
    repeatableImports,
    securePage,
    fewChunks,
    foldableConstants,
    preload,
    dropLigatures,
    leanProse,
    precompress,
    offline,
  ],
  // An inlined font or worker would be a `data:` URL, which the policy refuses.
  build: {
    outDir: OUT_DIR,
    target: "es2022",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 900,
    license: { fileName: "licenses.md" },
  },
  worker: { format: "es" },
  // Only workers import these. The development server would find them late, and might reload the page.
  optimizeDeps: { include: ["marked", "katex"] },
  test: { include: ["src/**/*.test.ts", "test/**/*.test.ts"], isolate: false, testTimeout: 180_000 },
});
