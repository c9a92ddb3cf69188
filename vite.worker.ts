// Vite bundles a worker by itself, so a visitor would download the parser twice: for the page, and for the engine.
// This makes the worker an entry of the page's own build, and the two share their chunks.
import type { Plugin, Rolldown } from "vite";

const AS_WORKER = "?worker&url";
export const WORKER_PREFIX = "assets/engine-";

const mayRunInWorker = ({ moduleIds }: Rolldown.PreRenderedChunk): boolean =>
  moduleIds.some((id) => /\/src\/(state\/)?engine\//.test(id)) &&
  !moduleIds.some((id) => id.includes("/src/components/"));

export const sharedWorker: Plugin = {
  name: "shared-worker",
  apply: "build",
  enforce: "pre",
  config: () => ({
    build: {
      rolldownOptions: {
        output: {
          chunkFileNames: (chunk) => `${mayRunInWorker(chunk) ? WORKER_PREFIX : "assets/"}[name]-[hash].js`,
        },
      },
    },
  }),
  load: {
    filter: { id: /\?worker&url$/ },
    handler(id) {
      const chunk = this.emitFile({ type: "chunk", id: id.slice(0, -AS_WORKER.length) });
      return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
    },
  },
};
