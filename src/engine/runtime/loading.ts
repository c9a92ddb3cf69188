import { type Atom, NIL, existingAtom } from "../term";
import { limitReached, toRaised } from "./errors";
import { libraryLoaders, libraryModules } from "./library-table";
import type { Task } from "./machine";
import type { Module } from "./module";
import { currentProcess, currentWorldIfAny } from "./process";

/** Parks the running process until the promise settles. */
export function* awaitPromise<Value>(promise: Promise<Value>): Task<Value> {
  const process = currentProcess();
  const { stack } = process;
  let result!: Value;
  // After a Stop the process has moved on, and must not be woken from whatever it waits for then.
  promise.then(
    (value) => {
      result = value;
      if (process.stack === stack) process.wake(NIL);
    },
    (error: unknown) => process.stack === stack && process.wake(NIL, toRaised(error)),
  );
  yield process.park();
  return result;
}

/** Waits for a part of the playground that is fetched on demand. */
export function awaitDownload<Value>(download: Promise<Value>): Task<Value> {
  currentProcess().world.timers.holdFor(download);
  return awaitPromise(
    download.catch((error: unknown) => {
      throw error instanceof Error && error.name === "DownloadError"
        ? limitReached(`${error.message}\nCheck the connection, then run the cell again.`)
        : error;
    }),
  );
}

/** A module that is loaded already. */
export const findModule = (name: Atom): Module | undefined =>
  currentWorldIfAny()?.linker.userModules.get(name) ?? libraryModules.get(name);

/** Finds a module, fetching it if need be. `File.Error` is sought in its own file, then in `File`'s. */
export function* loadModule(name: Atom): Task<Module | undefined> {
  const loaded = findModule(name);
  if (loaded && (!libraryLoaders.has(name) || loaded !== libraryModules.get(name))) return loaded;
  for (let file = name.name; file !== ""; file = file.replace(/\.?[^.]*$/, "")) {
    const owner = existingAtom(file);
    const load = owner && libraryLoaders.get(owner);
    if (!load) continue;
    yield* awaitDownload(load());
    libraryLoaders.delete(owner);
    if (findModule(name)) break;
  }
  return findModule(name);
}
