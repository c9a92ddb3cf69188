import react from "@vitejs/plugin-react";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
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

/** `serve` sends a file's `.gz` to browsers that take it. */
const precompress: Plugin = {
  name: "precompress",
  apply: "build",
  writeBundle({ dir = OUT_DIR }) {
    const assets = join(dir, "assets");
    for (const name of readdirSync(assets).filter((file) => /\.(js|css)$/.test(file))) {
      writeFileSync(join(assets, `${name}.gz`), gzipSync(readFileSync(join(assets, name)), { level: 9 }));
    }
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
  plugins: [react(), securePage, precompress, offline],
  // An inlined font or worker would be a `data:` URL, which the policy refuses.
  build: {
    outDir: OUT_DIR,
    target: "es2022",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 900,
    license: { fileName: "licenses.md" },
  },
  worker: { format: "es" },
  test: { include: ["src/**/*.test.ts", "test/**/*.test.ts"], isolate: false, testTimeout: 60_000 },
});
