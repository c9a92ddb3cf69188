import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, type Term, atom, keywordGet, struct, tuple, tupleItems } from "../../term";
import type { Inode } from "./disk";

const stat = library("File.Stat", "What `File.stat/2` tells about a file.");
const FIELDS = "size type access atime mtime ctime mode links major_device minor_device inode uid gid".split(
  " ",
);
stat.defstruct(Object.fromEntries(FIELDS.map((name) => [name, NIL])));

const TYPE_BITS = { regular: 0o100000, directory: 0o040000, symlink: 0o120000 };
const DIRECTORY_SIZE = 4096;

function timeTerm(seconds: number, form: Term | undefined): Term {
  if (form === atom("posix")) return seconds;
  const shift = form === atom("local") ? new Date(seconds * 1000).getTimezoneOffset() * 60 : 0;
  const [year, month, day, hour, minute, second] = new Date((seconds - shift) * 1000)
    .toISOString()
    .split(/\D/)
    .map(Number);
  return tuple(tuple(year, month, day), tuple(hour, minute, second));
}

/** Seconds since 1970, given as such or as `{{year, month, day}, {hour, minute, second}}` in UTC. */
export const fileTime = is.check<number>("", (term) => {
  const parts = tupleItems(term, 2)
    ?.flatMap((triple) => tupleItems(triple, 3) ?? [])
    .map(Number);
  const seconds = parts ? Date.UTC(parts[0], parts[1] - 1, ...parts.slice(2)) / 1000 : is.count.accept(term);
  return seconds !== undefined && seconds >= 0 && seconds < Date.UTC(10000, 0) / 1000 ? seconds : undefined;
});

export function statOf(inode: Inode, options: Term): Term {
  const { type, times, entries } = inode;
  const time = (seconds: number): Term => timeTerm(seconds, keywordGet(options, "time"));
  const subdirectories = [...entries.values()].filter(({ type }) => type === "directory");
  return struct(stat.module.name, {
    size: type === "directory" ? DIRECTORY_SIZE : inode.data.length,
    type: atom(type),
    access: atom("read_write"),
    atime: time(times.atime),
    mtime: time(times.mtime),
    ctime: time(times.ctime),
    mode: TYPE_BITS[type] | inode.permissions,
    links: type === "directory" ? 2 + subdirectories.length : inode.links,
    major_device: 0,
    minor_device: 0,
    inode: inode.number,
    uid: inode.uid,
    gid: inode.gid,
  });
}
