import { Process, type Task, call, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  Fun,
  INFINITY,
  type Term,
  atom,
  binary,
  bool,
  isBinary,
  isTruthy,
  keywordFlag,
  keywordGet,
  list,
  rawBinary,
} from "../../term";
import { flattenIodata } from "../binaries/chardata";
import { LATIN1 } from "../io/protocol";
import { isProcess, isTimeout } from "../signals/arguments";
import { ensuring } from "../support/attempt";
import { between, defBoth, onFile } from "./declare";
import { DiskFailure, asDirectory, disk, nowInSeconds } from "./disk";
import { OpenFile, closeFile, openFile } from "./open-file";
import {
  type Consent,
  copyFile,
  copyTree,
  removeDirectory,
  removeFile,
  removeTree,
  rename,
} from "./operations";
import { expanded, isPath, withoutNullByte } from "./paths";
import { applyStat, fileTime, statOf } from "./stat";
import "./stream";

const { def } = library("File", "Files and folders, in a file system that lives in this notebook's memory.");
const listOf = (paths: readonly string[]): Term => list(paths.map(rawBinary));

defBoth(
  "read(path, opts \\\\ [])",
  [isPath, is.options],
  "The contents of a file.",
  onFile("read file"),
  (path) => disk().file(path, false).data,
);
defBoth(
  "write(path, content, modes \\\\ [])",
  [isPath, is.term, is.optional(is.items, EMPTY)],
  "Replaces the contents of a file, or adds to them with `[:append]`.",
  onFile("write to file"),
  (path, content, modes) => {
    const bytes = flattenIodata(content);
    if (bytes === undefined) throw new DiskFailure("badarg");
    new OpenFile(path, [atom("write"), ...modes]).write(bytes, LATIN1);
  },
);

function usingFile(path: string, modes: readonly Term[], fun: Term): Task {
  const device = openFile(path, modes);
  return ensuring(
    () => call(fun, device),
    () => closeFile(device),
  );
}

const OPEN_DOC =
  "Opens a file as a device for `IO`; given a function, runs it on the device and closes that.";
defBoth(
  "open(path, modes_or_function \\\\ [])",
  [isPath, is.optional(is.either(is.items, is.fun(1)), EMPTY)],
  OPEN_DOC,
  onFile("open"),
  (path, second) => (second instanceof Fun ? usingFile(path, [], second) : openFile(path, second)),
);
defBoth("open(path, modes, function)", [isPath, is.items, is.fun(1)], OPEN_DOC, onFile("open"), usingFile);
def("close(io_device)", [is.term], "Closes an open file.", closeFile);

def("exists?(path, opts \\\\ [])", [isPath, is.options], "Whether there is anything at a path.", (path) =>
  bool(disk().find(path) !== undefined),
);
def("dir?(path, opts \\\\ [])", [isPath, is.options], "Whether a path is a folder.", (path) =>
  bool(disk().find(path)?.type === "directory"),
);
def("regular?(path, opts \\\\ [])", [isPath, is.options], "Whether a path is a plain file.", (path) =>
  bool(disk().find(path)?.type === "regular"),
);
defBoth(
  "stat(path, opts \\\\ [])",
  [isPath, is.options],
  "A file's size, type and times.",
  onFile("read file stats"),
  (path, options) => statOf(disk().get(path), options),
);
defBoth(
  "lstat(path, opts \\\\ [])",
  [isPath, is.options],
  "`stat` of a symbolic link itself.",
  onFile("read file stats"),
  (path, options) => statOf(disk().get(path, false), options),
);

defBoth(
  "write_stat(path, stat, opts \\\\ [])",
  [isPath, is.struct("File.Stat"), is.options],
  "Gives a file the times, mode and owners of a `%File.Stat{}`.",
  onFile("write file stats"),
  (path, facts, options) => applyStat(disk().get(path), facts, options),
);

function touch(path: string, time = nowInSeconds()): void {
  const { times } = disk().find(path) ?? disk().file(path, true);
  times.atime = times.mtime = time;
}

const TOUCH_DOC = "Sets a file's times, and makes it if it is missing.";
defBoth("touch(path)", [isPath], TOUCH_DOC, onFile("touch"), touch);
defBoth("touch(path, time)", [isPath, fileTime], TOUCH_DOC, onFile("touch"), touch);

for (const [name, property, what] of [
  ["chmod", "permissions", "mode"],
  ["chown", "uid", "owner"],
  ["chgrp", "gid", "group"],
] as const)
  defBoth(
    `${name}(path, ${what})`,
    [isPath, is.count],
    `Sets the ${what} that \`stat\` reports.`,
    onFile(`change ${what} for`),
    (path, value) => {
      disk().get(path)[property] = property === "permissions" ? value & 0o7777 : value;
    },
  );

defBoth(
  'ls(path \\\\ ".")',
  [is.optional(isPath, binary("."))],
  "The names in a folder.",
  onFile("list directory"),
  (path) => listOf(asDirectory(disk().get(path)).names()),
);
defBoth(
  "mkdir(path)",
  [isPath],
  "Makes a folder.",
  onFile("make directory"),
  (path) => void disk().make(path, "directory"),
);
defBoth(
  "mkdir_p(path)",
  [isPath],
  "Makes a folder, and those above it that are missing.",
  onFile("make directory (with -p)"),
  (path) => disk().makeDirectories(path),
);
defBoth("cwd()", [], "The current folder.", onFile("get current working directory"), () =>
  rawBinary(disk().cwd),
);
defBoth(
  "cd(path)",
  [isPath],
  "Changes the current folder.",
  onFile("set current working directory to"),
  (path) => {
    asDirectory(disk().get(path));
    disk().cwd = disk().locate(path).path;
  },
);
def(
  "cd!(path, function)",
  [isPath, is.term],
  "Runs a function in another folder, and changes back.",
  function* (path, fun) {
    const former = rawBinary(disk().cwd);
    yield callRemote("File", "cd!", path);
    return yield* ensuring(
      () => call(fun),
      () => callRemote("File", "cd!", former),
    );
  },
);

defBoth("rm(path)", [isPath], "Deletes a file.", onFile("remove file"), removeFile);
defBoth("rmdir(path)", [isPath], "Deletes an empty folder.", onFile("remove directory"), removeDirectory);
defBoth(
  "rm_rf(path)",
  [isPath],
  "Deletes a path with all that is in it, and lists what went.",
  onFile("remove files and directories recursively from"),
  (path) => listOf(removeTree(withoutNullByte("File.rm_rf/1", path))),
);
defBoth(
  "rename(source, destination)",
  [isPath, isPath],
  "Moves a file or folder.",
  between("File.RenameError", "rename"),
  rename,
);

function consentIn(options: Term): Consent {
  const ask = options instanceof Fun ? options : keywordGet(options, "on_conflict");
  return function* (source, destination) {
    return ask === undefined || isTruthy(yield call(ask, rawBinary(source), rawBinary(destination)));
  };
}

const copyOptions = is.optional(is.either(is.list, is.fun(2)), EMPTY);
defBoth(
  "cp(source_file, destination_file, options \\\\ [])",
  [isPath, isPath, copyOptions],
  "Copies a file.",
  between("File.CopyError", "copy"),
  function* (source, destination, options) {
    yield* copyFile(source, destination, consentIn(options));
  },
);
defBoth(
  "cp_r(source, destination, options \\\\ [])",
  [isPath, isPath, copyOptions],
  "Copies a path with all that is in it, and lists the copies.",
  between("File.CopyError", "copy recursively"),
  function* (source, destination, options) {
    const [from, to] = [source, destination].map(
      (path) => `${expanded(withoutNullByte("File.cp_r/3", path), disk().cwd)}/`,
    );
    function* copy(): Task {
      return listOf(
        yield* copyTree(source, destination, {
          consent: consentIn(options),
          followsLinks: keywordFlag(options, "dereference_symlinks"),
          keepsFolderModes: keywordFlag(options, "preserve_directory_permissions"),
        }),
      );
    }
    if (to !== from && to.startsWith(from)) throw new DiskFailure("einval", destination, copy);
    return yield* copy();
  },
);

const deviceOrPath = is.either(isProcess, isPath);
defBoth(
  "copy(source, destination, bytes_count \\\\ :infinity)",
  [deviceOrPath, deviceOrPath, is.optional(isTimeout, INFINITY)],
  "Copies bytes between files or devices, and counts them.",
  between("File.CopyError", "copy"),
  function* (source, destination, count): Task {
    const data =
      source instanceof Process
        ? yield callRemote("IO", "binread", source, count === Infinity ? atom("eof") : count)
        : disk().file(source, false).data;
    const bytes = rawBinary(isBinary(data) ? data.slice(0, count) : "");
    if (destination instanceof Process) yield callRemote("IO", "binwrite", destination, bytes);
    else disk().file(destination, true).store(bytes);
    return bytes.length;
  },
);

const LINK_FIELDS: [string, string] = ["existing", "new"];
defBoth(
  "ln(existing, new)",
  [isPath, isPath],
  "Gives a file a second name.",
  between("File.LinkError", "create hard link", LINK_FIELDS),
  (existing, path) => {
    const inode = disk().get(existing, false);
    if (inode.type === "directory") throw new DiskFailure("eperm");
    disk().attach(path, inode);
  },
);
defBoth(
  "ln_s(existing, new)",
  [isPath, isPath],
  "Makes a symbolic link.",
  between("File.LinkError", "create symlink", LINK_FIELDS),
  (existing, path) => disk().make(path, "symlink").store(existing),
);
defBoth("read_link(path)", [isPath], "Where a symbolic link points.", onFile("read link"), (path) => {
  const inode = disk().get(path, false);
  if (inode.type !== "symlink") throw new DiskFailure("einval");
  return inode.data;
});
