// The files that a notebook is given: a course's, those added to it, or those of `run --files`.
// They are copied to the in-memory disk, below its home folder, so code never changes the originals.

import type { ShellHost } from "../../runtime";
import { HOME } from "../support/facts";

export const LONE_NOTEBOOK = "notebook.livemd";

/** Where the notebook stands on the disk. */
export const notebookPath = (host: ShellHost): string =>
  `${HOME}/${host.files?.().notebook ?? LONE_NOTEBOOK}`;

/** A path with its new file, or with none if it is removed. */
export type FileChange<File> = readonly [path: string, file?: File];

export const changesBetween = <File>(
  before: ReadonlyMap<string, File>,
  after: ReadonlyMap<string, File>,
): FileChange<File>[] => [
  ...[...before.keys()].filter((path) => !after.has(path)).map((path) => [path] as const),
  ...[...after].filter(([path, file]) => before.get(path) !== file),
];

export function withChanges<File>(
  files: ReadonlyMap<string, File>,
  changes: readonly FileChange<File>[],
): Map<string, File> {
  const changed = new Map(files);
  for (const [path, file] of changes) {
    if (file) changed.set(path, file);
    else changed.delete(path);
  }
  return changed;
}
