// The notebooks saved in this browser. Every function rejects where storage is blocked or full.
import { FormatError } from "../formats/limits";
import { fromRecord, type SavedNotebook, toRecord } from "../formats/saved";
import { haveSameText, type Notebook } from "../notebook/notebook";
import { connector } from "./database";

const STORE = "notebooks";
const database = connector("blue-playground", STORE, "id");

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
  const records = await (await database()).getAll(STORE);
  return records.flatMap((record) => readable(record) ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

export async function readSaved(id: string): Promise<SavedNotebook | undefined> {
  return readable(await (await database()).get(STORE, id));
}

/**
 * Writes only where nothing is saved under the id, or what is saved still reads as `basedOn`. Resolves to
 * false if another tab has changed it. The check and the write are one transaction.
 */
export async function writeSaved(saved: SavedNotebook, basedOn: Notebook): Promise<boolean> {
  const { store, done } = (await database()).transaction(STORE, "readwrite");
  const write = async () => {
    const record = await store.get(saved.id);
    const current = readable(record)?.notebook;
    if (record !== undefined && !(current && haveSameText(current, basedOn))) return false;
    await store.put(toRecord(saved));
    return true;
  };
  const [written] = await Promise.all([write(), done]);
  return written;
}

/** Resolves to what was deleted. */
export async function deleteSaved(id: string): Promise<SavedNotebook | undefined> {
  const { store, done } = (await database()).transaction(STORE, "readwrite");
  const [record] = await Promise.all([store.get(id), store.delete(id), done]);
  return readable(record);
}
