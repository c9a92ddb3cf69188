// Removing, moving and copying. Each throws a `DiskFailure` where Unix would refuse.

import { type Task, nested } from "../../runtime";
import { DiskFailure, asDirectory, disk, tryDisk } from "./disk";
import { basename, dirname, join } from "./paths";

export function removeFile(path: string): void {
  if (disk().get(path, false).type === "directory") throw new DiskFailure("eperm");
  disk().detach(path);
}

export function removeDirectory(path: string): void {
  if (basename(path) === ".") throw new DiskFailure("einval");
  if (asDirectory(disk().get(path, false)).entries.size > 0) throw new DiskFailure("eexist");
  disk().detach(path);
}

/** Returns what it removed, a folder before its contents. */
export function removeTree(path: string): string[] {
  const inode = disk().find(path, false);
  if (!inode) return [];
  const contents = inode.names().flatMap((name) => removeTree(join(path, name)));
  at(path, () => (inode.type === "directory" ? removeDirectory : removeFile)(path));
  return [path, ...contents];
}

export function rename(source: string, destination: string): void {
  const moved = disk().get(source, false);
  const target = disk().locate(destination, false);
  if (target.inode === moved) return;
  if (target.path.startsWith(`${disk().locate(source, false).path}/`)) throw new DiskFailure("einval");
  if (target.inode && moved.type === "directory") removeDirectory(destination);
  else if (target.inode?.type === "directory") throw new DiskFailure("eisdir");
  else if (target.inode) disk().detach(destination);
  disk().detach(source);
  disk().attach(target.path, moved);
}

function at<Value>(path: string, operation: () => Value): Value {
  const result = tryDisk(operation);
  if (result instanceof DiskFailure) throw new DiskFailure(result.reason, path);
  return result;
}

/** Whether to overwrite a file that is in the way. */
export type Consent = (source: string, destination: string) => Task<boolean>;

/** Returns whether it copied. */
export function* copyFile(source: string, destination: string, consent: Consent): Task<boolean> {
  const original = at(source, () => disk().file(source, false));
  const present = disk().find(destination);
  if (present === original || (present && !(yield* consent(source, destination)))) return false;
  const copy = at(disk().find(dirname(destination)) ? source : destination, () =>
    disk().file(destination, true),
  );
  copy.store(original.data);
  copy.permissions = original.permissions;
  return true;
}

interface Copying {
  readonly consent: Consent;
  readonly followsLinks: boolean;
  readonly keepsFolderModes: boolean;
}

/** Returns what it made, a folder after its contents. */
export function* copyTree(source: string, destination: string, copying: Copying): Task<string[]> {
  const { consent, followsLinks, keepsFolderModes } = copying;
  const inode = at(source, () => disk().get(source, followsLinks));
  if (inode.type === "regular") return (yield* copyFile(source, destination, consent)) ? [destination] : [];
  if (inode.type === "symlink") {
    if (disk().find(destination, false)) {
      if (!(yield* consent(source, destination))) return [];
      at(destination, () => removeFile(destination));
    }
    at(destination, () => disk().make(destination, "symlink")).store(inode.data);
    return [destination];
  }
  // Listed first, so that a folder can be copied into itself.
  const names = inode.names();
  if (!disk().find(destination)) at(destination, () => disk().make(destination, "directory"));
  let made = [destination];
  for (const name of names)
    made = (yield* nested(copyTree(join(source, name), join(destination, name), copying))).concat(made);
  if (keepsFolderModes) at(destination, () => disk().get(destination)).permissions = inode.permissions;
  return made;
}
