import { Process, type Task, callRemote, library, run } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  OK,
  type Result,
  type Term,
  atom,
  binary,
  charlist,
  errorTuple,
  isBinary,
  isList,
  keyword,
  keywordGet,
  list,
  listItems,
  okTuple,
  tagged,
  tuple,
} from "../../../term";
import { flattenIodata } from "../../binaries/chardata";
import type { Amount } from "../../io/device";
import { LATIN1, askDevice, putChars } from "../../io/protocol";
import { isDevice, read, request } from "../../io/requests";
import { isProcess } from "../../signals/arguments";
import { describeReason } from "../errors";
import { POSITION, TRUNCATE, closeFile } from "../open-file";
import { fileName, nameAsList } from "./names";

const { def } = library("file", "The parts of Erlang's file module that go with `File`.");

function* readBytes(device: Term, amount: Amount): Task {
  const data = yield* read(device, amount, LATIN1, binary(""));
  return isBinary(data) || isList(data) ? okTuple(data) : data;
}

def("format_error(reason)", [is.term], "The words for a reason such as `:enoent`.", (reason) =>
  charlist(describeReason(reason)),
);
def(
  "position(device, location)",
  [isProcess, is.term],
  "Moves within an open file; returns `{:ok, offset}`.",
  (device, location) => askDevice(device, tuple(POSITION, location)),
);
def("read(device, count)", [isDevice, is.count], "Reads bytes: `{:ok, data}` or `:eof`.", readBytes);
def("read_line(device)", [isDevice], "Reads a line: `{:ok, line}` or `:eof`.", (device) =>
  readBytes(device, "line"),
);
def(
  "open(path, modes)",
  [is.term, is.items],
  "Opens a file. It is read as charlists unless a mode is `:binary`.",
  (path, modes) =>
    callRemote(
      "File",
      "open",
      path,
      list(modes.includes(atom("binary")) ? modes : [atom("charlist"), ...modes]),
    ),
);
def("write(device, data)", [isDevice, is.term], "Writes bytes to an open file.", (device, data) => {
  const bytes = flattenIodata(data);
  return bytes === undefined ? errorTuple(atom("badarg")) : request(device, putChars(LATIN1, bytes));
});
def("close(device)", [is.term], "Closes an open file.", closeFile);

for (const [signature, inFile, doc] of [
  ["read_file(path)", "read", "The contents of a file."],
  ["delete(path)", "rm", "Deletes a file."],
  ["make_dir(path)", "mkdir", "Makes a folder."],
  ["del_dir(path)", "rmdir", "Deletes an empty folder."],
  ["set_cwd(path)", "cd", "Changes the current folder."],
  ["rename(source, destination)", "rename", "Moves a file or folder."],
  ["copy(source, destination)", "copy", "Copies a file, and counts its bytes."],
  ["make_link(existing, new)", "ln", "Gives a file a second name."],
  ["make_symlink(existing, new)", "ln_s", "Makes a symbolic link."],
])
  def(
    signature,
    signature.split(",").map(() => is.either(fileName, isProcess)),
    doc,
    (...paths) => callRemote("File", inFile, ...paths),
  );

def(
  "write_file(path, content, modes \\\\ [])",
  [fileName, is.term, is.options],
  "Replaces the contents of a file.",
  (...args) => callRemote("File", "write", ...args),
);
def("change_mode(path, mode)", [fileName, is.term], "Sets the mode of a file.", (...args) =>
  callRemote("File", "chmod", ...args),
);

/** Calls `File`, and changes the value of an `{:ok, value}`. */
function* changing(change: (value: Term) => Result, name: string, ...args: Term[]): Task {
  const answer = yield callRemote("File", name, ...args);
  const [value] = tagged(answer, OK, 2) ?? [];
  return value === undefined ? answer : okTuple(yield change(value));
}

const asCharlist = (name: Term): Term => nameAsList(name as Binary);

def("native_name_encoding()", [], "How the names of files are encoded: `:utf8`.", () => atom("utf8"));
def("get_cwd()", [], "The current folder.", () => changing(asCharlist, "cwd"));
def("read_link(path)", [fileName], "Where a symbolic link points.", (path) =>
  changing(asCharlist, "read_link", path),
);
def("list_dir(path)", [fileName], "The names in a folder.", (path) =>
  changing((names) => list(listItems(names)!.map(asCharlist)), "ls", path),
);

for (const [name, inFile, what] of [
  ["read_file_info", "stat", "file"],
  ["read_link_info", "lstat", "symbolic link itself"],
])
  def(
    `${name}(path, options \\\\ [])`,
    [fileName, is.options],
    `The \`:file_info\` record of a ${what}.`,
    (path, options) =>
      changing(
        (facts) => callRemote("File.Stat", "to_record", facts),
        inFile,
        path,
        keyword({ time: keywordGet(options, "time") ?? atom("local") }),
      ),
  );

for (const name of ["sync", "datasync"])
  def(`${name}(device)`, [isProcess], "Answers `:ok`: files are written at once.", () => OK);
def("truncate(device)", [isProcess], "Cuts an open file off at its position.", (device) =>
  askDevice(device, TRUNCATE),
);

function* at(device: Process, location: Term, action: () => Result): Task {
  const moved = yield* askDevice(device, tuple(POSITION, location));
  return tagged(moved, OK, 2) ? yield action() : moved;
}

def(
  "pread(device, location, count)",
  [isProcess, is.term, is.count],
  "Reads bytes at a position.",
  (device, location, count) => at(device, location, () => run(readBytes(device, count))),
);
def(
  "pwrite(device, location, data)",
  [isProcess, is.term, is.term],
  "Writes bytes at a position.",
  (device, location, data) => at(device, location, () => callRemote("file", "write", device, data)),
);
