// What a first visit downloads before its first result, in few files that all start at once.
import { resolve } from "node:path";
import { type HtmlTagDescriptor, type Plugin, normalizePath } from "vite";

const chunkNames = new Map<string, string>();

/** Left alone, the bundler makes a file for each set of importers, and most of those are a few lines long. */
export const fewChunks: Plugin = {
  name: "few-chunks",
  apply: "build",
  config: () => ({
    build: {
      rolldownOptions: {
        output: {
          codeSplitting: {
            groups: [
              {
                name: (id) => chunkNames.get(id),
                debugName: "first download",
                includeDependenciesRecursively: false,
              },
            ],
          },
        },
      },
    },
  }),
  buildEnd() {
    const reachedFrom = (file: string, onDemandToo = false): Set<string> => {
      const reached = new Set([normalizePath(resolve("src", file))]);
      for (const id of reached) {
        const { importedIds, dynamicallyImportedIds } = this.getModuleInfo(id)!;
        for (const each of importedIds.concat(onDemandToo ? dynamicallyImportedIds : [])) reached.add(each);
      }
      return reached;
    };
    const start = reachedFrom("main.ts");
    const page = reachedFrom("components/app/page.tsx");
    const tools = reachedFrom("main.ts", true);
    for (const id of page) chunkNames.set(id, "page");
    for (const id of start) chunkNames.set(id, "start");
    // The page takes from the engine no more than it needs, and no sooner.
    for (const id of reachedFrom("state/engine/host.ts"))
      chunkNames.set(
        id,
        start.has(id) ? "common" : page.has(id) ? "syntax" : tools.has(id) ? "runtime" : "host",
      );
  },
};

/** Without a hint, each of these would wait for other scripts to load and run. */
export const preload: Plugin = {
  name: "preload",
  apply: "build",
  transformIndexHtml(_html, { bundle = {}, chunk: entry }) {
    const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
    const withImports = (file: string): string[] => [
      file,
      ...chunks.find((chunk) => chunk.fileName === file)!.imports.flatMap(withImports),
    ];
    const hinted = new Set(withImports(entry!.fileName));
    const hints = (name: string, kind: HtmlTagDescriptor["attrs"]): HtmlTagDescriptor[] => {
      const script = chunks.find((chunk) => chunk.name === name);
      if (!script) throw new Error(`The build has no ${name} script to preload.`);
      return withImports(script.fileName)
        .filter((file) => !hinted.has(file) && hinted.add(file))
        .map((file) => ({ tag: "link", attrs: { ...kind, href: `./${file}` }, injectTo: "head" }));
    };
    return [
      ...hints("worker", { rel: "modulepreload" }),
      ...hints("syntax", { rel: "modulepreload" }),
      // As a module, the engine would be parsed twice: here for nothing, and in the worker.
      ...hints("host", { rel: "preload", as: "fetch", crossorigin: true }),
      ...hints("page", { rel: "modulepreload" }),
      ...hints("prose.worker", { rel: "modulepreload" }),
    ];
  },
};
