// The files of saved notebooks. They have a database of their own, so that the notebooks' needs no upgrade,
// which a tab of an earlier release would block.
import { changesBetween } from "../../engine/stdlib/files/given";
import { fromFileRecord, toFileRecord } from "../formats/saved-file";
import type { Files } from "../formats/saved";
import { connector } from "./database";

const STORE = "files";
const database = connector("blue-playground-files", STORE, ["folder", "path"]);

interface Folder {
  files: Files;
  /** What the database holds, as far as this tab knows. */
  stored: Files;
  /** Writes wait for each other, so that none repeats what the last one wrote. */
  writing?: Promise<void>;
}

/** Those that this tab has used, which last while it is open, whatever storage does. */
const folders = new Map<string, Folder>();

/** Lists sort after strings. */
const keysOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

export async function readFolder(id: string): Promise<Files> {
  if (!folders.has(id)) {
    const files = new Map((await (await database()).getAll(STORE, keysOf(id))).map(fromFileRecord));
    if (!folders.has(id)) folders.set(id, { files, stored: files });
  }
  return folders.get(id)!.files;
}

/** In this tab only, until `writeFolder`. */
export function setFolder(id: string, files: Files): void {
  folders.set(id, Object.assign(folders.get(id) ?? { stored: new Map() }, { files }));
}

/** Writes the files that have changed: all of them, or none. */
export async function writeFolder(id: string): Promise<void> {
  const folder = folders.get(id);
  const write = () => writeChanges(id, folder!);
  if (folder) await (folder.writing = folder.writing?.then(write, write) ?? write());
}

async function writeChanges(id: string, folder: Folder): Promise<void> {
  if (folder.files === folder.stored) return;
  const { store, done } = (await database()).transaction(STORE, "readwrite");
  const { files, stored } = folder;
  const write = async () =>
    Promise.all(
      changesBetween(stored, files).map(([path, file]) =>
        file ? store.put(toFileRecord(id, path, file)) : store.delete([id, path]),
      ),
    );
  await Promise.all([write(), done]);
  folder.stored = files;
}

/** This tab keeps the files, so that `writeFolder` undoes it. */
export async function deleteFolder(id: string): Promise<void> {
  await readFolder(id);
  await (await database()).delete(STORE, keysOf(id));
  folders.get(id)!.stored = new Map();
}
