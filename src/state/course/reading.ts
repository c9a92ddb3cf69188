// Reading what the user picks or drops, within the limits. Paths start with the name of what was picked.
import type { Files } from "../formats/saved";
import { fileCounter } from "./limits";
import { checkedPath, isLeftOut, isToolFolder } from "./paths";

type Found = readonly [path: string, file: File];

/** A drop gives entries for its folders. A picker gives all of a folder's files, with their paths. */
export type Offered = File | FileSystemDirectoryEntry;

export async function readOffered(offered: readonly Offered[]): Promise<Files> {
  const count = fileCounter();
  const found: Found[] = [];
  for (const item of offered) {
    if (offered.length > 1 && !(item instanceof File) && isToolFolder(item.name)) continue;
    const inside: Iterable<Found> | AsyncIterable<Found> =
      item instanceof File ? [[item.webkitRelativePath || item.name, item]] : walk(item, item.name);
    for await (const [path, file] of inside) {
      // What the user chose counts, whatever its own name.
      if (isLeftOut(path.slice(path.indexOf("/") + 1))) continue;
      count(file.size);
      found.push([checkedPath(path), file]);
    }
  }
  const files = new Map<string, Blob>();
  // A copy, since a File can no longer be read once it has changed on disk.
  for (const [path, file] of found) files.set(path, new Blob([await file.arrayBuffer()]));
  return files;
}

async function* walk(folder: FileSystemDirectoryEntry, path: string): AsyncGenerator<Found> {
  const reader = folder.createReader();
  const nextEntries = () => new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
  for (let entries; (entries = await nextEntries()).length > 0;)
    for (const entry of entries) {
      const inner = `${path}/${entry.name}`;
      if (entry.isFile)
        yield [inner, await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle))];
      else if (!isToolFolder(entry.name)) yield* walk(entry as FileSystemDirectoryEntry, inner);
    }
}

/** Takes off the folder that holds everything, if there is one. */
export function unwrapped(files: Files): { name?: string; files: Files } {
  const [first = ""] = files.keys();
  const top = first.slice(0, first.indexOf("/") + 1);
  if (top === "" || [...files.keys()].some((path) => !path.startsWith(top))) return { files };
  return {
    name: top.slice(0, -1),
    files: new Map([...files].map(([path, file]) => [path.slice(top.length), file])),
  };
}
