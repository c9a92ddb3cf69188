import { type IDBPDatabase, openDB } from "idb";
import { create } from "zustand";
import { within } from "../loading/within";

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

/** How many requests storage has left unanswered for too long. */
export const useOverdueRequests = create(() => 0);

/** Counts a request as overdue, from when patience ends until it is answered. */
export function watched<Answer>(request: Promise<Answer>): Promise<Answer> {
  let isOverdue = false;
  const timer = setTimeout(() => {
    isOverdue = true;
    useOverdueRequests.setState((overdue) => overdue + 1);
  }, PATIENCE_MS);
  return request.finally(() => {
    clearTimeout(timer);
    if (isOverdue) useOverdueRequests.setState((overdue) => overdue - 1);
  });
}
