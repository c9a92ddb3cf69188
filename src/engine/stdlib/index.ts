// The library finds its modules by their file names. `Enum.module.ts` declares `Enum` (and any `Enum.*`
// that has no file of its own); `lists.lazy.ts` declares `:lists` and is fetched on first use.

import { libraryLoaders, moduleAtom } from "../runtime";

import.meta.glob("./**/*.module.ts", { eager: true });

for (const [path, load] of Object.entries(import.meta.glob("./**/*.lazy.ts")))
  libraryLoaders.set(moduleAtom(path.slice(path.lastIndexOf("/") + 1, -".lazy.ts".length)), load);

const COMMON = ["Access", "Integer", "Keyword", "List", "MapSet", "Process", "String"];

/** Fetches the modules that a first result can do without, but few notebooks can. */
export async function fetchCommonModules(): Promise<void> {
  await Promise.all(
    COMMON.map(moduleAtom).map(async (name) => {
      await libraryLoaders.get(name)?.();
      // Else its first call would still wait, and let other processes overtake.
      libraryLoaders.delete(name);
    }),
  );
}
