import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  NIL,
  type Term,
  TermMap,
  Tuple,
  UNDEFINED,
  atom,
  field,
  keywordGet,
  struct,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { DiskFailure, type Inode, nowInSeconds } from "./disk";

const stat = library("File.Stat", "What `File.stat/2` tells about a file.");
const FIELDS = "size type access atime mtime ctime mode links major_device minor_device inode uid gid".split(
  " ",
);
stat.defstruct(Object.fromEntries(FIELDS.map((name) => [name, NIL])));

const FILE_INFO = atom("file_info");

stat.def(
  "to_record(stat)",
  [is.struct("File.Stat")],
  "The same facts as Erlang's `:file_info` record.",
  (facts) => new Tuple([FILE_INFO, ...FIELDS.map((name) => field(facts, name) ?? NIL)]),
);
stat.def(
  "from_record(record)",
  [is.check("", (term) => tagged(term, FILE_INFO, FIELDS.length + 1))],
  "The facts of Erlang's `:file_info` record, as a struct.",
  (values) =>
    struct(stat.module.name, Object.fromEntries(FIELDS.map((name, index) => [name, values[index]]))),
);

const TYPE_BITS = { regular: 0o100000, directory: 0o040000, symlink: 0o120000 };
const DIRECTORY_SIZE = 4096;

/** How many seconds the clock that `form` names is behind UTC. */
const shiftOf = (seconds: number, form: Term | undefined): number =>
  form === atom("local") ? new Date(seconds * 1000).getTimezoneOffset() * 60 : 0;

function timeTerm(seconds: number, form: Term | undefined): Term {
  if (form === atom("posix")) return seconds;
  const [year, month, day, hour, minute, second] = new Date((seconds - shiftOf(seconds, form)) * 1000)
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
  const seconds = parts ? Date.UTC(parts[0], parts[1] - 1, ...parts.slice(2)) / 1000 : is.index.accept(term);
  return seconds !== undefined && seconds >= Date.UTC(1900, 0) / 1000 && seconds < Date.UTC(10000, 0) / 1000
    ? seconds
    : undefined;
});

export function statOf(inode: Inode, options: Term): Term {
  const { type, times, entries } = inode;
  const time = (seconds: number): Term => timeTerm(seconds, keywordGet(options, "time"));
  const subdirectories = [...entries.values()].filter(({ type }) => type === "directory");
  return struct(stat.module.name, {
    size: type === "directory" ? DIRECTORY_SIZE : inode.size,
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

/** Sets the times, mode and owners that a `%File.Stat{}` holds. */
export function applyStat(inode: Inode, facts: TermMap, options: Term): void {
  const read = (name: string, check: is.Check<number>): number | undefined => {
    const value = field(facts, name) ?? UNDEFINED;
    const number = check.accept(value);
    if (number === undefined && value !== UNDEFINED) throw new DiskFailure("badarg");
    return number;
  };
  const [atime, mtime] = ["atime", "mtime"].map((name) => {
    const seconds = read(name, fileTime);
    return seconds === undefined ? nowInSeconds() : seconds + shiftOf(seconds, keywordGet(options, "time"));
  });
  const [mode, uid, gid] = ["mode", "uid", "gid"].map((name) => read(name, is.count));
  Object.assign(inode.times, { atime, mtime });
  inode.permissions = (mode ?? inode.permissions) & 0o7777;
  inode.uid = uid ?? inode.uid;
  inode.gid = gid ?? inode.gid;
}
