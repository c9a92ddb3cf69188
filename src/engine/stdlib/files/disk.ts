// A notebook's file system, which lives in memory. Like root on Unix, its one user may do anything.

import { type ShellHost, type Task, currentWorld, limitReached, perWorld } from "../../runtime";
import type { GivenFile } from "../../runtime/given-files";
import { type Binary, binary, fromBytes, rawBinary } from "../../term";
import { HOME, TEMPORARY_FILES } from "../support/facts";
import { changesBetween, notebookPath } from "./given";
import { dirname, isAbsolute, split, unsplit } from "./paths";

export const FAILURES = {
  enoent: "no such file or directory",
  eexist: "file already exists",
  eisdir: "illegal operation on a directory",
  enotdir: "not a directory",
  einval: "invalid argument",
  eperm: "not owner",
  eacces: "permission denied",
  ebadf: "bad file number",
  eloop: "too many levels of symbolic links",
  enametoolong: "file name too long",
  enospc: "no space left on device",
  enotempty: "directory not empty",
  enotsup: "operation not supported",
  erofs: "read-only file system",
  exdev: "cross-device link",
  emfile: "too many open files",
  eio: "I/O error",
  enomem: "not enough memory",
  badarg: "bad argument",
  terminated: "the file server process is terminated",
};

/** Thrown by the operations here. `path` is where a walk over many files stopped. */
export class DiskFailure {
  constructor(
    readonly reason: keyof typeof FAILURES,
    readonly path?: string,
    /** What earlier releases did instead, which a function with a `!` still does. */
    readonly former?: () => Task,
  ) {}
}

export const nowInSeconds = (): number => Math.floor(Date.now() / 1000);

const CAPACITY = 256 * 2 ** 20;
const BYTES_PER_NAME = 512;

class Space {
  private used = 0;

  take(bytes: number): void {
    if (this.used + bytes > CAPACITY)
      throw limitReached("the files of this notebook would take more than 256 MB");
    this.used += bytes;
  }
}

const sizeOf = (contents: Binary | GivenFile): number =>
  typeof contents === "string" ? contents.length : contents.size;

export class Inode {
  private contents: Binary | GivenFile = rawBinary("");
  readonly entries = new Map<string, Inode>();
  permissions: number;
  links = 0;
  uid = 0;
  gid = 0;
  readonly times = { atime: nowInSeconds(), mtime: nowInSeconds(), ctime: nowInSeconds() };

  constructor(
    readonly type: "regular" | "directory" | "symlink",
    readonly number: number,
    private readonly space: Space,
  ) {
    this.permissions = { regular: 0o644, directory: 0o755, symlink: 0o777 }[type];
  }

  /** A file's contents, or a symbolic link's target. */
  get data(): Binary {
    if (typeof this.contents !== "string") this.contents = fromBytes(this.contents.read());
    return this.contents;
  }

  get size(): number {
    return sizeOf(this.contents);
  }

  store(contents: Binary | GivenFile): void {
    // What is written to a deleted file takes up room for good.
    this.space.take(sizeOf(contents) - this.size);
    this.contents = contents;
    this.times.mtime = this.times.ctime = nowInSeconds();
  }

  names(): string[] {
    return [...this.entries.keys()].sort();
  }
}

/** A name in a directory, and what it stands for, if anything. */
interface Place {
  readonly directory: Inode;
  readonly name: string;
  readonly inode: Inode | undefined;
  /** The absolute path, free of links and dots. */
  readonly path: string;
}

const MOST_LINKS = 40;
const LONGEST_PATH = 4096;

class Disk {
  private given: ReadonlyMap<string, GivenFile> = new Map();
  private inodes = 0;
  private readonly space = new Space();
  private readonly root = new Inode("directory", ++this.inodes, this.space);

  constructor(public cwd: string) {
    this.makeDirectories(cwd);
    this.makeDirectories(TEMPORARY_FILES);
  }

  /** Follows the user's changes to the given files. One is left out if code has put something in its way. */
  receive(given: ReadonlyMap<string, GivenFile>): void {
    if (given === this.given) return;
    const changes = changesBetween(this.given, given);
    this.given = given;
    for (const [name, file] of changes) {
      const path = binary(`${HOME}/${name}`);
      tryDisk(() => {
        if (!file) return this.detach(path);
        this.makeDirectories(dirname(path));
        this.file(path, true).store(file);
      });
    }
  }

  /** `follow` is whether a symbolic link at the very end is followed. */
  locate(path: string, follow = true): Place {
    if (path === "") throw new DiskFailure("enoent");
    if (path.length >= LONGEST_PATH) throw new DiskFailure("enametoolong");
    if (path.includes("\0")) throw new DiskFailure("badarg");
    const top: Place = { directory: this.root, name: "", inode: this.root, path: "/" };
    const pending = split(isAbsolute(path) ? path : `${this.cwd}/${path}`).reverse();
    let [trail, links] = [[top], 0];
    while (pending.length > 0) {
      const name = pending.pop()!;
      const here = trail.at(-1)!;
      const directory = asDirectory(here.inode);
      const inode = directory.entries.get(name);
      if (name === "/") trail = [top];
      else if (name === "..") trail = trail.slice(0, Math.max(1, trail.length - 1));
      else if (inode?.type === "symlink" && (follow || pending.length > 0)) {
        if (++links > MOST_LINKS) throw new DiskFailure("eloop");
        for (const step of split(inode.data).reverse()) pending.push(step);
      } else if (name !== ".")
        trail.push({ directory, name, inode, path: `${here === top ? "" : here.path}/${name}` });
    }
    const place = trail.at(-1)!;
    if (path.endsWith("/") && place.inode?.type === "regular") throw new DiskFailure("enotdir");
    return place;
  }

  get(path: string, follow = true): Inode {
    const { inode } = this.locate(path, follow);
    if (!inode) throw new DiskFailure("enoent");
    return inode;
  }

  /** `undefined` for any path that leads nowhere. */
  find(path: string, follow = true): Inode | undefined {
    const found = tryDisk(() => this.get(path, follow));
    return found instanceof DiskFailure ? undefined : found;
  }

  /** The regular file at `path`, made first if it is missing and `create` says so. */
  file(path: string, create: boolean): Inode {
    const place = this.locate(path);
    if (place.inode?.type === "directory") throw new DiskFailure("eisdir");
    if (!place.inode && !create) throw new DiskFailure("enoent");
    return place.inode ?? this.make(place.path, "regular");
  }

  make(path: string, type: Inode["type"]): Inode {
    return this.attach(path, new Inode(type, ++this.inodes, this.space));
  }

  makeDirectories(path: string): void {
    const names = split(path);
    if (names.length === 0) throw new DiskFailure("enoent");
    for (let count = 1; count <= names.length; count++) {
      const prefix = unsplit(names.slice(0, count));
      if (!this.find(prefix, false)) this.make(prefix, "directory");
      else if (this.find(prefix)?.type !== "directory") throw new DiskFailure("enotdir");
    }
  }

  attach(path: string, inode: Inode): Inode {
    const place = this.locate(path, false);
    if (place.inode) throw new DiskFailure("eexist");
    this.space.take(BYTES_PER_NAME + (inode.links === 0 ? inode.size : 0));
    place.directory.entries.set(place.name, inode);
    inode.links++;
    return inode;
  }

  detach(path: string): void {
    const { directory, name, inode } = this.locate(path, false);
    if (!inode) throw new DiskFailure("enoent");
    if (inode === this.root) throw new DiskFailure("eperm");
    directory.entries.delete(name);
    this.space.take(-BYTES_PER_NAME - (--inode.links === 0 ? inode.size : 0));
  }
}

export function asDirectory(inode: Inode | undefined): Inode {
  if (inode?.type !== "directory") throw new DiskFailure(inode ? "enotdir" : "enoent");
  return inode;
}

export function tryDisk<Value>(operation: () => Value): Value | DiskFailure {
  try {
    return operation();
  } catch (thrown) {
    if (thrown instanceof DiskFailure) return thrown;
    throw thrown;
  }
}

export const notebookFolder = (host: ShellHost): string => dirname(binary(notebookPath(host)));

const diskOfWorld = perWorld(() => new Disk(notebookFolder(currentWorld().host)));

export function disk(): Disk {
  const given = currentWorld().host.files?.();
  if (given) diskOfWorld().receive(given.files);
  return diskOfWorld();
}
