// `--files PATH`: the real files that a notebook may read. Code gets copies, so it never writes to them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { GivenFile, GivenFiles } from "../engine/runtime/given-files";
import { LONE_NOTEBOOK } from "../engine/stdlib/files/given";
import { fileCounter } from "../state/course/limits";
import { isLeftOut, isToolFolder } from "../state/course/paths";
import { FormatError } from "../reading/fields";
import { readFailure } from "./input";

export const FILES_OPTION = { files: { type: "string", multiple: true } } as const;

/** They lie around the notebook as they do on disk. The nearest folder that holds them all is the home folder. */
export function givenFiles(notebookPath: string, paths: readonly string[] = []): GivenFiles {
  const notebook = resolve(notebookPath === "-" ? LONE_NOTEBOOK : notebookPath);
  const found = new Map<string, GivenFile>();
  const count = fileCounter();
  for (const path of paths) {
    try {
      for (const file of filesAt(path)) {
        if (found.has(file)) continue;
        const { size } = statSync(file);
        count(size);
        const bytes = readFileSync(file);
        found.set(file, { size: bytes.length, read: () => bytes });
      }
    } catch (error) {
      throw readFailure(path, error);
    }
  }
  let top = dirname(notebook);
  for (const file of found.keys())
    while (relative(top, file).split(sep)[0] === ".." && top !== dirname(top)) top = dirname(top);
  const fromTop = (path: string): string => relative(top, path).replaceAll(sep, "/");
  return {
    notebook: fromTop(notebook),
    files: new Map([...found].map(([path, file]) => [fromTop(path), file])),
  };
}

function filesAt(path: string): Iterable<string> {
  const stats = statSync(path);
  if (stats.isDirectory()) return walk(resolve(path));
  if (!stats.isFile()) throw new FormatError("It is neither a file nor a folder.");
  return [resolve(path)];
}

/** Symbolic links are left out, as they could lead to files that nobody named. */
function* walk(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !isToolFolder(entry.name)) yield* walk(path);
    else if (entry.isFile() && !isLeftOut(entry.name)) yield path;
  }
}
