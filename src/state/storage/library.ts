// The notebooks saved in this browser. Every function rejects where storage is blocked or full.
import type { IDBPDatabase } from "idb";
import { FormatError } from "../../reading/fields";
import { fromRecord, type SavedNotebook, toRecord } from "../formats/saved";
import { type Known, readsAs } from "../formats/unsaved";
import { connector, watched } from "./database";

const STORE = "notebooks";
const database = connector("blue-playground", STORE, "id");

const inDatabase = <Answer>(work: (connected: IDBPDatabase) => Promise<Answer>): Promise<Answer> =>
  watched(database().then(work));

/** A record that a newer version wrote is left alone. */
function readable(record: unknown): SavedNotebook | undefined {
  try {
    return fromRecord(record);
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

/** Newest first. */
export async function listSaved(): Promise<SavedNotebook[]> {
  const records = await inDatabase((connected) => connected.getAll(STORE));
  return records.flatMap((record) => readable(record) ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

export async function readSaved(id: string): Promise<SavedNotebook | undefined> {
  return readable(await inDatabase((connected) => connected.get(STORE, id)));
}

/**
 * Writes only where nothing is saved under the id, or what is saved reads as one of `basedOn`. Resolves to
 * false if another tab has changed it. The check and the write are one transaction.
 */
export const writeSaved = (saved: SavedNotebook, basedOn: readonly Known[]): Promise<boolean> =>
  inDatabase(async (connected) => {
    const { store, done } = connected.transaction(STORE, "readwrite");
    const write = async () => {
      const record = await store.get(saved.id);
      const current = readable(record)?.notebook;
      if (record !== undefined && !(current && basedOn.some((known) => readsAs(current, known))))
        return false;
      await store.put(toRecord(saved));
      return true;
    };
    const [written] = await Promise.all([write(), done]);
    return written;
  });

/** Resolves to what was deleted. */
export const deleteSaved = (id: string): Promise<SavedNotebook | undefined> =>
  inDatabase(async (connected) => {
    const { store, done } = connected.transaction(STORE, "readwrite");
    const [record] = await Promise.all([store.get(id), store.delete(id), done]);
    return readable(record);
  });
