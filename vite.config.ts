import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

export default defineConfig({
  base: "./",
  plugins: [react()],
  build: { outDir: "dist/app", target: "es2022" },
  worker: { format: "es" },
  test: { include: ["src/**/*.test.ts", "test/**/*.test.ts"], isolate: false, testTimeout: 60_000 },
});
