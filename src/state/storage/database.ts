import { within } from "../loading/within";
import { type IDBPDatabase, openDB } from "idb";

/** Gives a function that connects to a database of one store, and connects again after a failure. */
export function connector(name: string, store: string, keyPath: string | string[]) {
  let connection: Promise<IDBPDatabase> | undefined;
  const disconnect = () => (connection = undefined);
  return async (): Promise<IDBPDatabase> => {
    try {
      return await (connection ??= openDB(name, 1, {
        upgrade: (created) => created.createObjectStore(store, { keyPath }),
        terminated: disconnect,
      }));
    } catch (error) {
      disconnect();
      throw error;
    }
  };
}

export type SaveFailure = "full" | "blocked";

export const saveFailureOf = (error: unknown): SaveFailure =>
  error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";

const PATIENCE_MS = 5000;

/** Storage can be blocked or never answer, and a cell can run for ever. Neither may hold up the page. */
export const patiently = <T>(work: Promise<T>, patience = PATIENCE_MS): Promise<T | undefined> =>
  within(patience, work).catch(() => undefined);
