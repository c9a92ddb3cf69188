// Makes every `import()` safe to repeat after the network has dropped. src/state/loading/parts.ts says how.
import { resolve } from "node:path";
import { type Plugin, normalizePath } from "vite";
import { WORKER_PREFIX } from "./vite.worker.ts";

const IMPORTER = normalizePath(resolve("src/state/loading/parts.ts"));

export const repeatableImports: Plugin = {
  name: "repeatable-imports",
  apply: "build",
  enforce: "pre",
  config: () => ({
    build: {
      modulePreload: {
        polyfill: false,
        // The engine has too many parts to list in the first download.
        resolveDependencies: (_file, files, { hostId }) => (hostId.startsWith(WORKER_PREFIX) ? [] : files),
      },
    },
  }),
  // Vite wraps each `import()` in a call of this helper, with the files that it needs.
  transform: {
    filter: { id: /vite\/preload-helper/ },
    handler: () => `export { importPart as __vitePreload } from ${JSON.stringify(IMPORTER)};`,
  },
  buildEnd(error) {
    if (!error && !this.getModuleInfo(IMPORTER)?.importers.some((id) => id.includes("vite/preload-helper")))
      this.error("Vite no longer sends import() through its preload helper.");
  },
};
