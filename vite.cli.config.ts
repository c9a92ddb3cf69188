import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  logLevel: "warn",
  ssr: { noExternal: true },
  build: {
    // `serve` finds the app at ../app, whichever chunk it is in.
    rolldownOptions: { output: { chunkFileNames: "[name]-[hash].js" } },
    ssr: "src/cli/main.ts",
    outDir: "dist/cli",
    target: "node20",
    license: { fileName: "licenses.md" },
  },
});
